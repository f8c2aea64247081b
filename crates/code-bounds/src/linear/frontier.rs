//! Moving one parameter until codes stop existing.

use super::delsarte::Refutation;
use super::limit::Limit;
use super::survey::stored_length;
use super::table::Table;
use super::{LinearCodes, check_search};
use crate::any::formulas::JOHNSON_MAX_DISTANCE;
use crate::integer::{first_passing, last_passing};
use crate::{Bound, Bounds, LinearParameters, Rule};

/// Where, along a line of parameters, codes stop being known and start being impossible.
pub(super) struct Frontier {
    /// The last value known to be attained.
    pub(super) attained: Bound<usize>,
    /// The last value not known to be impossible.
    pub(super) allowed: Bound<usize>,
    pub(super) omitted: Vec<Rule>,
}

impl Frontier {
    fn gap(&self) -> usize {
        self.allowed.value().abs_diff(*self.attained.value())
    }

    /// The value some steps from the allowed end, towards the attained one.
    fn inside(&self, steps: usize) -> usize {
        let allowed = *self.allowed.value();
        if allowed > *self.attained.value() { allowed - steps } else { allowed + steps }
    }

    pub(super) fn of_maximum(self) -> Bounds<usize> {
        Bounds::new(self.attained, self.allowed, self.omitted)
    }
}

impl LinearCodes {
    pub(super) fn last_known(
        &self,
        known: usize,
        impossible: usize,
        line: impl Fn(usize) -> LinearParameters,
    ) -> Option<Bound<usize>> {
        let value = last_passing(known, impossible, |at| self.known(line(at)).is_some());
        Some(Bound::new(value, self.known(line(value))?))
    }

    pub(super) fn last_allowed(
        &self,
        possible: usize,
        impossible: usize,
        line: impl Fn(usize) -> LinearParameters,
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
        line: impl Fn(usize) -> LinearParameters,
    ) -> Frontier {
        let mut frontier = Frontier { attained, allowed, omitted: Vec::new() };
        self.sharpen_by_search(&mut frontier, &line);
        let open = line(*frontier.allowed.value());
        if open.n > self.any().programme_max_length() {
            frontier.omitted.push(Rule::LinearDelsarte);
        } else if open.n > stored_length(self.q) {
            self.sharpen_by_programme(&mut frontier, &line);
        }
        if open.d > JOHNSON_MAX_DISTANCE {
            frontier.omitted.push(Rule::Johnson);
        }
        if open.n > Table::MAX_LENGTH {
            frontier.omitted.extend([Rule::Shortening, Rule::Puncturing, Rule::ConstructionB]);
        }
        frontier
    }

    fn sharpen_by_search(
        &self,
        frontier: &mut Frontier,
        line: &impl Fn(usize) -> LinearParameters,
    ) {
        while frontier.gap() > 0 {
            let next = frontier.inside(frontier.gap() - 1);
            match check_search::exists(self.q, line(next)) {
                Some(true) => {
                    frontier.attained = Bound::new(next, self.exists(line(next), Rule::Search))
                }
                Some(false) => self.rule_out(frontier, frontier.gap(), Rule::Search, line),
                None => return,
            }
        }
    }

    fn sharpen_by_programme(
        &self,
        frontier: &mut Frontier,
        line: &impl Fn(usize) -> LinearParameters,
    ) {
        let survives = |steps| {
            let code = line(frontier.inside(steps));
            steps == frontier.gap()
                || code.n > self.any().programme_max_length()
                || Refutation::find(self.q, code, &Table::up_to(self.q, code.n - 1)).is_none()
        };
        if let Some(steps @ 1..) = first_passing(0, frontier.gap(), survives) {
            self.rule_out(frontier, steps, Rule::LinearDelsarte, line);
        }
    }

    /// Moves the allowed end in, since `rule` excludes the last value that it passes.
    fn rule_out(
        &self,
        frontier: &mut Frontier,
        steps: usize,
        rule: Rule,
        line: &impl Fn(usize) -> LinearParameters,
    ) {
        let limit = Limit::new(self.q, line(frontier.inside(steps - 1)), rule, Vec::new());
        frontier.allowed = Bound::new(frontier.inside(steps), limit.reason);
    }
}
