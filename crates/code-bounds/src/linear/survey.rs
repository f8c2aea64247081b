//! The costly results for all short lengths: proving them, and reading them back.

use super::delsarte::Refutation;
use super::limit::Limit;
use super::table::Table;
use super::{LinearCodes, classify};
use crate::{LinearParameters, Reason, Rule};

/// A line holds q, n, and then `k,d` for each code refuted at that length. A star marks those that
/// were classified; the linear programme refuted the others.
const STORED: &str = include_str!("../../data/refuted.txt");

/// The length up to which the file speaks for a field.
pub(super) fn stored_length(q: u64) -> usize {
    let key = format!("{q} ");
    let last = STORED.lines().rev().find_map(|line| line.strip_prefix(&key)?.split(' ').next());
    last.and_then(|length| length.parse().ok()).unwrap_or(0)
}

/// The codes of one length that [`LinearCodes::survey`] refuted when the file was last written.
pub(super) fn stored(q: u64, n: usize) -> Vec<Limit> {
    let key = format!("{q} {n} ");
    let pairs =
        STORED.lines().filter_map(|line| line.strip_prefix(&key)).flat_map(str::split_whitespace);
    let parse = |pair: &str| {
        let rule = if pair.ends_with('*') { Rule::Classification } else { Rule::LinearDelsarte };
        let (k, d) = pair.trim_end_matches('*').split_once(',')?;
        Some(Limit::new(
            q,
            LinearParameters { n, k: k.parse().ok()?, d: d.parse().ok()? },
            rule,
            Vec::new(),
        ))
    };
    pairs.filter_map(parse).collect()
}

impl LinearCodes {
    /// Proves, from nothing, the costly results that the other methods look up.
    ///
    /// It takes every length in turn, up to the limit of [`refute`](Self::refute), and yields each
    /// impossible code that the cheap rules miss, by [`Rule::LinearDelsarte`] or, for a few binary
    /// codes, [`Rule::Classification`]. It works as the iterator is advanced, for minutes in all.
    pub fn survey(&self) -> impl Iterator<Item = Reason> + use<> {
        let codes = *self;
        let last = self.any().programme_max_length() + usize::from(self.q == 2);
        let mut table = Table::empty(self.q);
        (1..=last).flat_map(move |_| codes.survey_next_length(&mut table))
    }

    fn survey_next_length(&self, table: &mut Table) -> Vec<Reason> {
        let shorter = table.clone();
        table.grow(&[]);
        let n = table.length();
        let mut found = Vec::new();
        // A dimension that survived at a larger distance, or a shorter length, would survive again.
        let mut survivor = 0;
        for d in (3..=n).rev().filter(|d| self.q > 2 || d % 2 == 0) {
            survivor = survivor.max(shorter.impossible_dimension(n - 1, d) - 1);
            while table.impossible_dimension(n, d) - 1 > survivor {
                let code = LinearParameters { n, k: table.impossible_dimension(n, d) - 1, d };
                match self.refuting_rule(code, &shorter, table) {
                    Some(rule) => {
                        let limit = Limit::new(self.q, code, rule, Vec::new());
                        found.push(limit.reason.clone());
                        table.record(&[limit]);
                    }
                    None => survivor = code.k,
                }
            }
        }
        found
    }

    fn refuting_rule(
        &self,
        code: LinearParameters,
        shorter: &Table,
        table: &Table,
    ) -> Option<Rule> {
        if self.known(code).is_some() {
            return None;
        }
        if Refutation::find(self.q, code, shorter).is_some() {
            return Some(Rule::LinearDelsarte);
        }
        if self.q != 2 || !classify::WORTH_TRYING.contains(&code) {
            return None;
        }
        let dual = |d| LinearParameters { n: code.n, k: code.n - code.k, d };
        let dual_distance = (1..).find(|&d| table.excludes(dual(d + 1)))?;
        (!classify::exists(code, dual_distance)).then_some(Rule::Classification)
    }
}
