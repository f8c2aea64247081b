//! Certificates are checked here as a caller would, from the documentation alone.

use code_bounds::{
    AnyCodes, BigInt, Constraint, Count, DelsarteCertificate, Error, LinearCodes, Proof, Refutation,
};
use proptest::prelude::*;

fn binomial(n: usize, k: usize) -> BigInt {
    (0..k).fold(1.into(), |product, i| product * n.saturating_sub(i) / (i + 1))
}

fn krawtchouk(q: u64, n: usize, j: usize, x: usize) -> BigInt {
    let term = |i: usize| {
        binomial(x, i)
            * binomial(n - x, j - i)
            * BigInt::from(q - 1).pow((j - i) as u32)
            * (-1i32).pow(i as u32)
    };
    (0..=j).map(term).sum()
}

#[test]
fn polynomials_prove_the_published_values() -> Result<(), Error> {
    let cases = [
        (2, 13, 6, 40u32),
        (2, 24, 8, 4096),
        (2, 17, 3, 6553),
        (2, 19, 10, 20),
        (3, 11, 5, 729),
        (6, 7, 7, 6),
    ];
    for (q, n, d, size) in cases {
        let certificate = AnyCodes::new(q)?.delsarte(n, d)?;
        let f: Vec<BigInt> = certificate.coefficients().iter().cloned().map(Into::into).collect();
        let at = |x| f.iter().enumerate().map(|(j, f)| f * krawtchouk(q, n, j, x)).sum::<BigInt>();
        assert!((d..=n).all(|x| at(x) <= BigInt::ZERO));
        assert_eq!((at(0) / &f[0], certificate.size()), (size.into(), &size.into()), "A({n}, {d})");
    }
    Ok(())
}

#[test]
fn the_programme_is_exact_beyond_the_digits_of_a_double() -> Result<(), Error> {
    assert_eq!(AnyCodes::BINARY.delsarte(63, 3)?.size(), &(1u64 << 57).into());
    assert_eq!(AnyCodes::new(32)?.delsarte(30, 11)?.size(), &(1u128 << 100).into());
    Ok(())
}

#[test]
fn false_polynomials_are_refused() {
    let check = |f: &[u32]| {
        let coefficients: Vec<_> = f.iter().map(|&f| f.into()).collect();
        DelsarteCertificate::check(AnyCodes::BINARY, 7, 4, &coefficients)
            .map(|found| found.size().clone())
    };
    assert_eq!(check(&[1, 1]), Ok(8u32.into()));
    assert!([&[2, 1][..], &[0, 1], &[], &[1; 9]].iter().all(|f| check(f).is_err()));
}

fn holds(q: u64, refutation: &Refutation, proof: &Proof, known: &[Constraint]) -> bool {
    let code = refutation.parameters();
    let slack = |constraint: &Constraint, w: usize| {
        let (sign, count, value) = match constraint {
            Constraint::AtLeast(count, value) => (1, count, BigInt::from(value.clone())),
            Constraint::AtMost(count, value) => (-1, count, BigInt::from(value.clone())),
            _ => unreachable!(),
        };
        let (coefficient, value): (BigInt, _) = match *count {
            Count::Words(weight) => ((w == weight).into(), value),
            Count::WordsFrom(least) => ((w >= least).into(), value),
            Count::Congruent { modulus, residue, .. } => ((w % modulus == residue).into(), value),
            Count::DualWords(j) => (
                krawtchouk(q, code.length(), j, w),
                value * BigInt::from(q).pow(code.dimension() as u32),
            ),
            _ => unreachable!(),
        };
        sign * (coefficient - value * u32::from(w == 0))
    };
    match proof {
        Proof::Contradiction(terms) => {
            let sum = |w| -> BigInt {
                terms
                    .iter()
                    .map(|term| {
                        slack(term.constraint(), w) * BigInt::from(term.multiplier().clone())
                    })
                    .sum()
            };
            terms.iter().all(|term| known.contains(term.constraint()))
                && sum(0) < BigInt::ZERO
                && refutation.weights().iter().all(|&w| sum(w) <= BigInt::ZERO)
        }
        Proof::Split { count, at_most, at_least, cases, .. } => {
            let sides = [
                Constraint::AtMost(*count, at_most.clone()),
                Constraint::AtLeast(*count, at_least.clone()),
            ];
            cases
                .iter()
                .zip(sides)
                .all(|(case, side)| holds(q, refutation, case, &[known, &[side]].concat()))
        }
        _ => unreachable!(),
    }
}

#[test]
fn refutations_can_be_checked_from_outside() -> Result<(), Error> {
    for (q, n, k, d) in [
        (2, 12, 5, 5),
        (2, 26, 13, 8),
        (2, 36, 22, 8),
        (5, 19, 14, 5),
        (2, 89, 76, 6),
        (3, 32, 25, 5),
        (4, 30, 23, 6),
    ] {
        let refutation = LinearCodes::new(q)?.refute(n, k, d)?.unwrap();
        assert!(
            holds(q, &refutation, refutation.proof(), refutation.constraints()),
            "{refutation}"
        );
        assert!(
            refutation
                .premises()
                .iter()
                .all(|premise| premise.claim().to_string().starts_with("no ["))
        );
    }
    Ok(())
}

#[test]
fn subcodes_and_anchors_reach_further() -> Result<(), Error> {
    for (n, k, d, step) in [(74, 34, 20, "no subcode"), (58, 7, 28, "on and off")] {
        let refutation = LinearCodes::BINARY.refute(n, k, d)?.unwrap();
        assert!(refutation.check() && refutation.to_string().contains(step), "{refutation}");
    }
    Ok(())
}

#[test]
fn codes_that_exist_are_not_refuted() -> Result<(), Error> {
    let binary = [
        (24, 12, 8),
        (48, 24, 12),
        (64, 22, 16),
        (32, 17, 8),
        (31, 5, 16),
        (9, 9, 1),
        (9, 8, 2),
        (9, 1, 9),
    ];
    let others = [
        (3, 12, 6, 6),
        (3, 56, 6, 36),
        (3, 56, 50, 4),
        (4, 17, 4, 12),
        (4, 30, 15, 12),
        (4, 78, 6, 56),
        (8, 10, 3, 8),
    ];
    for (q, n, k, d) in binary.map(|(n, k, d)| (2, n, k, d)).into_iter().chain(others) {
        assert_eq!(LinearCodes::new(q)?.refute(n, k, d)?, None, "q = {q}, [{n}, {k}, {d}]");
    }
    Ok(())
}

fn stored_results() -> Vec<[usize; 4]> {
    let lines =
        include_str!("../../data/refuted.txt").lines().filter(|line| !line.starts_with('#'));
    let mut results = Vec::new();
    for line in lines {
        let entries = line.split(' ').filter(|entry| !entry.ends_with('*'));
        let numbers: Vec<usize> =
            entries.flat_map(|entry| entry.split(',')).map(|x| x.parse().unwrap()).collect();
        results
            .extend(numbers[2..].chunks(2).map(|pair| [numbers[0], numbers[1], pair[0], pair[1]]));
    }
    results
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8,
        rng_seed: prop::test_runner::RngSeed::Fixed(4),
        ..ProptestConfig::default()
    })]

    #[test]
    fn stored_results_are_proved_again([q, n, k, d] in prop::sample::select(stored_results())) {
        let codes = LinearCodes::new(q as u64)?;
        prop_assert!(codes.refute(n, k, d)?.is_some_and(|refutation| refutation.check()));
        prop_assert!(n > 128 || *codes.distance_limit(n, k)?.value() < d);
    }
}
