use code_bounds::{AnyCodes, BigUint, Error, PerfectParameters, PerfectTest, PerfectVerdict};

#[test]
fn known_codes_pass_every_test_and_all_else_over_a_field_fails_one() -> Result<(), Error> {
    for q in [2, 3, 4, 5, 7, 8, 9] {
        for (n, e) in (1..=60).flat_map(|n| (0..=n).map(move |e| (n, e))) {
            let parameters = AnyCodes::new(q)?.perfect(n, e)?;
            let passes = PerfectTest::ALL.iter().all(|&test| parameters.passes(test) == Ok(true));
            assert_eq!(
                passes,
                matches!(parameters.verdict(), PerfectVerdict::Exists(_)),
                "{parameters:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn system_s_gives_the_golay_weights() -> Result<(), Error> {
    let ternary = [1u32, 0, 0, 0, 0, 132, 132, 0, 330, 110, 0, 24].map(BigUint::from);
    assert_eq!(AnyCodes::new(3)?.perfect(11, 2)?.weights()?, Some(ternary.to_vec()));
    let binary = AnyCodes::BINARY.perfect(23, 3)?.weights()?.unwrap();
    assert_eq!(binary[7..13], [253u32, 506, 0, 0, 1288, 1288].map(BigUint::from));
    Ok(())
}

#[test]
fn length_90_passes_only_the_first_tests() -> Result<(), Error> {
    let parameters = AnyCodes::BINARY.perfect(90, 2)?;
    let passed: Result<Vec<_>, _> =
        PerfectTest::ALL.iter().map(|&t| parameters.passes(t)).collect();
    assert_eq!(passed?, [true, true, true, false, false, false, false]);
    Ok(())
}

#[test]
fn other_alphabets_can_be_undecided() -> Result<(), Error> {
    assert_eq!(AnyCodes::new(6)?.perfect(43, 1)?.verdict(), PerfectVerdict::Undecided);
    assert!(!AnyCodes::new(6)?.perfect(8, 1)?.verdict().is_possible());
    Ok(())
}

#[test]
fn candidates_hold_every_length_that_passes_the_sphere_test() -> Result<(), Error> {
    assert_eq!(PerfectParameters::binary_candidates(3)?, [7, 11, 23]);
    for e in (3..=19).step_by(2) {
        let candidates = PerfectParameters::binary_candidates(e)?;
        for n in 2 * e + 1..300 {
            let fits = AnyCodes::BINARY.perfect(n, e)?.size().is_some();
            assert!(!fits || candidates.contains(&(n as u64)), "n = {n}, e = {e}");
        }
    }
    assert!([1, 4, 21].iter().all(|&e| PerfectParameters::binary_candidates(e).is_err()));
    Ok(())
}
