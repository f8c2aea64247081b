use crate::reproduce::samples::maximal_dimension;
use crate::reproduce::words::{list, patterns, word_set};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_linear::{BigUint, Field, LinearCode, Matrix, families};
use itertools::{Itertools, iproduct};
use num_integer::binomial;
use std::collections::BTreeSet;

/// p and k.
const CASES: [(u64, usize); 9] =
    [(2, 3), (2, 4), (3, 2), (3, 3), (3, 4), (5, 2), (5, 3), (7, 2), (31, 2)];

/// (35).
fn perfect_length(p: u64, k: usize) -> usize {
    ((p.pow(k as u32) - 1) / (p - 1)) as usize
}

/// Picks k-tuples of weight 2 or more, discards the multiples of each, and appends them to the unit
/// vectors.
fn by_construction(p: u64, k: usize) -> Result<LinearCode> {
    let field = Field::new(p)?;
    let mut tuples: BTreeSet<_> = (2..=k).flat_map(|weight| patterns(&field, k, weight)).collect();
    let mut picked = Vec::new();
    while let Some(tuple) = tuples.pop_first() {
        for scale in field.elements() {
            tuples.remove(&tuple.iter().map(|&a| field.mul(scale, a)).collect_vec());
        }
        picked.push(tuple);
    }
    Ok(LinearCode::from_redundancy(Matrix::from_rows(&field, &picked)?)?)
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let golay = families::golay(11)?;
    let right_side = |factor: fn(u32) -> u32| {
        3u32.pow(11) / (1 + (1..=2).map(|i| factor(i) * binomial(11, i)).sum::<u32>())
    };
    let claim = "the right side of (33) at p = 3, n = 11, e = 2";
    sheet.check(claim, right_side(|_| 2), word_set(&golay)?.len()).erratum(
        right_side(|i| 2u32.pow(i)),
        "The factor of C(n, i) is (p − 1)^i. As printed, the bound is true but weak.",
        format!("The perfect ternary {} code meets the corrected bound.", measure::linear(&golay)?),
    );

    let table = sheet.table("Theorem 12, by its construction", ["p", "k", "code"]);
    for (p, k) in CASES {
        let n = perfect_length(p, k);
        table.line([p as usize, k]);
        table.cell(format!("[{n}, {}, 3]", n - k), measure::linear(&by_construction(p, k)?)?);
    }
    sheet.for_all("`hamming` builds these very codes", CASES, |&(p, k)| {
        Ok(families::hamming(&Field::new(p)?, k)? == by_construction(p, k)?)
    });

    let cases = || iproduct!([3, 5, 7], 3..=41);
    let claim = "B(n, 3) is the greatest power of p up to the right side of (34)";
    sheet.for_all(claim, cases(), |&(p, n)| {
        let power = |exponent: usize| BigUint::from(p).pow(exponent as u32);
        let (k, limit) = (maximal_dimension(p, n, 3)?, power(n) / (1 + (p - 1) * n as u64));
        Ok(power(k) <= limit && limit < power(k + 1))
    });
    sheet.for_all(
        "B(n + 1, 3) = p·B(n, 3), but equals B(n, 3) at the lengths (35)",
        cases(),
        |&(p, n)| {
            let grows = (2..=6).all(|k| perfect_length(p, k) != n);
            Ok(maximal_dimension(p, n + 1, 3)? == maximal_dimension(p, n, 3)? + usize::from(grows))
        },
    );

    let dimensions: Vec<usize> = (5..=8).map(|n| maximal_dimension(3, n, 3)).try_collect()?;
    let tripled = dimensions.iter().positions(|&k| k == dimensions[0] + 1).map(|i| i + 5);
    sheet.check("the length on the left of (38), at p = 3, n = 5", 5, list(tripled)).erratum(
        6,
        "The left side should be B(n + 1, 3), as in the theorem.",
        format!(
            "As printed, B = p·B. The best codes of lengths 5 to 8 have dimensions {}.",
            list(dimensions)
        ),
    );
    Ok(())
}
