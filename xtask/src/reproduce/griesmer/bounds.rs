use super::BINARY;
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_linear::{Code, Field, families};
use itertools::iproduct;

/// d, then the bound for k from 1 to 16.
const TABLE_1: [(usize, [usize; 16]); 11] = [
    (5, [5, 8, 10, 11, 12, 14, 15, 16, 17, 18, 19, 20, 22, 23, 24, 25]),
    (7, [7, 11, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23, 25, 26, 27, 28]),
    (9, [9, 14, 17, 19, 20, 21, 23, 24, 25, 26, 27, 28, 29, 31, 32, 33]),
    (11, [11, 17, 20, 22, 23, 24, 26, 27, 28, 29, 30, 31, 32, 34, 35, 36]),
    (13, [13, 20, 24, 26, 27, 28, 30, 31, 32, 33, 34, 35, 36, 38, 39, 40]),
    (15, [15, 23, 27, 29, 30, 31, 33, 34, 35, 36, 37, 38, 39, 41, 42, 43]),
    (17, [17, 26, 31, 34, 36, 37, 38, 40, 41, 42, 43, 44, 45, 46, 48, 49]),
    (19, [19, 29, 34, 37, 39, 40, 41, 43, 44, 45, 46, 47, 48, 49, 51, 52]),
    (21, [21, 32, 38, 41, 43, 44, 45, 47, 48, 49, 50, 51, 52, 53, 55, 56]),
    (23, [23, 35, 41, 44, 46, 47, 48, 50, 51, 52, 53, 54, 55, 56, 58, 59]),
    (25, [25, 38, 45, 49, 51, 52, 53, 55, 56, 57, 58, 59, 60, 61, 63, 64]),
];

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    sheet.check("the bound on N(5, 7)", 15, BINARY.griesmer_length(5, 7)?);
    sheet.check("a code that meets it", "[15, 5, 7]", measure::linear(&families::griesmer(5, 7)?)?);
    closed_form(sheet)?;
    theorem_3(sheet);

    let header = ["d".into()].into_iter().chain((1..=16).map(|k| format!("k={k}")));
    let table = sheet.table("Table 1", header);
    for (d, bounds) in TABLE_1 {
        table.line([d]);
        for (k, printed) in (1..).zip(bounds) {
            table.cell(printed, BINARY.griesmer_hamming_length(k, d)?);
        }
    }
    let claim = "the bound for an even d is one above that for d − 1";
    sheet.for_all(claim, iproduct!(1..=16, (6..=26).step_by(2)), |&(k, d)| {
        Ok(BINARY.griesmer_hamming_length(k, d)? == BINARY.griesmer_hamming_length(k, d - 1)? + 1)
    });
    sheet.check("the bound (2.14) on N(12, 7)", 23, BINARY.griesmer_hamming_length(12, 7)?);
    sheet.check("the bound (2.12) on N(12, 7)", 23, BINARY.hamming_length(12, 7)?);
    sheet.check("a code that meets them", "[23, 12, 7]", measure::linear(&families::golay(23)?)?);
    Ok(())
}

fn closed_form(sheet: &mut Sheet) -> Result<()> {
    let closed = |d: usize| 2 * (d - 1) - (d - 1).count_ones() as usize;
    let cases = iproduct!(1..=16, 2..=300).filter(|&(k, d)| 1 << (k - 1) >= d - 1);
    sheet.for_all("the closed form (2.11)", cases, |&(k, d)| {
        Ok(closed(d) + k == BINARY.griesmer_length(k, d)?)
    });
    let sum = |term: fn(usize) -> usize| (0..5).map(term).sum::<usize>();
    let claim = "the first five terms of the series before (2.11), at d = 7";
    sheet.check(claim, sum(|_| 6 / 2), families::griesmer(5, 7)?.length() - 5).erratum(
        sum(|i| 6 >> i),
        "The terms are [(d − 1)/2^i]; the exponent i is missing.",
        format!("As printed, the series diverges. Its stated sum is {}.", closed(7)),
    );
    Ok(())
}

fn theorem_3(sheet: &mut Sheet) {
    let claim = "codes meet (2.12) at d = 3 and d = 4";
    sheet.for_all(claim, iproduct!(1..=64, [3, 4]), |&(k, d)| {
        let n = BINARY.hamming_length(k, d)?;
        let code = if d == 3 { families::sec(&Field::binary(), n)? } else { families::secded(n)? };
        Ok(measure::dimension(&code)? == k && measure::distance(&code)? >= d)
    });
    let cases = iproduct!(1..=9, 0..9).filter(|&(k, p)| p < k);
    let claim = "(2.13) and (2.14) give the library's bound, for each k ≤ 9, p and d";
    sheet.for_all(claim, cases, |&(k, p)| {
        let hamming = (1..).find(|n| (1 << n) / (n + 1) >= 2usize << p).unwrap_or(0);
        let start = 1usize << (k - p);
        (start + 1..=2 * start).try_fold(true, |so_far, d| {
            let head: usize = (0..k - p - 1).map(|i| d.div_ceil(1 << i)).sum();
            let printed = head + usize::from(d > start + start / 2) + hamming;
            Ok(so_far && printed == BINARY.griesmer_hamming_length(k, d)?)
        })
    });
}
