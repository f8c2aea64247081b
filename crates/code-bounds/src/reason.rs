//! Claims about codes, and the chains of rules that prove them.

use crate::Rule;
use num_bigint::BigUint;
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

/// The `[n, k, d]` of a linear code whose distance is d or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LinearParameters {
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) d: usize,
}

impl LinearParameters {
    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.k
    }

    /// The least distance d that is allowed.
    pub fn distance(&self) -> usize {
        self.d
    }
}

impl fmt::Display for LinearParameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}, {}]", self.n, self.k, self.d)
    }
}

/// A statement that a [`Reason`] proves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Claim {
    /// A linear code has these parameters.
    LinearCode(LinearParameters),
    /// No linear code has these parameters.
    NoLinearCode(LinearParameters),
    /// Some code, linear or not, has at least `size` words.
    #[non_exhaustive]
    SizeAtLeast {
        /// Its length.
        length: usize,
        /// Its distance is this or more.
        distance: usize,
        /// The number of words.
        size: BigUint,
    },
    /// No code, linear or not, has more than `size` words.
    #[non_exhaustive]
    SizeAtMost {
        /// The length of the codes.
        length: usize,
        /// Their distance is this or more.
        distance: usize,
        /// The number of words.
        size: BigUint,
    },
}

/// A claim, the rule that proves it, and the reasons for what that rule assumes.
///
/// It prints its last step; with `{:#}`, every step, one a line, premises first.
///
/// ```
/// use code_bounds::{LinearCodes, Rule};
///
/// let distance = LinearCodes::BINARY.distance(12, 5)?;
/// let reason = distance.upper().reason();
/// assert_eq!(reason.to_string(), "no [12, 5, 5] code, by adding a parity bit");
/// assert_eq!(reason.premises()[0].rule(), &Rule::LinearDelsarte);
/// # Ok::<(), code_bounds::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason(Arc<Step>);

#[derive(Debug, PartialEq, Eq)]
struct Step {
    alphabet_size: u64,
    claim: Claim,
    rule: Rule,
    premises: Vec<Reason>,
}

impl Reason {
    pub(crate) fn new(alphabet_size: u64, claim: Claim, rule: Rule, premises: Vec<Self>) -> Self {
        Self(Arc::new(Step { alphabet_size, claim, rule, premises }))
    }

    /// One more step. A run of shortenings, or the like, is told as one.
    pub(crate) fn then(&self, rule: Rule, claim: Claim) -> Self {
        if claim == *self.claim() {
            return self.clone();
        }
        let merges = rule == *self.rule()
            && matches!(rule, Rule::Shortening | Rule::Puncturing | Rule::Padding | Rule::Subcode);
        let premises = if merges { self.premises().to_vec() } else { vec![self.clone()] };
        Self::new(self.alphabet_size(), claim, rule, premises)
    }

    /// What is proved.
    pub fn claim(&self) -> &Claim {
        &self.0.claim
    }

    /// The q of the codes that the claim speaks of.
    pub fn alphabet_size(&self) -> u64 {
        self.0.alphabet_size
    }

    /// The rule of the last step.
    pub fn rule(&self) -> &Rule {
        &self.0.rule
    }

    /// What the last step assumes.
    pub fn premises(&self) -> &[Self] {
        &self.0.premises
    }

    /// Every step once, each after its premises, ending with this one.
    pub fn steps(&self) -> Vec<&Self> {
        let mut steps = Vec::new();
        self.gather(&mut HashSet::new(), &mut steps);
        steps
    }

    fn gather<'a>(&'a self, seen: &mut HashSet<(u64, &'a Claim)>, steps: &mut Vec<&'a Self>) {
        let key = (self.alphabet_size(), self.claim());
        if seen.contains(&key) {
            return;
        }
        self.premises().iter().for_each(|premise| premise.gather(seen, steps));
        if seen.insert(key) {
            steps.push(self);
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            for step in self.steps().into_iter().filter(|step| !Arc::ptr_eq(&step.0, &self.0)) {
                match step.alphabet_size() {
                    q if q == self.alphabet_size() => writeln!(f, "{step}")?,
                    q => writeln!(f, "for q = {q}: {step}")?,
                }
            }
        }
        write!(f, "{}, by {}", self.claim(), self.rule())
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LinearCode(code) => write!(f, "a {code} code exists"),
            Self::NoLinearCode(code) => write!(f, "no {code} code"),
            Self::SizeAtLeast { length, distance, size } => {
                write!(f, "A({length}, {distance}) >= {}", abridged(size))
            }
            Self::SizeAtMost { length, distance, size } => {
                write!(f, "A({length}, {distance}) <= {}", abridged(size))
            }
        }
    }
}

fn abridged(size: &BigUint) -> String {
    let digits = size.to_string();
    match digits.len() {
        ..=40 => digits,
        count => format!("{}... ({count} digits)", &digits[..12]),
    }
}
