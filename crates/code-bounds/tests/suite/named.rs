use code_bounds::{AnyCodes, BigUint, Error, LinearCodes};

const BINARY: LinearCodes = LinearCodes::BINARY;

#[test]
fn griesmer_examples() -> Result<(), Error> {
    assert_eq!(BINARY.griesmer_length(5, 7)?, 15);
    assert_eq!(BINARY.griesmer_hamming_length(12, 7)?, 23);
    assert_eq!((BINARY.hamming_length(18, 13)?, BINARY.residual_length(18, 13)?), (41, 42));
    assert_eq!((BINARY.mccluskey_length(4, 10)?, BINARY.griesmer_length(4, 10)?), (19, 20));
    assert_eq!(BINARY.plotkin_dimension(10, 5)?, 4);
    let row: Result<Vec<_>, _> = (1..=16).map(|k| BINARY.griesmer_hamming_length(k, 9)).collect();
    assert_eq!(row?, [9, 14, 17, 19, 20, 21, 23, 24, 25, 26, 27, 28, 29, 31, 32, 33]);
    assert_eq!(LinearCodes::new(3)?.griesmer_length(6, 6)?, 12);
    Ok(())
}

#[test]
fn varshamov_examples() -> Result<(), Error> {
    assert_eq!(BINARY.varshamov_dimension(31, 5)?, 18);
    assert_eq!(BINARY.varshamov_dimension(31, 7)?, 13);
    Ok(())
}

#[test]
fn the_two_forms_of_varshamov_agree() -> Result<(), Error> {
    for q in [2u64, 3, 4, 5] {
        let codes = LinearCodes::new(q)?;
        for (m, r) in (2..=(9 - q as usize)).flat_map(|r| (2..=r).map(move |m| (m, r))) {
            let n = codes.varshamov_packing(m, r)?;
            assert!(codes.varshamov_dimension(n, m + 1)? >= n - r);
            assert!(codes.varshamov_dimension(n + 1, m + 1)? < n + 1 - r);
            let packing = codes.packing(m, r)?;
            assert!(n <= *packing.lower().value());
            assert!(packing.lower().value() <= packing.upper().value());
            assert!(*packing.upper().value() <= codes.rao_packing(m, r)?);
        }
    }
    Ok(())
}

#[test]
fn the_threshold_is_not_a_bound() -> Result<(), Error> {
    assert_eq!(BINARY.shapiro_slotnick_threshold(8, 3)?, 5);
    assert_eq!(BINARY.dimension(8, 3)?.exact(), Some(&4));
    assert!(BINARY.can_adjoin(6, 3, 3)? && !BINARY.can_adjoin(7, 4, 3)?);
    Ok(())
}

#[test]
fn packing_values_of_bose() -> Result<(), Error> {
    let cases = [(2, 3, 3, 13), (3, 7, 2, 64), (3, 3, 7, 8), (3, 3, 8, 10), (3, 4, 5, 26)];
    for (m, r, q, n) in cases.into_iter().chain([(5, 6, 3, 12), (4, 5, 3, 11), (6, 11, 2, 23)]) {
        assert_eq!(LinearCodes::new(q)?.packing(m, r)?.exact(), Some(&n), "n_{m}({r}, {q})");
    }
    assert_eq!(LinearCodes::new(3)?.packing(3, 5)?.lower().value(), &20);
    assert_eq!(BINARY.packing(2, 30)?.exact(), Some(&((1 << 30) - 1)));
    Ok(())
}

#[test]
fn textbook_sizes() -> Result<(), Error> {
    let binary = AnyCodes::BINARY;
    assert_eq!(binary.singleton_size(13, 5)?, 512u32.into());
    assert_eq!(binary.hamming_size(13, 5)?, 89u32.into());
    assert_eq!(binary.johnson_size(13, 5)?, 77u32.into());
    assert_eq!(binary.elias_size(14, 6)?, 162u32.into());
    assert_eq!(binary.rao_size(24, 8)?, 4096u32.into());
    assert_eq!(binary.plotkin_size(19, 10)?, 20u32.into());
    assert_eq!(binary.gilbert_size(13, 5)?, 8u32.into());
    assert_eq!(binary.krawtchouk(3, 3, 3)?, (-1).into());
    Ok(())
}

#[test]
fn volumes_obey_pascals_rule() -> Result<(), Error> {
    for (q, n, r) in [(2, 10, 3), (3, 400, 170), (6, 1000, 999), (256, 77, 40)] {
        let volume = |n, r| AnyCodes::new(q)?.sphere_volume(n, r);
        assert_eq!(volume(n, r)?, volume(n - 1, r)? + volume(n - 1, r - 1)? * (q - 1));
        assert_eq!(volume(n, 1)?, BigUint::from(1 + n as u64 * (q - 1)));
    }
    Ok(())
}
