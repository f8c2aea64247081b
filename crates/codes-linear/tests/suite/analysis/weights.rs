use super::distance::small_code;
use super::samples::{self, for_each_word, random, true_weights};
use super::{searches, weight};
use crate::brute_force::{Dice, gf};
use codes_linear::analysis::{Search, WeightDistribution};
use codes_linear::{BigUint, Code, Distance, Error, LinearCode, Matrix, families};
use proptest::prelude::*;
use std::collections::HashMap;

fn big(counts: &[u64]) -> Vec<BigUint> {
    counts.iter().map(|&count| count.into()).collect()
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn weights_agree_with_brute_force(seed: u64) {
        let code = small_code(seed);
        let expected = big(&true_weights(&code));
        for search in searches() {
            assert_eq!(search.weight_distribution(&code)?.counts(), expected);
        }
        assert_eq!(Search::new().weight_distribution(&code.dual())?.dual()?.counts(), expected);
    }

    #[test]
    fn coset_weights_agree_with_brute_force(seed: u64) {
        let mut dice = Dice(seed);
        let (q, most) = [(2, 12), (3, 8), (4, 6), (5, 5), (7, 4), (9, 4), (11, 3), (67, 2)][dice.below(8)];
        let code = samples::any(&gf(q), most - 1, 1 + dice.below(most / 2), &mut dice);
        let (n, mut leaders) = (code.length(), HashMap::new());
        let space = Matrix::identity(code.field(), n)?.to_rows();
        for_each_word(code.field(), &space, &vec![0; n], &mut |word| {
            let leader = leaders.entry(code.syndrome(word).unwrap()).or_insert(n);
            *leader = weight(word).min(*leader);
        });
        let mut expected = vec![0; n + 1];
        leaders.values().for_each(|&weight| expected[weight] += 1);
        assert_eq!(Search::new().coset_weights(&code)?.counts(), big(&expected));
        assert_eq!(Search::new().covering_radius(&code).ok(), leaders.into_values().max());
    }
}

#[test]
fn weights_of_many_units_agree_with_those_of_the_dual() {
    for (q, k) in [(2, 25), (3, 16), (5, 11), (9, 8)] {
        let code = random(&gf(q), 2 * k, k, q);
        let expected = Search::new().weight_distribution(&code.dual()).unwrap().dual();
        searches().for_each(|search| assert_eq!(search.weight_distribution(&code), expected));
    }
}

/// A leader of a repetition code's coset differs from the commonest symbol of its words.
#[test]
fn coset_weights_over_many_chunks() {
    for (q, n) in [(2, 21), (3, 13), (4, 10), (5, 8), (7, 7), (67, 4)] {
        let field = gf(q);
        let code = samples::span(&field, &vec![vec![1; n]]);
        let (space, mut expected) =
            (Matrix::identity(&field, n - 1).unwrap().to_rows(), vec![0; n + 1]);
        let mut tally = vec![0; q as usize];
        for_each_word(&field, &space, &vec![0; n - 1], &mut |word| {
            tally.fill(0);
            word.iter().chain(&[0]).for_each(|&symbol| tally[symbol as usize] += 1);
            expected[n - tally.iter().max().unwrap()] += 1;
        });
        for threads in [1, 3] {
            assert_eq!(
                Search::new().threads(threads).coset_weights(&code).unwrap().counts(),
                big(&expected)
            );
        }
    }
}

#[test]
fn the_covering_radius_of_a_reed_solomon_code_is_its_redundancy() {
    let field = gf(8);
    let generator = Matrix::from_fn(&field, 4, 7, |i, j| field.exp((i * j) as u64)).unwrap();
    assert_eq!(
        Search::new().covering_radius(&LinearCode::from_generator(generator).unwrap()),
        Ok(3)
    );
}

#[test]
fn the_formula_for_separable_codes_agrees_with_enumeration() {
    let reed_solomon = |q, n, k| {
        let field = gf(q);
        let generator = Matrix::from_fn(&field, k, n, |i, j| field.exp((i * j) as u64)).unwrap();
        let bare = LinearCode::from_generator(generator).unwrap();
        (bare.clone().assume_distance(Distance::exactly(n - k + 1)).unwrap(), bare)
    };
    for (q, n, k) in [(8, 7, 4), (16, 15, 5), (17, 16, 12), (27, 20, 4), (256, 40, 37)] {
        let ((known, bare), search) = (reed_solomon(q, n, k), Search::new());
        assert_eq!(search.weight_distribution(&known), search.weight_distribution(&bare));
        assert_eq!(
            search.count_minimum_weight_words(&known),
            search.count_minimum_weight_words(&bare)
        );
    }
    let weights = |k| Search::new().weight_distribution(&reed_solomon(256, 255, k).0).unwrap();
    assert_eq!(weights(223).dual(), Ok(weights(32)));
}

#[test]
fn a_long_hamming_code_goes_through_its_dual() {
    let code = families::hamming(&gf(2), 12).unwrap();
    let weights = Search::new().weight_distribution(&code).unwrap();
    assert_eq!(weights.counts()[..4], big(&[1, 0, 0, 4095 * 4094 / 6]));
    assert_eq!(weights.counts().iter().sum::<BigUint>(), code.size());
    for p in [1e-3, 0.02, 0.5, 1.0f64] {
        let expected = (1.0 + 4095.0 * (1.0 - 2.0 * p).powi(2048)) / 4096.0 - (1.0 - p).powi(4095);
        let found = weights.undetected_error_probability(p).unwrap();
        assert!((found / expected - 1.0).abs() < 1e-9, "{p}: {found}, not {expected}");
    }
    assert_eq!(weights.undetected_error_probability(0.0), Ok(0.0));
    for p in [-0.1, 1.1, f64::NAN] {
        assert!(weights.undetected_error_probability(p).is_err());
    }
}

#[test]
fn an_undetected_error_over_gf3_must_hit_the_right_symbols() {
    let weights = WeightDistribution::new(&gf(3), big(&[1, 0, 2])).unwrap();
    assert!((weights.undetected_error_probability(0.2).unwrap() - 0.02).abs() < 1e-15);
}

#[test]
fn weights_of_no_linear_code_have_no_dual() {
    for counts in [[1, 1, 1, 0], [1, 0, 0, 3]] {
        let weights = WeightDistribution::new(&gf(2), big(&counts)).unwrap();
        assert!(matches!(weights.dual(), Err(Error::Invalid { .. })));
    }
    assert!(WeightDistribution::new(&gf(2), big(&[0, 0])).is_err());
    assert!(WeightDistribution::new(&gf(2), vec![]).is_err());
}
