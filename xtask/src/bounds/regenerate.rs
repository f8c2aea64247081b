//! Proves the stored results of the linear programme afresh.

use anyhow::{Context, Result, bail};
use code_bounds::LinearCodes;
use std::fs;

const FILE: &str = "crates/code-bounds/data/refuted.txt";
/// Each order, with the longest length stored. The work grows as the fifth power of the length.
const FIELDS: [(u64, usize); 3] = [(2, 129), (3, 112), (4, 64)];
const HEADER: &str = "\
# Linear codes that do not exist, each refuted with a certificate checked in exact arithmetic.
# Written by `cargo xtask bounds regenerate`; do not edit. A line is q, n, then k,d for each code.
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
    let refuted = LinearCodes::new(q)?.survey().map(|refutation| refutation.parameters());
    let refuted: Vec<_> = refuted
        .take_while(|code| code.length() <= max_length)
        .inspect(|code| eprintln!("q = {q}: no {code} code"))
        .collect();
    let lines = refuted.chunk_by(|a, b| a.length() == b.length()).map(|codes| {
        let pairs = codes.iter().map(|code| format!(" {},{}", code.dimension(), code.distance()));
        format!("{q} {}{}", codes[0].length(), pairs.collect::<String>())
    });
    Ok(lines.collect())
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
        let proved = prove(2, 14).unwrap();
        assert!(compare("# note\n2 13 5,6\n2 99 1,1\n", &proved, 14).is_ok());
        assert!(compare("2 13 4,6\n", &proved, 14).is_err());
        assert!(compare("2 13 5,6\n2 14 5,6\n", &proved, 14).is_err());
        assert!(compare("", &proved, 14).is_err());
    }
}
