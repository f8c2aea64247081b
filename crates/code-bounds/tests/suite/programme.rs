use code_bounds::{Error, GriesmerProgramme, LinearCodes, ShortestCode};
use proptest::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn meets(counts: &[usize], weights: &[usize]) -> bool {
    (1usize..).zip(weights).all(|(word, &least)| {
        let ones = (1..).zip(counts).filter(|(column, _)| (word & column).count_ones() % 2 == 1);
        ones.map(|(_, count)| count).sum::<usize>() >= least
    })
}

/// Whether `spare` more columns, of the types from `first` on, can meet the weights.
fn can_meet(counts: &mut [usize], first: usize, spare: usize, weights: &[usize]) -> bool {
    if spare == 0 {
        return meets(counts, weights);
    }
    (first..counts.len()).any(|column| {
        counts[column] += 1;
        let found = can_meet(counts, column, spare - 1, weights);
        counts[column] -= 1;
        found
    })
}

fn solve(programme: GriesmerProgramme) -> ShortestCode {
    programme.time_limit(Duration::MAX).solve()
}

#[test]
fn small_dimensions_exceed_griesmer_only_where_baumert_and_mceliece_say() -> Result<(), Error> {
    for (k, d) in (1..=6).flat_map(|k| (1..=32).map(move |d| (k, d))) {
        let shortest = solve(GriesmerProgramme::uniform(k, d)?);
        assert!(shortest.is_optimal() && meets(shortest.column_counts(), &vec![d; (1 << k) - 1]));
        let exception = matches!((k, d), (5, 3..=6) | (6, 3..=14 | 19..=20));
        let griesmer = LinearCodes::BINARY.griesmer_length(k, d)?;
        assert!(k > 5 || LinearCodes::BINARY.length(k, d)?.exact() == Some(&shortest.length()));
        assert_eq!(shortest.length(), griesmer + usize::from(exception), "N({k}, {d})");
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: prop::test_runner::RngSeed::Fixed(4),
        ..ProptestConfig::default()
    })]

    #[test]
    fn weight_vectors_agree_with_enumeration(
        weights in prop_oneof![prop::collection::vec(1..8usize, 7), prop::collection::vec(1..4usize, 15)]
    ) {
        let shortest = solve(GriesmerProgramme::with_weights(&weights)?);
        prop_assert!(shortest.is_optimal() && meets(shortest.column_counts(), &weights));
        prop_assert!(!can_meet(&mut vec![0; weights.len()], 0, shortest.length() - 1, &weights));
    }
}

#[test]
fn a_stopped_search_gives_an_interval_and_a_code() -> Result<(), Error> {
    let programme = GriesmerProgramme::uniform(9, 26)?;
    let flag = Arc::new(AtomicBool::new(false));
    let after_one_round = programme
        .clone()
        .cancel_flag(flag.clone())
        .on_progress(move |_| flag.store(true, Ordering::Relaxed));
    for shortest in [programme.time_limit(Duration::ZERO).solve(), solve(after_one_round)] {
        assert!(shortest.lower_bound() < shortest.length());
        assert!(meets(shortest.column_counts(), &[26; 511]));
    }
    Ok(())
}

#[test]
fn bad_programmes_are_refused() {
    for (k, d) in [(0, 3), (13, 3), (usize::MAX, 3), (3, 0), (3, usize::MAX)] {
        assert!(GriesmerProgramme::uniform(k, d).is_err());
    }
    assert!(GriesmerProgramme::with_weights(&[]).is_err());
    let message = GriesmerProgramme::with_weights(&[1; 5]).unwrap_err().to_string();
    assert!(message.ends_with("such as 7"), "{message}");
}
