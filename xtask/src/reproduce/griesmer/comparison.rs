use super::BINARY;
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::{Context, Result};
use code_bounds::{AnyCodes, BigUint};
use codes_linear::{Code, families};
use itertools::{Itertools, iproduct};
use num_integer::binomial;
use std::cmp::Ordering;

/// d; the last k at which (2.6) beats (2.12), and its n; the first k at which it loses, and its n.
const TABLE_2: [(usize, [&str; 4]); 9] = [
    (5, ["14", "23", "23", "blank"]),
    (7, ["8", "19", "18", "31"]),
    (9, ["25", "43", "33", "52"]),
    (11, ["18", "38", "23", "44"]),
    (13, ["35", "62", "43", "71"]),
    (15, ["27", "56", "33", "63"]),
    (17, ["45", "81", "52", "88"]),
    (19, ["37", "75", "48", "88"]),
    (21, ["55", "100", "68", "115"]),
];

/// How far the last k of Table 2 is looked for.
const MAX_DIMENSION: usize = 256;

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    mccluskey(sheet)?;
    plotkin(sheet)?;
    sheet.check("the bound (2.12) on N(18, 13)", 41, BINARY.hamming_length(18, 13)?);
    sheet.check("the bound (2.12) on N(17, 7)", 29, BINARY.hamming_length(17, 7)?);
    sheet.check("the bound (2.6) on N(18, 13)", 42, BINARY.residual_length(18, 13)?);
    table_2(sheet)
}

fn mccluskey(sheet: &mut Sheet) -> Result<()> {
    let (wide, narrow): (Vec<_>, Vec<_>) = iproduct!(1..=16, 1..=100).partition(|&(k, d)| d >= k);
    let is_weaker = |k: usize, d: usize| -> Result<bool> {
        let excess: usize = (d + 1..=k).map(|s| binomial(k, s) * (s - d)).sum();
        let printed = (((1 << k) - 1) * d + excess).div_ceil(1 << (k - 1));
        Ok(printed == BINARY.mccluskey_length(k, d)? && printed <= BINARY.griesmer_length(k, d)?)
    };
    sheet.for_all("Theorem 4(i): (3.1) is at most (2.10)", &wide, |&&(k, d)| is_weaker(k, d));
    sheet.for_all("Theorem 4(ii): (3.2) is at most (2.10)", &narrow, |&&(k, d)| is_weaker(k, d));
    sheet.for_all("the step that its proof omits", &narrow, |&&(k, d)| {
        Ok(BINARY.mccluskey_length(k, d)? <= BINARY.mccluskey_length(d, d)? + k - d)
    });

    let (code, weaker) = (families::griesmer(4, 10)?, BINARY.mccluskey_length(4, 10)?);
    let sum_from = |first: usize| (first..4).map(|i| 10usize.div_ceil(1 << i)).sum::<usize>();
    sheet.check("the right side of (3.4) at k = 4, d = 10", sum_from(1), code.length()).erratum(
        sum_from(0),
        "The sum starts at i = 0, here and in the last line of the proof.",
        format!("The left side is {weaker}, so the inequality fails as printed."),
    );
    let falls_short = |&&(k, d): &&(usize, usize)| {
        d % 2 == 0 && BINARY.mccluskey_length(k, d).ok() < BINARY.griesmer_length(k, d).ok()
    };
    let (k, d) = wide.iter().find(falls_short).context("(3.1) never falls short")?;
    let claim = "the first even d, in order of k, at which (3.1) falls short";
    sheet.check(claim, "k = 4, d = 10", format!("k = {k}, d = {d}"));
    sheet.check("the bound (3.1) on N(4, 10)", 19, weaker);
    sheet.check("the bound (2.10) on N(4, 10)", 20, BINARY.griesmer_length(4, 10)?);
    sheet.check("a code that meets it", "[20, 4, 10]", measure::linear(&code)?);
    Ok(())
}

/// The largest k that (2.10) allows.
fn griesmer_dimension(n: usize, d: usize) -> usize {
    (1..=n).take_while(|&k| BINARY.griesmer_length(k, d).is_ok_and(|least| least <= n)).count()
}

fn plotkin(sheet: &mut Sheet) -> Result<()> {
    let cases = iproduct!(1..=64usize, 2..=24).filter(|&(n, d)| d <= n).collect_vec();
    sheet.for_all("(3.6) and (3.10) give the library's Plotkin bound", &cases, |&&(n, d)| {
        let printed = match n.checked_sub(2 * d) {
            None => BigUint::from(d / (2 * d - n) * 2),
            Some(excess) => BigUint::from(d) << (excess + 2),
        };
        Ok(printed == AnyCodes::BINARY.plotkin_size(n, d)?)
    });
    sheet.for_all("(2.10) allows no larger k than (3.7) or (3.11)", &cases, |&&(n, d)| {
        Ok(griesmer_dimension(n, d) <= BINARY.plotkin_dimension(n, d)?)
    });
    let code = families::griesmer(4, 4)?;
    let relation = match code.length().cmp(&(2 * 4)) {
        Ordering::Less => "< 2d",
        Ordering::Equal => "= 2d",
        Ordering::Greater => "> 2d",
    };
    sheet.check("the sum for k = p + 2 after (3.11), at d = 4", "> 2d", relation).erratum(
        "= 2d",
        "The chain should end in ≥ 2d, which is all that the argument needs.",
        format!("A code of that length measures {}.", measure::linear(&code)?),
    );
    sheet.check("the largest k by (3.11), at n = 10, d = 5", 4, BINARY.plotkin_dimension(10, 5)?);
    sheet.check("the largest k by (2.10), at n = 10, d = 5", 3, griesmer_dimension(10, 5));
    sheet.check("a code with that k", "[10, 3, 5]", measure::linear(&families::griesmer(3, 5)?)?);
    Ok(())
}

fn table_2(sheet: &mut Sheet) -> Result<()> {
    let header =
        ["d", "last k that improves on (2.12)", "its n", "first k where (2.12) is best", "n there"];
    let table = sheet.table("Table 2", header);
    for (d, printed) in TABLE_2 {
        let mut bounds = Vec::new();
        for k in 2..=MAX_DIMENSION {
            let residual = d + BINARY.residual_length(k - 1, d.div_ceil(2))?;
            bounds.push((k, residual, BINARY.hamming_length(k, d)?));
        }
        let last = bounds.iter().rfind(|(_, residual, hamming)| residual > hamming);
        let first = bounds.iter().find(|(_, residual, hamming)| residual < hamming);
        let (&(last_k, improved, _), &(first_k, beaten, best)) =
            last.zip(first).context("the bounds never cross")?;
        table.line([d]);
        table.cell(printed[0], last_k);
        table.cell(printed[1], improved);
        table.cell(printed[2], first_k);
        let cell = table.cell(printed[3], best);
        let volume = AnyCodes::BINARY.sphere_volume(beaten, d / 2)?;
        let evidence = format!(
            "At k = {first_k}, (2.6) gives {beaten}; but a sphere of that length holds {volume} \
             words, more than 2^{}.",
            beaten - first_k
        );
        match (d, printed[3]) {
            (5, "blank") => cell.erratum(33, "The cell is lost.", evidence),
            (17, "88") => cell.erratum(89, "88 is the bound that (2.12) beats there.", evidence),
            _ => {}
        }
    }
    Ok(())
}
