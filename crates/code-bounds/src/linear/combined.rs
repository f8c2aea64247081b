//! The best bounds on one of n, k and d, given the other two.

use super::LinearCodes;
use super::limit::Limit;
use super::named::griesmer;
use super::table::Table;
use crate::any::formulas::JOHNSON_MAX_DISTANCE;
use crate::integer::{divide_up, first_passing, last_passing};
use crate::space::Space;
use crate::{Bound, Bounds, Error, Parameters, Reason, Rule};

/// Where, along a line of parameters, codes stop being known and start being impossible.
pub(super) struct Frontier {
    /// The last value known to be attained.
    pub(super) attained: Bound<usize>,
    /// The last value not known to be impossible.
    pub(super) allowed: Bound<usize>,
    pub(super) omitted: Vec<Rule>,
}

impl Frontier {
    pub(super) fn of_maximum(self) -> Bounds<usize> {
        Bounds::new(self.attained, self.allowed, self.omitted)
    }
}

impl LinearCodes {
    /// The best bounds on the largest dimension. This is Bose's `k_m(n, q)` for `m = d − 1`, and the
    /// logarithm of Shapiro and Slotnick's `B(n, d)`.
    pub fn dimension(&self, length: usize, distance: usize) -> Result<Bounds<usize>, Error> {
        self.any().check(length, distance)?;
        let limit = self.limit(length, distance);
        let allowed = Bound::new(limit.code.k - 1, limit.reason);
        let line = |k| Parameters { n: length, k, d: distance };
        Ok(self.sharpen(self.largest_known(length, distance), allowed, line).of_maximum())
    }

    /// The best bounds on the largest distance.
    pub fn distance(&self, length: usize, dimension: usize) -> Result<Bounds<usize>, Error> {
        let allowed = self.distance_limit(length, dimension)?;
        let line = |d| Parameters { n: length, k: dimension, d };
        let attained = self.last_known(1, allowed.value() + 1, line).ok_or(self.too_long())?;
        Ok(self.sharpen(attained, allowed, line).of_maximum())
    }

    /// An upper bound on the distance that is quick enough to fill a table: after the first call
    /// for a field, lengths up to 256 are looked up.
    ///
    /// For q ≤ 4 it is the upper end of [`distance`](Self::distance). For larger fields that may be
    /// lower, since it goes on to solve linear programmes.
    pub fn distance_limit(&self, length: usize, dimension: usize) -> Result<Bound<usize>, Error> {
        self.check_dimension(length, dimension)?;
        let line = |d| Parameters { n: length, k: dimension, d };
        self.last_allowed(1, length - dimension + 2, line).ok_or(self.too_long())
    }

    /// The best bounds on the least length, Griesmer's `N(k, d)`.
    pub fn length(&self, dimension: usize, distance: usize) -> Result<Bounds<usize>, Error> {
        self.check_without_length(dimension, distance)?;
        let line = |n| Parameters { n, k: dimension, d: distance };
        let too_short = griesmer(self.q, dimension, distance) - 1;
        let attained =
            first_passing(too_short + 1, self.max_length(), |n| self.known(line(n)).is_some())
                .and_then(|n| Some(Bound::new(n, self.known(line(n))?)))
                .ok_or(self.too_long())?;
        let allowed =
            self.last_allowed(*attained.value(), too_short, line).ok_or(self.too_long())?;
        let frontier = self.sharpen(attained, allowed, line);
        Ok(Bounds::new(frontier.allowed, frontier.attained, frontier.omitted))
    }

    pub(super) fn last_known(
        &self,
        known: usize,
        impossible: usize,
        line: impl Fn(usize) -> Parameters,
    ) -> Option<Bound<usize>> {
        let value = last_passing(known, impossible, |at| self.known(line(at)).is_some());
        Some(Bound::new(value, self.known(line(value))?))
    }

    pub(super) fn last_allowed(
        &self,
        possible: usize,
        impossible: usize,
        line: impl Fn(usize) -> Parameters,
    ) -> Option<Bound<usize>> {
        let value = last_passing(possible, impossible, |at| self.excluding(line(at)).is_none());
        let beyond = if impossible > possible { value + 1 } else { value - 1 };
        Some(Bound::new(value, self.excluding(line(beyond))?))
    }

    /// Narrows a gap with the methods that are too slow for a table.
    pub(super) fn sharpen(
        &self,
        attained: Bound<usize>,
        allowed: Bound<usize>,
        line: impl Fn(usize) -> Parameters,
    ) -> Frontier {
        let open = line(*allowed.value());
        let mut omitted = vec![Rule::LinearDelsarte];
        if open.d > JOHNSON_MAX_DISTANCE {
            omitted.push(Rule::Johnson);
        }
        if open.n > Table::MAX_LENGTH {
            omitted.extend([Rule::Shortening, Rule::Puncturing, Rule::ConstructionB]);
        }
        Frontier { attained, allowed, omitted }
    }

    pub(super) fn excluding(&self, code: Parameters) -> Option<Reason> {
        self.limit(code.n, code.d).excluding(code.k)
    }

    fn limit(&self, n: usize, d: usize) -> Limit {
        if d > n {
            return Limit::singleton(self.q, n, d);
        }
        if n <= Table::MAX_LENGTH {
            return Table::serving(self.q, n).limit(n, d);
        }
        let direct = |n, d| Limit::direct(&Space::new(self.q, n), d);
        let mut best = direct(n, d);
        let mut offer = |premise: Limit, rule, cost| {
            let k = premise.code.k + cost;
            if k < best.code.k {
                best = premise.then(rule, Parameters { n, k, d });
            }
        };
        match (self.q, d % 2) {
            (2, 1) => offer(direct(n + 1, d + 1), Rule::Parity, 0),
            (2, _) => offer(direct(n - 1, d - 1), Rule::Puncturing, 0),
            _ => {}
        }
        if d > 2 {
            offer(self.limit(n - d, divide_up(d, self.q)), Rule::Residual, 1);
        }
        best
    }
}
