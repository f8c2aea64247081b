//! The least dimension that is impossible for one length and distance.

use super::named::griesmer;
use crate::any::formulas;
use crate::integer::{digit_count, last_passing};
use crate::space::Space;
use crate::{Claim, LinearParameters, Reason, Rule};

/// No linear code has these parameters, and so none of a larger dimension.
#[derive(Clone, Debug)]
pub(crate) struct Limit {
    pub(crate) code: LinearParameters,
    pub(crate) reason: Reason,
}

impl Limit {
    pub(crate) fn new(q: u64, code: LinearParameters, rule: Rule, premises: Vec<Reason>) -> Self {
        Self { code, reason: Reason::new(q, Claim::NoLinearCode(code), rule, premises) }
    }

    /// Holds for d > n too, where only the zero code is left.
    pub(super) fn singleton(q: u64, n: usize, d: usize) -> Self {
        let k = (n + 1).saturating_sub(d) + 1;
        Self::new(q, LinearParameters { n, k, d }, Rule::Singleton, Vec::new())
    }

    /// The best of the bounds that need no other code.
    pub(super) fn direct(space: &Space, d: usize) -> Self {
        let (q, n) = (space.q, space.n);
        let mut best = Self::singleton(q, n, d);
        let mut offer = |k, rule| {
            if k < best.code.k {
                best = Self::new(q, LinearParameters { n, k, d }, rule, Vec::new());
            }
        };
        offer(last_passing(1, n + 1, |k| griesmer(q, k, d) <= n) + 1, Rule::Griesmer);
        if let Some((rule, size)) = formulas::all(space, d).into_iter().min_by(|a, b| a.1.cmp(&b.1))
        {
            offer(digit_count(&size, q), rule);
        }
        if d == 4 && q > 2 && (n as u64 - 2) / q >= q {
            offer(n - 4, Rule::Cap);
        } else if d == 4 && q % 2 == 1 && n as u64 > q + 1 {
            offer(n - 3, Rule::Cap);
        }
        best
    }

    /// The limit that follows because `rule` turns `code` into the impossible one.
    pub(super) fn then(&self, rule: Rule, code: LinearParameters) -> Self {
        Self { code, reason: self.reason.then(rule, Claim::NoLinearCode(code)) }
    }

    /// Why dimension k is impossible, if this shows it.
    pub(super) fn excluding(&self, k: usize) -> Option<Reason> {
        (k >= self.code.k)
            .then(|| self.then(Rule::Subcode, LinearParameters { k, ..self.code }).reason)
    }
}
