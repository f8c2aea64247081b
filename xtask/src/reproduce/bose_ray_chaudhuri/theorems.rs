use super::{odd_exponents, power_rows};
use crate::reproduce::samples::{maximal_dimension, packing, small_codes};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_bch::BchCode;
use codes_combinators::shorten;
use codes_linear::{Code, Field, LinearCode};
use itertools::iproduct;

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    independent_rows(sheet)?;
    odd_powers(sheet)
}

fn independent_rows(sheet: &mut Sheet) -> Result<()> {
    let codes = small_codes(2, 10)?;
    let claim = "Theorem 1: any 2t rows of A are independent just if t errors are corrected";
    sheet.for_all(claim, &codes, |&code| {
        let t = measure::strength(&code.parity_check_matrix()?)? / 2;
        Ok(t == (measure::distance(code)? - 1) / 2
            && measure::Protection::of(code, t)?.corrects == t)
    });

    let hamming = BchCode::builder(&Field::binary(), 15).correcting(1)?.to_linear()?;
    let shape = hamming.redundancy_matrix().shape();
    sheet
        .check(
            "C in the proof of necessity, at (15, 11)",
            "4×11",
            format!("{}×{}", shape.rows, shape.columns),
        )
        .erratum(
            "11×4",
            "C is k × r, as in the first half of the proof, not r × k.",
            "It stands beside the k × k unit matrix in (4).",
        );

    let long = BchCode::builder(&Field::binary(), 31).correcting(3)?;
    sheet.for_all("Corollary 1: (31, 16) gives (31 − c, 16 − c) for t = 3", 1..16, |&c| {
        let short = shorten(long.clone(), c)?;
        Ok((short.length(), measure::dimension(&short)?) == (31 - c, 16 - c)
            && measure::distance(&short)? >= 7)
    });

    let cases = (3..=5).map(|r| (1, r)).chain((5..=8).map(|r| (2, r)));
    sheet.for_all("Theorem 2: the best k is n − r between packings", cases, |&(t, r)| {
        let lengths = packing(2, 2 * t, r - 1)? + 1..=packing(2, 2 * t, r)?;
        let redundancy = |n| Ok(n - maximal_dimension(2, n, 2 * t + 1)?);
        let redundancies: Vec<usize> = lengths.map(redundancy).collect::<Result<_>>()?;
        Ok(!redundancies.is_empty() && redundancies.iter().all(|&found| found == r))
    });
    Ok(())
}

fn odd_powers(sheet: &mut Sheet) -> Result<()> {
    let (gf16, bch) = (Field::new(16)?, |t| BchCode::builder(&Field::binary(), 15).correcting(t));
    let fewest = |field: &Field, exponents: Vec<usize>| -> Result<usize> {
        Ok(measure::strength(&power_rows(field, exponents)?)? + 1)
    };
    let claim = "Lemma 2: the odd power sums of at most 2t elements do not all vanish";
    sheet.for_all(
        claim,
        [(8, 1), (8, 2), (8, 3), (16, 1), (16, 2), (16, 3), (32, 2)],
        |&(q, t)| Ok(fewest(&Field::new(q)?, odd_exponents(t).collect())? > 2 * t),
    );
    let claim = "the fewest elements of GF(16) that satisfy (5) at t = 2";
    sheet.check(claim, fewest(&gf16, vec![1, 2])?, measure::distance(&bch(2)?)?).erratum(
        fewest(&gf16, vec![1, 3])?,
        "The exponent 2^(i−1) should be 2i − 1.",
        "As printed, each equation is the square of the one before, and Lemma 2 is false.",
    );

    let rank = |exponents: [usize; 3]| power_rows(&gf16, exponents).map(|rows| rows.rank());
    sheet.check("R(4, 3) from (10)", rank([1, 3, 7])?, 15 - measure::dimension(&bch(3)?)?).erratum(
        rank([1, 3, 5])?,
        "The last exponent in (10) and (11), 2^t − 1, should be 2t − 1.",
        "§5 uses α, α³ and α⁵, and finds the corrected rank.",
    );

    let claim = "Theorem 3: k = 2^m − 1 − R(m, t) ≥ 2^m − 1 − mt, for m ≤ 9 and t ≤ 7";
    sheet.for_all(claim, iproduct!(4..=9, 1..=7), |&(m, t)| {
        let (n, checks) = ((1 << m) - 1, power_rows(&Field::new(1 << m)?, odd_exponents(t))?);
        let code = BchCode::builder(&Field::binary(), n).correcting(t)?;
        Ok(measure::dimension(&code)? + m * t >= n
            && measure::bare(&code)? == LinearCode::from_parity_check(checks)?)
    });
    Ok(())
}
