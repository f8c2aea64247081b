//! `cargo xtask reproduce`: every table and claim of the five papers, recomputed.
//!
//! Each paper is a module, with a file for each part. A part holds the printed values as data, and
//! writes them on a [`Sheet`](sheet::Sheet) beside what it [measures](measure) on real codes.

mod bose;
mod bose_ray_chaudhuri;
mod document;
mod griesmer;
mod measure;
mod paper;
mod print;
mod samples;
mod shapiro_slotnick;
mod sheet;
mod sloane_whitehead;
mod words;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use paper::{Paper, Report};
use sheet::Status;
use std::io;

const PAPERS: [&Paper; 5] = [
    &bose_ray_chaudhuri::PAPER,
    &bose::PAPER,
    &griesmer::PAPER,
    &sloane_whitehead::PAPER,
    &shapiro_slotnick::PAPER,
];

/// Recompute the tables and claims of the papers
#[derive(clap::Args)]
pub(crate) struct Args {
    /// One paper, by its name or the start of it: bose-ray-chaudhuri-1960, bose-1966,
    /// griesmer-1960, sloane-whitehead-1970 or shapiro-slotnick-1959
    #[arg(value_parser = find_paper)]
    paper: Option<&'static Paper>,
    /// Print one JSON object for each claim
    #[arg(long)]
    json: bool,
    /// Also write docs/papers.md
    #[arg(long, conflicts_with_all = ["paper", "check"])]
    write: bool,
    /// Also fail if docs/papers.md is out of date
    #[arg(long, conflicts_with = "paper")]
    check: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let reports = paper::reproduce(&args.paper.map_or(PAPERS.to_vec(), |paper| vec![paper]));
    let print = if args.json { print::json } else { print::text };
    match print(&mut io::stdout().lock(), &reports) {
        // A reader that stops early, such as `head`, does not change the verdict.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => verdict(&reports)?,
    }
    if args.write {
        document::write(&reports)?;
    }
    if args.check {
        document::check(&reports)?;
    }
    Ok(())
}

fn find_paper(name: &str) -> Result<&'static Paper> {
    let start = name.to_lowercase();
    let found = PAPERS.into_iter().filter(|paper| paper.name.starts_with(&start)).collect_vec();
    let names = |papers: &[&Paper]| papers.iter().map(|paper| paper.name).join(", ");
    match found[..] {
        [paper] => Ok(paper),
        [] => bail!("the papers are {}", names(&PAPERS)),
        _ => bail!("more than one name begins so: {}", names(&found)),
    }
}

fn verdict(reports: &[Report]) -> Result<()> {
    let mismatches: usize = reports.iter().map(|report| report.count(Status::Mismatch)).sum();
    ensure!(mismatches == 0, "mismatches between the papers and the library: {mismatches}");
    Ok(())
}

#[cfg(test)]
mod tests;
