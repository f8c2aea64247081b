//! The necessary conditions for a perfect code, and what they add up to.

use super::{PerfectParameters, exact_quotient};
use crate::integer::is_prime_power;
use crate::{Error, Family};
use num_bigint::BigUint;
use num_traits::One;
use std::fmt;

/// A condition that every perfect code meets. Theorems are those of Shapiro and Slotnick 1959.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PerfectTest {
    /// Two code words need `n ≥ 2e + 1`, and one alone needs `n = e`.
    Length,
    /// The volume of a sphere divides `q^n`.
    Sphere,
    /// Theorem 1: ν, the number of nearest neighbours of a code word, is whole.
    Neighbours,
    /// Theorem 3: `μ = (n − e)(q − 1) / (e + 1)` is whole.
    Partition,
    /// Theorem 2: the lightest words form a Steiner system, so every count of
    /// [`neighbours`](PerfectParameters::neighbours) is whole.
    Steiner,
    /// Lloyd's polynomial has e roots among the integers from 1 to n.
    Lloyd,
    /// Theorem 4: system (S) has a solution in non-negative integers.
    Weights,
}

impl PerfectTest {
    /// Every test, in the order in which [`PerfectParameters::verdict`] tries them.
    pub const ALL: &[Self] = &[
        Self::Length,
        Self::Sphere,
        Self::Neighbours,
        Self::Partition,
        Self::Steiner,
        Self::Lloyd,
        Self::Weights,
    ];

    fn failure(self) -> &'static str {
        match self {
            Self::Length => "two words cannot be 2e+1 apart, and one sphere is not enough",
            Self::Sphere => "the volume of a sphere does not divide q^n",
            Self::Neighbours => "a word would have a fractional number of nearest neighbours",
            Self::Partition => "e+1 does not divide (n-e)(q-1)",
            Self::Steiner => "the words of weight 2e+1 cannot form a Steiner system",
            Self::Lloyd => "Lloyd's polynomial lacks e integer roots from 1 to n",
            Self::Weights => "the numbers of words of each weight would not be whole",
        }
    }
}

impl fmt::Display for PerfectTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Length => "the length test",
            Self::Sphere => "the sphere test",
            Self::Neighbours => "Shapiro and Slotnick's Theorem 1",
            Self::Partition => "Shapiro and Slotnick's Theorem 3",
            Self::Steiner => "Shapiro and Slotnick's Theorem 2",
            Self::Lloyd => "Lloyd's test",
            Self::Weights => "Shapiro and Slotnick's system (S)",
        })
    }
}

/// Whether a perfect code exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PerfectVerdict {
    /// This one does.
    Exists(Family),
    /// None does; this is the first test that fails.
    Forbidden(PerfectTest),
    /// No test forbids it, and no code is known, as for q = 6, n = 43, e = 1.
    Undecided,
}

impl PerfectVerdict {
    /// Whether no test forbids the code.
    pub fn is_possible(&self) -> bool {
        !matches!(self, Self::Forbidden(_))
    }
}

impl fmt::Display for PerfectVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exists(family) => write!(f, "{family} is one"),
            Self::Forbidden(test) => write!(f, "{test} forbids it: {}", test.failure()),
            Self::Undecided => f.write_str("no test here forbids it, but no such code is known"),
        }
    }
}

impl PerfectParameters {
    /// Runs one test.
    ///
    /// # Errors
    /// For [`PerfectTest::Weights`] only, beyond the limits of [`weights`](Self::weights).
    pub fn passes(&self, test: PerfectTest) -> Result<bool, Error> {
        Ok(match test {
            PerfectTest::Length => self.n > 2 * self.e || self.n == self.e,
            PerfectTest::Sphere => self.size().is_some(),
            PerfectTest::Neighbours => self.neighbours(0).is_some(),
            PerfectTest::Partition => self.neighbours(self.e).is_some(),
            PerfectTest::Steiner => self
                .neighbour_ratios()
                .try_fold(BigUint::one(), |count, (above, below)| {
                    exact_quotient(&(count * above), &below.into())
                })
                .is_some(),
            PerfectTest::Lloyd => self.lloyd_roots().len() == self.e,
            PerfectTest::Weights => self.weights()?.is_some(),
        })
    }

    /// Names a perfect code with these parameters, or the first test that forbids one. System (S)
    /// is left out beyond its limits.
    pub fn verdict(&self) -> PerfectVerdict {
        if let Some(family) = self.known_code() {
            return PerfectVerdict::Exists(family);
        }
        let failed = PerfectTest::ALL.iter().find(|&&test| self.passes(test) == Ok(false));
        failed.map_or(PerfectVerdict::Undecided, |&test| PerfectVerdict::Forbidden(test))
    }

    fn known_code(&self) -> Option<Family> {
        match (self.q, self.n, self.e) {
            (_, _, 0) => Some(Family::WholeSpace),
            (_, n, e) if n == e => Some(Family::SingleWord),
            (2, n, e) if n == 2 * e + 1 => Some(Family::Repetition),
            (2, 23, 3) | (3, 11, 2) => Some(Family::Golay),
            (q, n, 1) if is_prime_power(q) => {
                let volume = 1 + n as u64 * (q - 1);
                (q.pow(volume.ilog(q)) == volume).then_some(Family::Hamming)
            }
            _ => None,
        }
    }
}
