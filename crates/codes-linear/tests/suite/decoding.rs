use crate::brute_force::*;
use codes_linear::{Code, Decoder, LimitedDecoder, LinearCode, Matrix, SyndromeDecoder, families};
use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn bounded_decoders_keep_the_contract(matrix in crate::linear::matrices()) {
        let code = LinearCode::from_generator(matrix)?;
        for decoder in [code.decoder()?, Box::new(SyndromeDecoder::bounded(&code)?)] {
            successes_fill_a_sphere(&code, &*decoder);
            keeps_the_contract(&code, &*decoder, 12);
        }
    }

    #[test]
    fn the_standard_array_holds_every_word_under_its_nearest(matrix in crate::linear::matrices()) {
        let code = LinearCode::from_generator(matrix)?;
        let decoder = SyndromeDecoder::complete(&code)?;
        let array = decoder.standard_array()?;
        let all: std::collections::HashSet<_> = array.iter().flatten().collect();
        prop_assert_eq!(all.len() as u64, code.field().order().pow(code.length() as u32));
        for coset in &array {
            let weight = |word| differences(word, &array[0][0]).len();
            prop_assert!(coset.iter().all(|word| weight(word) >= weight(&coset[0])));
            let decoded = decoder.decode(coset.last().unwrap())?;
            prop_assert_eq!(decoded.codeword(), array[0].last().unwrap());
        }
    }
}

#[test]
fn long_codes_of_low_rate_are_decoded_by_information_sets() {
    let mut dice = Dice(5);
    for (q, k, n) in [(2, 12, 60), (2, 14, 44), (3, 7, 30), (4, 6, 24), (2, 3, 200), (16, 3, 40)] {
        let generator =
            Matrix::from_fn(&gf(q), k, n, |_, _| dice.below(q as usize) as u32).unwrap();
        let code = LinearCode::from_generator(generator).unwrap();
        let decoder = code.decoder().unwrap();
        assert_eq!(Some(decoder.reach().distance()), measure(&code));
        keeps_the_contract(&code, &*decoder, 40);
    }
}

#[test]
fn every_split_of_the_distance_corrects_and_detects() {
    let code = families::golay(12).unwrap();
    for radius in 0..=2 {
        let decoder = LimitedDecoder::new(code.decoder().unwrap(), radius).unwrap();
        successes_fill_a_sphere(&code, &decoder);
        for_each_within(code.field(), &[0; 12], decoder.reach().detects(), &mut |word| {
            assert_eq!(decoder.decode(word).is_ok(), differences(word, &[0; 12]).len() <= radius);
        });
    }
    assert!(LimitedDecoder::new(code.decoder().unwrap(), 3).is_err());
}
