use crate::brute_force::*;
use codes_linear::families::*;
use codes_linear::{Code, ModularRepresentation};

#[test]
fn small_members_have_their_parameters_and_decode() {
    for (code, expected) in [
        (repetition(&gf(2), 1), "[1, 1, 1] over GF(2)"),
        (repetition(&gf(5), 6), "[6, 1, 6] over GF(5)"),
        (parity(&gf(3), 1), "[1, 0] over GF(3)"),
        (parity(&gf(3), 5), "[5, 4, 2] over GF(3)"),
        (hamming(&gf(2), 2), "[3, 1, 3] over GF(2)"),
        (hamming(&gf(2), 4), "[15, 11, 3] over GF(2)"),
        (hamming(&gf(5), 2), "[6, 4, 3] over GF(5)"),
        (simplex(&gf(2), 4), "[15, 4, 8] over GF(2)"),
        (simplex(&gf(3), 3), "[13, 3, 9] over GF(3)"),
        (sec(&gf(3), 10), "[10, 7, 3] over GF(3)"),
        (sec(&gf(2), 4), "[4, 1, 3] over GF(2)"),
        (secded(4), "[4, 1, 4] over GF(2)"),
        (secded(16), "[16, 11, 4] over GF(2)"),
        (secded(17), "[17, 11, 4] over GF(2)"),
        (golay(11), "[11, 6, 5] over GF(3)"),
        (golay(12), "[12, 6, 6] over GF(3)"),
        (golay(23), "[23, 12, 7] over GF(2)"),
        (golay(24), "[24, 12, 8] over GF(2)"),
        (conic(&gf(3)), "[4, 1, 4] over GF(3)"),
        (conic(&gf(7)), "[8, 5, 4] over GF(7)"),
        (hyperoval(&gf(4)), "[6, 3, 4] over GF(4)"),
        (ovoid(&gf(2)), "[5, 1, 5] over GF(2)"),
        (ovoid(&gf(3)), "[10, 6, 4] over GF(3)"),
        (griesmer(5, 7), "[15, 5, 7] over GF(2)"),
        (greedy(&gf(2), 5, 1), "[5, 5, 1] over GF(2)"),
        (greedy(&gf(3), 5, 2), "[5, 4, 2] over GF(3)"),
        (greedy(&gf(2), 17, 5), "[17, 9, 5] over GF(2)"),
        (greedy(&gf(2), 24, 8), "[24, 12, 8] over GF(2)"),
        (greedy(&gf(4), 6, 4), "[6, 3, 4] over GF(4)"),
    ] {
        is_exactly(&code.unwrap(), expected);
    }
}

#[test]
fn no_three_points_of_a_cap_are_dependent() {
    for code in [cap20(), ovoid(&gf(4)), ovoid(&gf(5)), hyperoval(&gf(16)), conic(&gf(9))] {
        let code = code.unwrap();
        let (points, n) = (code.parity_check_matrix().unwrap(), code.length());
        for triple in (0..n).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])))
        {
            assert_eq!(points.select_columns(&triple).unwrap().rank(), 3);
        }
        corrects_every_pattern(&code, &*code.decoder().unwrap());
    }
}

#[test]
fn griesmer_families_meet_the_bound() {
    use GriesmerFamily::*;
    for (k, d) in (1..=8).flat_map(|k| (1..=300).map(move |d| (k, d))) {
        let bound = |k| (0..k).map(|i| usize::div_ceil(d, 1 << i)).sum::<usize>();
        for columns in [First, Second, SolomonStiffler, Belov].iter().flat_map(|f| f.columns(k, d))
        {
            assert_eq!(
                (columns.length(), columns.weights().into_iter().min()),
                (bound(k), Some(d)),
                "{k} {d}"
            );
            assert!(Belov.columns(k, d).is_ok(), "{k} {d}");
            if let Ok(reduced) = columns.reduce() {
                assert_eq!(
                    (reduced.length(), reduced.weights().into_iter().min()),
                    (bound(k - 1), Some(d))
                );
            }
        }
    }
    assert!(griesmer(5, 5).unwrap_err().to_string().contains("next at 7"));
}

#[test]
fn the_transform_gives_the_weight_of_each_word() {
    let columns =
        ModularRepresentation::new(&[2, 0, 1, 3, 0, 0, 1, 1, 0, 4, 0, 0, 1, 0, 2]).unwrap();
    let words = columns.to_code().unwrap().words().unwrap().skip(1);
    assert_eq!(
        columns.weights(),
        words.map(|w| w.iter().sum::<u32>() as usize).collect::<Vec<_>>()
    );
}

#[test]
fn long_members_decode() {
    for code in
        [hamming(&gf(2), 16), hamming(&gf(256), 2), secded(72), simplex(&gf(2), 17), ovoid(&gf(32))]
    {
        let code = code.unwrap();
        keeps_the_contract(&code, &*code.decoder().unwrap(), 3);
    }
}

#[test]
fn absurd_parameters_are_refused() {
    let huge = usize::MAX;
    for code in [
        hamming(&gf(2), 60),
        hamming(&gf(2), 1),
        simplex(&gf(2), 0),
        sec(&gf(2), huge),
        secded(huge),
        repetition(&gf(2), 0),
        parity(&gf(2), huge),
        golay(13),
        conic(&gf(1 << 17)),
        hyperoval(&gf(3)),
        ovoid(&gf(1 << 16)),
        griesmer(huge, 3),
        griesmer(3, huge),
        greedy(&gf(2), 200, 40),
    ] {
        assert!(code.is_err());
    }
}
