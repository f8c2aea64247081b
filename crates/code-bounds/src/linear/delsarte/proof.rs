//! The parts of a proof that no linear code has certain parameters.

use num_bigint::BigUint;
use std::fmt;

/// A number of words, which is a linear function of the weight distribution `A_0, …, A_n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Count {
    /// The code words whose weight is this or more.
    WordsFrom(usize),
    /// `A_w`, the code words of this weight.
    Words(usize),
    /// `B_j = Σ A_w K_j(w) / q^k`, the dual words of this weight.
    DualWords(usize),
    /// The code words, zero included, whose weight leaves a given remainder.
    #[non_exhaustive]
    Congruent {
        /// What the weight is divided by.
        modulus: usize,
        /// What is left.
        residue: usize,
    },
    /// Within [`Proof::Anchored`]: the code words with these weights on and off the anchor.
    #[non_exhaustive]
    SplitWords {
        /// The weight on the support of the anchor.
        inside: usize,
        /// The weight elsewhere.
        outside: usize,
    },
    /// Within [`Proof::Anchored`]: the same for the dual code. The coefficient of a code word is a
    /// product of two Krawtchouk polynomials, one for each part, over `q^k`.
    #[non_exhaustive]
    SplitDualWords {
        /// The weight on the support of the anchor.
        inside: usize,
        /// The weight elsewhere.
        outside: usize,
    },
}

/// A limit on a [`Count`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// The count is this or more.
    AtLeast(Count, BigUint),
    /// The count is this or less.
    AtMost(Count, BigUint),
}

/// A constraint, and how many times it is added into a contradiction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub(super) constraint: Constraint,
    pub(super) multiplier: BigUint,
}

impl Term {
    /// The constraint. It stands for `count − value ≥ 0` or `value − count ≥ 0`, times `q^k` if it
    /// counts dual words, so that every coefficient is an integer.
    pub fn constraint(&self) -> &Constraint {
        &self.constraint
    }

    /// The multiplier, or dual value.
    pub fn multiplier(&self) -> &BigUint {
        &self.multiplier
    }
}

/// Why no weight distribution meets some constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// A dual certificate. With `A_0 = 1`, the terms add up to a negative constant, and to a
    /// coefficient of zero or less for the `A_w` of every allowed weight.
    Contradiction(Vec<Term>),
    /// The count takes no value strictly between two limits, and either side is impossible.
    #[non_exhaustive]
    Split {
        /// What is counted.
        count: Count,
        /// The first case assumes that the count is this or less.
        at_most: BigUint,
        /// The second case assumes that it is this or more.
        at_least: BigUint,
        /// The proofs of the two cases.
        cases: Box<[Proof; 2]>,
    },
    /// A certain word of a binary code, or of its dual, exists. Counting the weight on its support
    /// and off it apart gives a finer programme (Jaffe 1997), which has no solution.
    #[non_exhaustive]
    Anchored {
        /// The [`Words`](Count::Words) or [`DualWords`](Count::DualWords) of which it is one.
        anchor: Count,
        /// The [`SplitWords`](Count::SplitWords) that may be positive, which take the place of the
        /// weights. If the anchor is a code word, each stands also for as many sums with the anchor.
        unknowns: Vec<Count>,
        /// What holds in the finer programme, beside the assumptions of the cases.
        constraints: Vec<Constraint>,
        /// Why it has no solution.
        proof: Box<Proof>,
    },
    /// A binary code has no subcode of dimension s whose weights 4 divides. So the number of its
    /// words that 4 divides is from `2^(k−1) − 2^(s−1)` to `2^(k−1) + 2^(s−2)` (Brouwer 1993).
    #[non_exhaustive]
    DoublyEven {
        /// The dimension s.
        dimension: usize,
        /// The non-zero weights that the subcode may have.
        weights: Vec<usize>,
        /// What holds for the subcode.
        constraints: Vec<Constraint>,
        /// Why there is no such subcode, and then why the two limits leave no solution.
        parts: Box<[Proof; 2]>,
    },
}

impl Proof {
    pub(super) fn uses(&self, constraint: &Constraint) -> bool {
        match self {
            Self::Contradiction(terms) => terms.iter().any(|term| term.constraint == *constraint),
            Self::Split { cases, .. } => cases.iter().any(|case| case.uses(constraint)),
            Self::DoublyEven { parts, .. } => parts[1].uses(constraint),
            // Its unknowns depend on every assumption.
            Self::Anchored { .. } => true,
        }
    }

    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        match self {
            Self::Contradiction(terms) => terms.iter().try_for_each(|term| {
                write!(f, "\n{:indent$}{} * ({})", "", term.multiplier, term.constraint)
            }),
            Self::Split { count, at_most, at_least, cases } => {
                write!(f, "\n{:indent$}if {count} <= {at_most}:", "")?;
                cases[0].write(f, indent + 2)?;
                write!(f, "\n{:indent$}if {count} >= {at_least}:", "")?;
                cases[1].write(f, indent + 2)
            }
            Self::DoublyEven { dimension, weights, parts, .. } => {
                write!(
                    f,
                    "\n{:indent$}no subcode of dimension {dimension} has its weights among {weights:?}:",
                    ""
                )?;
                parts[0].write(f, indent + 2)?;
                write!(f, "\n{:indent$}and therefore:", "")?;
                parts[1].write(f, indent + 2)
            }
            Self::Anchored { anchor, proof, .. } => {
                write!(f, "\n{:indent$}on and off a word of {anchor}:", "")?;
                proof.write(f, indent + 2)
            }
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WordsFrom(weight) => write!(f, "A[{weight}..]"),
            Self::Words(weight) => write!(f, "A[{weight}]"),
            Self::DualWords(weight) => write!(f, "B[{weight}]"),
            Self::Congruent { modulus, residue } => write!(f, "A[{residue} mod {modulus}]"),
            Self::SplitWords { inside, outside } => write!(f, "A[{inside}, {outside}]"),
            Self::SplitDualWords { inside, outside } => write!(f, "B[{inside}, {outside}]"),
        }
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtLeast(count, value) => write!(f, "{count} >= {value}"),
            Self::AtMost(count, value) => write!(f, "{count} <= {value}"),
        }
    }
}
