use crate::brute_force::{Dice, gf, measure};
use codes_linear::{Adjunction, Code, Distance, Error, LinearCode, Matrix, families};
use proptest::prelude::*;

/// Small matrices, with zero and dependent rows and columns among them.
pub(crate) fn matrices() -> impl Strategy<Value = Matrix> {
    (prop::sample::select(vec![2, 2, 3, 4, 5]), 0..6usize, 1..7usize, any::<u64>()).prop_map(
        |(q, rows, n, seed)| {
            let (mut dice, n) = (Dice(seed), if q == 2 { 2 * n } else { n });
            Matrix::from_fn(&gf(q), rows, n, |_, _| dice.below(q as usize) as u32).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn either_matrix_gives_a_sound_code(matrix in matrices()) {
        let (span, null) = (LinearCode::from_generator(matrix.clone())?, LinearCode::from_parity_check(matrix.clone())?);
        prop_assert_eq!(span.dimension(), Some(matrix.rank()));
        prop_assert_eq!(&span.dual(), &null);
        prop_assert_eq!(null.parity_check_matrix()?, matrix.independent_rows());
        let earliest = null.generator_matrix()?.echelon();
        prop_assert_eq!(null.information_positions(), earliest.pivots());
        for code in [&span, &null, &span.systematic(), &null.dual()] {
            measure(code);
        }
    }

    #[test]
    fn residuals_and_adjunctions_keep_their_promises(matrix in matrices()) {
        let code = LinearCode::from_generator(matrix)?;
        let Some(distance) = measure(&code) else { return Ok(()) };
        let code = code.assume_distance(Distance::exactly(distance))?;
        if let Ok(residual) = code.residual(&Dice(4).codeword(&code)) {
            measure(&residual);
        }
        if let Ok(adjunction) = Adjunction::undo(&code) {
            measure(adjunction.code());
            prop_assert_eq!(adjunction.build()?, code);
        }
    }
}

#[test]
fn the_zero_code_has_no_distance_and_the_whole_space_has_one() {
    let zero = LinearCode::from_generator(Matrix::zeros(&gf(3), 2, 4).unwrap()).unwrap();
    assert_eq!(zero.parameters().to_string(), "[4, 0] over GF(3)");
    assert_eq!(zero.dual().parameters().to_string(), "[4, 4, 1] over GF(3)");
    assert_eq!(zero.decoder().unwrap().decode(&[1, 2, 1, 1]).unwrap().codeword(), [0; 4]);
}

#[test]
fn bad_words_are_named() {
    let code = families::hamming(&gf(2), 3).unwrap();
    let (encoder, decoder) = (code.encoder().unwrap(), code.decoder().unwrap());
    assert!(matches!(encoder.encode(&[1, 0]), Err(Error::WrongLength { expected: 4, .. })));
    assert!(matches!(decoder.decode(&[0, 0, 0, 0, 0, 0, 2]), Err(Error::Field(_))));
    assert!(matches!(decoder.decode_with_erasures(&[0; 7], &[7]), Err(Error::Invalid { .. })));
    assert!(matches!(decoder.decode_with_erasures(&[0; 2], &[6]), Err(Error::WrongLength { .. })));
    assert!(encoder.encode_index(&16u32.into()).is_err());
    assert!(code.assume_distance(Distance::exactly(4)).is_err());
}
