use super::BINARY;
use crate::reproduce::words::{list, word};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_linear::families::GriesmerFamily::{self, First, Second};
use codes_linear::{ModularRepresentation, families};
use itertools::{Itertools, iproduct};

/// d, the counts of the types 1 to 16, and the part of Theorem 5. Types 17 to 31 occur once.
const TABLE_3: [(usize, &str, GriesmerFamily); 6] = [
    (7, "0000000000000000", Second),
    (9, "1101000100000001", First),
    (11, "0000000011111111", Second),
    (13, "1101000111111111", First),
    (13, "0000111111111111", Second),
    (15, "1101111111111111", First),
];

/// For each k, the least d of Theorem 5 and the residues of its d modulo 2^(k−1).
const RANGES: [(usize, usize, &str); 2] = [(5, 7, "7–16"), (6, 15, "15–18, 23–32")];

#[derive(Clone, Copy, Debug)]
struct Case {
    part: GriesmerFamily,
    k: usize,
    p: usize,
    h: usize,
}

impl Case {
    fn odd_distance(self) -> usize {
        let Self { k, p, h, .. } = self;
        let common = (h << (k - 1)) + (2..=p).map(|i| 1 << (k - i)).sum::<usize>();
        if self.part == First { common + 1 } else { common - 1 }
    }

    /// The counts n_j of the proof, for the odd distance.
    fn counts(self) -> Vec<usize> {
        let edge = 1usize << (self.k - self.p + 1);
        let is_rarer = |j: usize| {
            if self.part == First { j < edge && !j.is_power_of_two() } else { j <= edge }
        };
        (1..1 << self.k).map(|j| self.h + usize::from(!is_rarer(j))).collect()
    }
}

fn part_name(part: GriesmerFamily) -> &'static str {
    if part == First { "(i)" } else { "(ii)" }
}

/// The parameters of a code that meets the bound.
fn extremal(k: usize, d: usize) -> Result<String> {
    Ok(format!("[{}, {k}, {d}]", BINARY.griesmer_length(k, d)?))
}

fn meets_bound(columns: &ModularRepresentation, k: usize, d: usize) -> Result<bool> {
    Ok(measure::linear(&columns.to_code()?)? == extremal(k, d)?)
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let mut members = Vec::new();
    for (part, h) in iproduct!([First, Second], 0..=2) {
        let cases = (3..=8).flat_map(|k| (2..k).map(move |p| Case { part, k, p, h })).collect_vec();
        let claim = format!("Theorem 5{} at h = {h}, for k ≤ 8 and both its d", part_name(part));
        sheet.for_all(claim, &cases, |case| {
            let (k, d) = (case.k, case.odd_distance());
            let (odd, even) = (part.columns(k, d)?, part.columns(k, d + 1)?);
            Ok(odd.counts() == case.counts()
                && meets_bound(&odd, k, d)?
                && meets_bound(&even, k, d + 1)?)
        });
        members
            .extend(iproduct!(cases, 0..=1).map(|(case, more)| (case, case.odd_distance() + more)));
    }
    sheet.for_all("every such d is at least 2^(k−2) − 1", &members, |(case, d)| {
        Ok(d + 1 >= 1 << (case.k - 2))
    });
    ranges(sheet)?;
    table_3(sheet)?;

    let claim = "Theorem 6: dropping a row leaves a code that meets the bound";
    sheet.for_all(claim, &members, |&&(Case { part, k, .. }, d)| {
        let code = part.columns(k, d)?.reduce()?;
        let shorter = code.to_code()?;
        Ok(code.length() == BINARY.griesmer_length(k - 1, d)?
            && measure::dimension(&shorter)? == k - 1
            && measure::distance(&shorter)? >= d)
    });
    corollary(sheet, &members)
}

fn ranges(sheet: &mut Sheet) -> Result<()> {
    for (k, least, residues) in RANGES {
        let (period, mut distances) = (1 << (k - 1), Vec::new());
        for (d, part) in iproduct!(1..=3 * period, [First, Second]) {
            if let Ok(columns) = part.columns(k, d) {
                distances.extend(meets_bound(&columns, k, d)?.then_some(d));
            }
        }
        sheet.check(format!("the least d of Theorem 5 at k = {k}"), least, list(distances.first()));
        let found = distances.iter().map(|d| (d - 1) % period + 1).sorted().dedup().collect_vec();
        let runs = found
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| format!("{}–{}", run[0], run[run.len() - 1]));
        sheet.check(format!("its d modulo {period} at k = {k}"), residues, list(runs));
    }
    Ok(())
}

fn table_3(sheet: &mut Sheet) -> Result<()> {
    let table = sheet.table("Table 3", ["d", "part", "n₁ to n₁₆", "code"]);
    for (d, printed, part) in TABLE_3 {
        table.line([d.to_string(), part_name(part).to_owned()]);
        table.cell(printed, part.columns(5, d)?.counts()[..16].iter().join(""));
        let counts = word(printed).into_iter().map(|n| n as usize).chain([1; 15]).collect_vec();
        let code = ModularRepresentation::new(&counts)?.to_code()?;
        table.cell(extremal(5, d)?, measure::linear(&code)?);
    }
    Ok(())
}

fn corollary(sheet: &mut Sheet, members: &[(Case, usize)]) -> Result<()> {
    let commonest = |columns: ModularRepresentation| columns.counts().iter().copied().max();
    let claim = "Corollary 1: no column occurs more than h + 1 times";
    sheet.for_all(claim, members, |&&(Case { part, k, .. }, d)| {
        Ok(commonest(part.columns(k, d)?) <= Some(((d - 1) >> (k - 1)) + 1))
    });
    let code = families::griesmer(3, 20)?;
    let most = list(commonest(ModularRepresentation::of(&code)?));
    sheet.check("the most copies of a column in Corollary 1, at k = 3, d = 20", 3 + 1, most).erratum(
        (20 - 1) / 4 + 1,
        "The letter k stands for h in the limit k + 1, in its definition, and in the proof before.",
        format!("The code measures {}, and has only 7 types of column.", measure::linear(&code)?),
    );
    Ok(())
}
