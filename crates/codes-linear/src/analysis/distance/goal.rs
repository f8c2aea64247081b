//! What a search wants to know, and what it knows so far.

use crate::analysis::run::{Run, Stop};
use crate::{Distance, Error, analysis::walk::Sink};
use alloc::vec::Vec;
use core::ops::ControlFlow;
use gf_core::Element;

#[derive(Clone, Copy, Debug)]
pub(super) enum Aim {
    /// The exact distance, and a word of that weight.
    Witness,
    /// The exact distance.
    Interval,
    /// Only whether the distance reaches this.
    AtLeast(usize),
}

#[derive(Debug)]
pub(super) struct Knowledge {
    aim: Aim,
    claimed: Distance,
    pub(super) lower: usize,
    pub(super) upper: usize,
    /// Whether the search has itself met the upper end.
    attained: bool,
    witness: Option<Vec<Element>>,
}

impl Knowledge {
    pub(super) fn new(claimed: Distance, aim: Aim) -> Self {
        let (lower, upper) = (claimed.lower(), claimed.upper());
        Self { aim, claimed, lower, upper, attained: false, witness: None }
    }

    /// Only a word lighter than this is news. It never rises.
    pub(super) fn below(&self) -> usize {
        match self.aim {
            Aim::Witness if !self.attained => self.upper + 1,
            Aim::AtLeast(distance) if distance > self.upper => 0,
            Aim::AtLeast(distance) => distance,
            _ => self.upper,
        }
    }

    /// A word this light settles the question.
    pub(super) fn enough(&self) -> usize {
        match self.aim {
            Aim::AtLeast(distance) => distance.saturating_sub(1),
            _ => self.lower,
        }
    }

    pub(super) fn is_settled(&self) -> bool {
        self.lower >= self.below()
    }

    /// Notes that every word lighter than `bound` has been looked at.
    pub(super) fn raise(&mut self, bound: usize) {
        self.lower = self.lower.max(bound.min(self.below()));
    }

    /// Notes a weight that is [news](Self::below).
    pub(super) fn record(&mut self, weight: usize, witness: Option<Vec<Element>>) {
        (self.upper, self.attained, self.witness) = (weight, true, witness);
    }

    /// Notes the exact distance, found without a word.
    pub(super) fn conclude(&mut self, distance: usize) {
        if distance < self.upper {
            (self.upper, self.attained, self.witness) = (distance, false, None);
        }
        self.lower = self.lower.max(distance);
    }

    pub(super) fn interval(&self) -> Result<Distance, Error> {
        Distance::between(self.lower, self.upper).ok_or_else(|| {
            Error::invalid("the assumed distance", self.claimed, "a search has disproved it")
        })
    }

    pub(super) fn into_witness(self) -> Option<Vec<Element>> {
        self.witness
    }

    /// Walks `count` units that cost `steps` in all, and keeps the lightest word.
    ///
    /// Of equally good words, that of the earliest unit wins, whichever thread finishes first.
    pub(super) fn look(
        &mut self,
        run: &mut Run,
        count: u64,
        steps: f64,
        walk: impl Fn(u64, &mut dyn Sink) + Sync,
    ) -> Result<(), Stop> {
        let (below, enough) = (self.below(), self.enough());
        let mut best = None;
        let work = |unit| {
            let mut sink = Lightest { below, enough, found: None };
            walk(unit, &mut sink);
            sink.found
        };
        let outcome = run.units(count, steps, work, |unit, found| {
            let Some((weight, word)) = found else { return ControlFlow::Continue(()) };
            let merit = (weight.max(enough), unit);
            if best.as_ref().is_none_or(|(best, _, _)| merit < *best) {
                best = Some((merit, weight, word));
            }
            if weight <= enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if let Some((_, weight, word)) = best {
            self.record(weight, Some(word));
        }
        outcome
    }
}

struct Lightest {
    below: usize,
    enough: usize,
    found: Option<(usize, Vec<Element>)>,
}

impl Sink for Lightest {
    fn below(&self) -> usize {
        self.below
    }

    fn take(&mut self, weight: usize, word: Vec<Element>) {
        self.below = if weight <= self.enough { 0 } else { weight };
        self.found = Some((weight, word));
    }
}
