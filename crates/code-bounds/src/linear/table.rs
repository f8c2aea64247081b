//! Limits for all short lengths, closed under the rules that turn one code into another.

use super::limit::Limit;
use super::survey::stored;
use crate::integer::divide_up;
use crate::space::Space;
use crate::{LinearParameters, Reason, Rule};
use std::sync::{Arc, Mutex, PoisonError};

/// `rows[n][d − 1]` is the limit for length n and distance d ≤ n.
#[derive(Clone)]
pub(crate) struct Table {
    q: u64,
    rows: Vec<Vec<Limit>>,
}

impl Table {
    /// The longest length that a table serves.
    pub(super) const MAX_LENGTH: usize = 256;

    const REMEMBERED: usize = 8;

    /// The table that answers for length n. Only two sizes exist, so that an answer does not depend
    /// on what was asked before.
    pub(super) fn serving(q: u64, n: usize) -> Arc<Self> {
        static TABLES: Mutex<Vec<Arc<Table>>> = Mutex::new(Vec::new());

        // One more row lets the parity rule reach the last one.
        let length =
            1 + if n <= Self::MAX_LENGTH / 2 { Self::MAX_LENGTH / 2 } else { Self::MAX_LENGTH };
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(table) = tables.iter().find(|table| table.q == q && table.length() == length) {
            return Arc::clone(table);
        }
        let table = Arc::new(Self::up_to(q, length));
        tables.insert(0, Arc::clone(&table));
        tables.truncate(Self::REMEMBERED);
        table
    }

    pub(crate) fn empty(q: u64) -> Self {
        Self { q, rows: vec![Vec::new()] }
    }

    /// All that follows from the formulas and the stored results for lengths up to `length`.
    pub(crate) fn up_to(q: u64, length: usize) -> Self {
        let mut table = Self::empty(q);
        for n in 1..=length {
            table.grow(&stored(q, n));
        }
        table
    }

    pub(crate) fn length(&self) -> usize {
        self.rows.len() - 1
    }

    /// Adds the next length, at which some codes have been refuted.
    pub(crate) fn grow(&mut self, refuted: &[Limit]) {
        let space = Space::new(self.q, self.rows.len());
        self.rows.push((1..=space.n).map(|d| Limit::direct(&space, d)).collect());
        self.close();
        self.record(refuted);
    }

    pub(crate) fn record(&mut self, refuted: &[Limit]) {
        for limit in refuted {
            if !self.excludes(limit.code) {
                self.rows[limit.code.n][limit.code.d - 1] = limit.clone();
            }
        }
        self.close();
    }

    pub(super) fn limit(&self, n: usize, d: usize) -> Limit {
        self.rows[n].get(d - 1).cloned().unwrap_or_else(|| Limit::singleton(self.q, n, d))
    }

    /// The least dimension that is known to be impossible.
    pub(crate) fn impossible_dimension(&self, n: usize, d: usize) -> usize {
        self.rows[n].get(d - 1).map_or(1, |limit| limit.code.k)
    }

    pub(crate) fn excludes(&self, code: LinearParameters) -> bool {
        code.k >= self.impossible_dimension(code.n, code.d)
    }

    pub(crate) fn excluding(&self, code: LinearParameters) -> Option<Reason> {
        self.limit(code.n, code.d).excluding(code.k)
    }

    /// Applies the rules until nothing changes, going back only as far as changes reach.
    fn close(&mut self) {
        let mut first = self.length().saturating_sub(1).max(1);
        loop {
            let mut first_changed = None;
            for n in first..=self.length() {
                for d in 2..=n {
                    while let Some(better) = self.improve(n, d) {
                        self.rows[n][d - 1] = better;
                        first_changed.get_or_insert(n);
                    }
                }
            }
            let Some(n) = first_changed else { return };
            first = (n - 1).max(1);
        }
    }

    fn improve(&self, n: usize, d: usize) -> Option<Limit> {
        let current = self.impossible_dimension(n, d);
        let longer = n < self.length();
        // Each rule, the length and distance that it leaves, and the dimensions that it costs.
        let derivations = [
            (longer && self.q == 2 && d % 2 == 1).then_some((Rule::Parity, n + 1, d + 1, 0)),
            Some((Rule::Puncturing, n - 1, d - 1, 0)),
            Some((Rule::Shortening, n - 1, d, 1)),
            Some((Rule::Residual, n - d, divide_up(d, self.q), 1)),
            longer.then_some((Rule::Padding, n + 1, d, 0)),
        ];
        for (rule, length, distance, cost) in derivations.into_iter().flatten() {
            let k = self.impossible_dimension(length, distance) + cost;
            if k < current {
                return Some(self.limit(length, distance).then(rule, LinearParameters { n, k, d }));
            }
        }
        self.construction_b(LinearParameters { n, k: current - 1, d })
    }

    fn construction_b(&self, code: LinearParameters) -> Option<Limit> {
        let dual = LinearParameters {
            n: code.n,
            k: code.n - code.k,
            d: least_dual_distance(code, |other| self.excludes(other)),
        };
        if !self.excludes(dual) {
            return None;
        }
        let shortened = shortened_on_dual_word(code, dual.d - 1);
        let premises = vec![self.excluding(dual)?, self.excluding(shortened)?];
        Some(Limit::new(self.q, code, Rule::ConstructionB, premises))
    }
}

pub(crate) fn shortened_on_dual_word(code: LinearParameters, weight: usize) -> LinearParameters {
    LinearParameters { n: code.n - weight, k: code.k + 1 - weight, d: code.d }
}

/// The least dual distance that a code can have: a lighter dual word would shorten it to an
/// impossible code.
pub(crate) fn least_dual_distance(
    code: LinearParameters,
    impossible: impl Fn(LinearParameters) -> bool,
) -> usize {
    let most = code.k.min(code.n);
    (1..=most).find(|&s| !impossible(shortened_on_dual_word(code, s))).unwrap_or(most + 1)
}
