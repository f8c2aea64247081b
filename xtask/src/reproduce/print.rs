//! Reports on standard output.

use super::paper::Report;
use super::sheet::{Entry, Line, Row, Status, Table};
use itertools::Itertools;
use serde_json::json;
use std::io::{Result, Write};

/// Text begins to the right of the statuses.
const MARGIN: &str = "            ";

pub(super) fn json(out: &mut dyn Write, reports: &[Report]) -> Result<()> {
    for report in reports {
        for (label, row) in report.rows() {
            let mut object = json!({
                "paper": report.paper.name,
                "claim": format!("{label}: {}", row.claim),
                "printed": row.printed,
                "computed": row.computed,
                "status": row.status().name(),
            });
            if let Some(erratum) = &row.erratum {
                object["corrected"] = json!(erratum.corrected);
                object["reason"] = json!(erratum.reason);
                object["evidence"] = json!(erratum.evidence);
            }
            writeln!(out, "{object}")?;
        }
    }
    Ok(())
}

pub(super) fn text(out: &mut dyn Write, reports: &[Report]) -> Result<()> {
    for Report { paper, sheets } in reports {
        let heading = format!("{}: {}", paper.authors, paper.title);
        writeln!(out, "{heading}\n{}", "=".repeat(heading.chars().count()))?;
        for sheet in sheets {
            writeln!(out, "\n{}  {}", sheet.label, sheet.title)?;
            for entry in &sheet.entries {
                match entry {
                    Entry::Claim(row) => claim(out, row)?,
                    Entry::Table(grid) => table(out, grid)?,
                }
            }
        }
        writeln!(out)?;
    }
    writeln!(out, "{:<24} {:>6} {:>8} {:>9}", "paper", "match", "erratum", "mismatch")?;
    for report in reports {
        let [matches, errata, mismatches] =
            [Status::Match, Status::Erratum, Status::Mismatch].map(|status| report.count(status));
        writeln!(out, "{:<24} {matches:>6} {errata:>8} {mismatches:>9}", report.paper.name)?;
    }
    Ok(())
}

fn claim(out: &mut dyn Write, row: &Row) -> Result<()> {
    let (status, Row { claim, printed, computed, erratum }) = (row.status(), row);
    write!(out, "  {:<10}{claim}: ", status.name())?;
    if status == Status::Match {
        return writeln!(out, "{computed}");
    }
    writeln!(out, "printed {printed}; computed {computed}")?;
    if let Some(erratum) = erratum {
        if status == Status::Mismatch {
            writeln!(out, "{MARGIN}  The listed correction is {}.", erratum.corrected)?;
        }
        writeln!(out, "{MARGIN}  {}\n{MARGIN}  {}", erratum.reason, erratum.evidence)?;
    }
    Ok(())
}

/// Shows the computed values. A cell that differs from the paper is marked, and explained below.
fn table(out: &mut dyn Write, table: &Table) -> Result<()> {
    let shown = |row: &Row| match row.status() {
        Status::Match => row.computed.clone(),
        Status::Erratum => format!("*{}", row.computed),
        Status::Mismatch => format!("!{}", row.computed),
    };
    let texts =
        |line: &Line| line.keys.iter().cloned().chain(line.cells.iter().map(shown)).collect();
    let grid =
        [table.header.clone()].into_iter().chain(table.lines.iter().map(texts)).collect_vec();
    let width = |column: usize| {
        grid.iter().filter_map(|line| line.get(column)).map(|text| text.chars().count()).max()
    };
    writeln!(out, "\n{MARGIN}{}", table.title)?;
    for line in &grid {
        let padded = line.iter().enumerate().map(|(column, text)| {
            format!("{text:>width$}", width = width(column).unwrap_or_default())
        });
        writeln!(out, "{MARGIN}{}", padded.format("  "))?;
    }
    writeln!(out)?;
    let cells = table.lines.iter().flat_map(|line| &line.cells);
    cells.filter(|row| row.status() != Status::Match).try_for_each(|row| claim(out, row))
}
