//! The file of base codes, and the table that follows from it.

use super::goal::Goal;
use crate::best::{bare, read_base_codes};
use code_bounds::{BaseCode, BestCodes, LinearCodes};
use codes_combinators::codes_linear::analysis::{Search, Verdict};
use codes_combinators::{Code, Recipe};
use std::io::Write;
use std::path::{Path, PathBuf};

pub(super) struct Ledger {
    path: PathBuf,
    codes: BestCodes,
    /// The upper bound on the distance, by length and dimension.
    limits: Vec<Vec<usize>>,
    engine: Search,
    /// Goals whose proof took too long.
    undecided: Vec<Goal>,
    finds: usize,
}

impl Ledger {
    pub(super) fn open(
        path: &Path,
        q: u64,
        max_length: usize,
        engine: Search,
    ) -> anyhow::Result<Self> {
        let bounds = LinearCodes::new(q)?;
        let row = |n| (1..=n).map(|k| Ok(*bounds.distance_limit(n, k)?.value())).collect();
        Ok(Self {
            path: path.to_owned(),
            codes: BestCodes::with_base_codes(q, &read_base_codes(path)?)?,
            limits: (0..=max_length).map(row).collect::<anyhow::Result<_>>()?,
            engine,
            undecided: Vec::new(),
            finds: 0,
        })
    }

    pub(super) fn codes(&self) -> &BestCodes {
        &self.codes
    }

    pub(super) fn finds(&self) -> usize {
        self.finds
    }

    /// The distance that the table has, or 0 outside it.
    pub(super) fn distance(&self, n: usize, k: usize) -> usize {
        let code = (n <= BestCodes::TABLE_LENGTH).then(|| self.codes.largest_distance(n, k).ok());
        code.flatten().map_or(0, |code| code.parameters().distance())
    }

    pub(super) fn is_possible(&self, Goal { n, k, d }: Goal) -> bool {
        self.limits
            .get(n)
            .and_then(|row| row.get(k.checked_sub(1)?))
            .is_some_and(|&limit| d <= limit)
    }

    /// Whether such a code would be news, and might be proved.
    pub(super) fn wants(&self, goal: Goal) -> bool {
        let is_harder = |other: &Goal| goal.k >= other.k && goal.d >= other.d && goal.n <= other.n;
        self.is_possible(goal)
            && goal.d > self.distance(goal.n, goal.k)
            && !self.undecided.iter().any(is_harder)
    }

    /// Records the code if it is news and the engine proves this distance. Returns whether it did.
    pub(super) fn submit(&mut self, recipe: &str, d: usize) -> anyhow::Result<bool> {
        let code = recipe.parse::<Recipe>()?.build()?;
        let goal = Goal { n: code.length(), k: code.dimension().unwrap_or(0), d };
        let q = self.codes.alphabet_size();
        let line = format!("{q} {} {} {d} {recipe}", goal.n, goal.k);
        // A recipe that is nested too deep is no base code.
        let Some(find) = line.parse::<BaseCode>().ok().filter(|_| self.wants(goal)) else {
            return Ok(false);
        };
        let by_theorem = code.distance().is_some_and(|proven| proven.lower() >= d);
        match if by_theorem {
            Verdict::Yes
        } else {
            self.engine.distance_is_at_least(&bare(&code)?, d)?
        } {
            Verdict::Yes => {}
            Verdict::No => return Ok(false),
            Verdict::Undecided => {
                self.undecided.push(goal);
                return Ok(false);
            }
        }
        println!("{find}");
        // One write, so that searches can share the file. Reading it back brings in their finds.
        let mut file = std::fs::OpenOptions::new().append(true).open(&self.path)?;
        file.write_all(format!("{find}\n").as_bytes())?;
        self.codes = BestCodes::with_base_codes(q, &read_base_codes(&self.path)?)?;
        self.finds += 1;
        Ok(true)
    }
}
