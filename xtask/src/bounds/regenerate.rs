//! Proves the stored results afresh.

use anyhow::{Context, Result, bail};
use code_bounds::{Claim, LinearCodes, Rule};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

const FILE: &str = "crates/code-bounds/data/refuted.txt";
/// Each order, with the longest length stored. The work grows as the fifth power of the length.
const FIELDS: [(u64, usize); 3] = [(2, 129), (3, 112), (4, 64)];
const HEADER: &str = "\
# Linear codes that do not exist. Written by `cargo xtask bounds regenerate`; do not edit.
# A line is q, n, then k,d for each code. A linear programme refutes it, with a certificate checked
# in exact arithmetic; or, where there is a star, a classification of its shortened codes.
";

/// Prove every stored result again, and write the file
#[derive(clap::Args)]
pub(super) struct Args {
    /// Compare with the file in place of writing it
    #[arg(long)]
    check: bool,
    /// Check only the lengths up to this
    #[arg(long, requires = "check", value_name = "N")]
    max_n: Option<usize>,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let path = crate::workspace::root().join(FILE);
    let max_length = args.max_n.unwrap_or(usize::MAX);
    let mut lines = Vec::new();
    for (q, longest) in FIELDS {
        lines.extend(prove(q, longest.min(max_length))?);
    }
    if args.check {
        compare(&fs::read_to_string(path).context(FILE)?, &lines, max_length)?;
        println!("{FILE}: {} lines proved again", lines.len());
        return Ok(());
    }
    fs::write(path, format!("{HEADER}{}\n", lines.join("\n"))).context(FILE)
}

fn prove(q: u64, max_length: usize) -> Result<Vec<String>> {
    let mut lines = BTreeMap::new();
    for reason in LinearCodes::new(q)?.survey() {
        let Claim::NoLinearCode(code) = reason.claim() else { bail!("unexpected: {reason}") };
        if code.length() > max_length {
            break;
        }
        eprintln!("q = {q}: {reason}");
        let mark = if *reason.rule() == Rule::Classification { "*" } else { "" };
        let line = lines.entry(code.length()).or_insert_with(|| format!("{q} {}", code.length()));
        write!(line, " {},{}{mark}", code.dimension(), code.distance())?;
    }
    Ok(lines.into_values().collect())
}

fn compare(stored: &str, proved: &[String], max_length: usize) -> Result<()> {
    let length = |line: &str| line.split(' ').nth(1).and_then(|n| n.parse().ok()).unwrap_or(0);
    let mut stored =
        stored.lines().filter(|line| !line.starts_with('#') && length(line) <= max_length);
    let mut proved = proved.iter().map(String::as_str);
    loop {
        match (stored.next(), proved.next()) {
            (None, None) => return Ok(()),
            (old, new) if old == new => {}
            (old, new) => bail!(
                "{FILE} has `{}` where the proofs give `{}`; run `cargo xtask bounds regenerate`",
                old.unwrap_or_default(),
                new.unwrap_or_default()
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_false_or_missing_line_fails_the_check() {
        let proved = vec!["2 13 5,6".to_string()];
        assert!(compare("# note\n2 13 5,6\n2 99 1,1\n", &proved, 14).is_ok());
        assert!(compare("2 13 4,6\n", &proved, 14).is_err());
        assert!(compare("2 13 5,6\n2 14 5,6\n", &proved, 14).is_err());
        assert!(compare("", &proved, 14).is_err());
    }
}
