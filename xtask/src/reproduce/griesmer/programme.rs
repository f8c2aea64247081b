use super::BINARY;
use crate::reproduce::samples::small_codes;
use crate::reproduce::words::weight;
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::{Context, Result, ensure};
use code_bounds::GriesmerProgramme;
use codes_linear::{Code, ModularRepresentation};
use itertools::{Itertools, iproduct};
use std::collections::BTreeMap;
use std::time::Duration;

const MAX_DIMENSION: usize = 5;
const MAX_DISTANCE: usize = 26;

/// N(k, d): the length of a measured code that the programme proves to be the shortest.
fn optimum(k: usize, d: usize) -> Result<usize> {
    let solution = GriesmerProgramme::uniform(k, d)?.time_limit(Duration::from_secs(600)).solve();
    let code = ModularRepresentation::new(solution.column_counts())?.to_code()?;
    ensure!(solution.is_optimal(), "N({k}, {d}) is not settled");
    ensure!(
        measure::dimension(&code)? == k && measure::distance(&code)? >= d,
        "the solution for N({k}, {d}) is no such code"
    );
    Ok(code.length())
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let cases = iproduct!(1..=MAX_DIMENSION, 1..=MAX_DISTANCE).collect_vec();
    let solve = |&(k, d): &(usize, usize)| optimum(k, d).map(|length| ((k, d), length));
    let optima: BTreeMap<(usize, usize), usize> = cases.iter().map(solve).try_collect()?;
    let n = |k, d| optima[&(k, d)];

    let header = ["d".into()].into_iter().chain((1..=MAX_DIMENSION).map(|k| format!("k={k}")));
    let title = "N(k, d) by (1.3), with the bound of Theorem 2 in brackets where that is lower";
    let table = sheet.table(title, header);
    for d in (3..=MAX_DISTANCE).step_by(2) {
        let mut line = vec![d.to_string()];
        for k in 1..=MAX_DIMENSION {
            let (length, bound) = (n(k, d), BINARY.griesmer_length(k, d)?);
            line.push(if length == bound {
                length.to_string()
            } else {
                format!("({bound}) {length}")
            });
        }
        table.line(line);
    }

    sheet.for_all("N(1, d) = d", 1..=MAX_DISTANCE, |&d| Ok(n(1, d) == d));
    sheet.for_all("Theorem 1 on the optima", cases.iter().filter(|case| case.0 > 1), |&&(k, d)| {
        Ok(n(k, d) >= d + n(k - 1, d.div_ceil(2)))
    });
    let (up, down) = (2 + n(1, 3usize.div_ceil(2)), 2 + n(1, 3 / 2));
    sheet.check("the bound (2.6) on N(2, 2)", up, n(2, 2)).erratum(
        down,
        "(d + 1)/2 is rounded down, as everywhere else in the paper, not up.",
        format!("The parity code has length {}, which the printed bound forbids.", n(2, 2)),
    );
    let claim = "Table 1 is only a bound: N(5, 5) is one above it";
    sheet.holds(claim, n(5, 5) == BINARY.griesmer_hamming_length(5, 5)? + 1);
    sheet.for_all("Theorems 2 and 3 on the optima", &cases, |&&(k, d)| {
        Ok(n(k, d) >= BINARY.griesmer_length(k, d)?.max(BINARY.griesmer_hamming_length(k, d)?))
    });
    let even = cases.iter().filter(|case| case.1 % 2 == 0);
    sheet.for_all("an even d costs one more position than d − 1", even, |&&(k, d)| {
        Ok(n(k, d) == n(k, d - 1) + 1)
    });

    let codes = small_codes(2, 14)?.into_iter().filter(|code| code.dimension() > Some(1));
    sheet.for_all("Lemma 3: the residual code has at least half the distance", codes, |code| {
        let (k, d) = (measure::dimension(code)?, measure::distance(code)?);
        let lightest = code.words()?.find(|word| weight(word) == d).context("no lightest word")?;
        let residual = code.residual(&lightest)?;
        Ok((residual.length(), measure::dimension(&residual)?) == (code.length() - d, k - 1)
            && 2 * measure::distance(&residual)? >= d)
    });
    Ok(())
}
