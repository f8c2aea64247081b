//! Proven intervals.

use crate::{Reason, Rule};
use std::fmt;

/// One end of an interval, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound<T> {
    value: T,
    reason: Reason,
}

impl<T> Bound<T> {
    pub(crate) fn new(value: T, reason: Reason) -> Self {
        Self { value, reason }
    }

    /// The bound itself.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// Why it holds: a code that attains it, or the impossibility of one step beyond it.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }
}

/// An interval, both ends included, that holds the best value of a parameter.
///
/// It prints as `7` when the ends meet, and as `12..14` otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds<T> {
    lower: Bound<T>,
    upper: Bound<T>,
    omitted: Vec<Rule>,
}

impl<T: PartialEq> Bounds<T> {
    pub(crate) fn new(lower: Bound<T>, upper: Bound<T>, mut omitted: Vec<Rule>) -> Self {
        if lower.value == upper.value {
            omitted.clear();
        }
        Self { lower, upper, omitted }
    }

    /// The lower end.
    pub fn lower(&self) -> &Bound<T> {
        &self.lower
    }

    /// The upper end.
    pub fn upper(&self) -> &Bound<T> {
        &self.upper
    }

    /// The value, if the ends meet.
    pub fn exact(&self) -> Option<&T> {
        (self.lower.value == self.upper.value).then_some(&self.lower.value)
    }

    /// The rules that might narrow the interval, but cost too much at this size.
    pub fn omitted(&self) -> &[Rule] {
        &self.omitted
    }
}

impl<T: PartialEq + fmt::Display> fmt::Display for Bounds<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(value) => value.fmt(f),
            None => f.pad(&format!("{}..{}", self.lower.value, self.upper.value)),
        }
    }
}
