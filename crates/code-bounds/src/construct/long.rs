//! Codes longer than the table, chosen afresh for each question.

use super::plan::{Collector, Offer, Plan};
use super::table::Table;
use super::{bch, combine, families};
use std::ops::RangeInclusive;

/// The code of this length that does best when fitted to the dimension that `dimension` picks for
/// it. A larger dimension comes before a larger distance.
pub(super) fn best(table: &Table, n: usize, dimension: impl Fn(Offer) -> usize) -> Option<Plan> {
    let mut winner = Winner { q: table.order(), n, dimension, best: None };
    families::offer_all(&mut winner);
    bch::offer_codes(&mut winner);
    bch::offer_construction_x(&mut winner, table);
    let half = n.div_ceil(2).min(table.length());
    combine::plotkin(&mut winner, table, half - 1..=half);
    combine::repeat_simplex(&mut winner, table);
    combine::juxtapose(&mut winner, table);
    combine::concatenate_reed_solomon(&mut winner, table);
    for seed in (1..=table.length()).map(|k| table.seed(table.length(), k)) {
        if winner.wants(seed.claim()) {
            winner.keep(seed.clone());
        }
    }
    winner.best
}

struct Winner<F> {
    q: u64,
    n: usize,
    dimension: F,
    /// Already fitted.
    best: Option<Plan>,
}

impl<F: Fn(Offer) -> usize> Collector for Winner<F> {
    fn order(&self) -> u64 {
        self.q
    }

    fn lengths(&self) -> RangeInclusive<usize> {
        self.n..=self.n
    }

    fn wants(&self, offer: Offer) -> bool {
        let k = (self.dimension)(offer);
        let beats =
            |offer: Offer, best: Offer| k > best.code.k || k == best.code.k && offer.beats(best);
        let fitted = offer.fitted(self.n, k).filter(|_| k > 0);
        fitted.is_some_and(|offer| self.best.as_ref().is_none_or(|best| beats(offer, best.claim())))
    }

    fn keep(&mut self, plan: Plan) {
        self.best = plan.fitted(self.n, (self.dimension)(plan.claim()));
    }
}
