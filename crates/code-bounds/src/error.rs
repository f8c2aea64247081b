//! What can go wrong.

/// A question that has no meaning, or lies beyond a limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Linear codes need a field.
    #[error(
        "linear codes need q to be a prime power, and {order} is not; the nearest is {nearest}"
    )]
    #[non_exhaustive]
    NotPrimePower {
        /// The alphabet size asked for.
        order: u64,
        /// The nearest prime power.
        nearest: u64,
    },
    /// A parameter is outside its range.
    #[error("{what} is {value}, but must be from {least} to {most}")]
    #[non_exhaustive]
    OutOfRange {
        /// The parameter, in words.
        what: &'static str,
        /// Its value.
        value: u64,
        /// The least value allowed.
        least: u64,
        /// The largest value allowed.
        most: u64,
    },
    /// The answer involves codes longer than the limit.
    #[error("the answer needs lengths above {limit}, the limit for this alphabet")]
    #[non_exhaustive]
    TooLong {
        /// The largest length allowed.
        limit: usize,
    },
    /// A line does not describe a base code.
    #[cfg(feature = "construct")]
    #[error("cannot read the base code `{line}`: {problem}")]
    #[non_exhaustive]
    BaseCode {
        /// The line.
        line: String,
        /// What is wrong with it.
        problem: String,
    },
    /// Shapiro and Slotnick's Theorem 7 speaks of odd radii only.
    #[error("the radius is {radius}, but must be odd; the nearest is {}", .radius - 1)]
    #[non_exhaustive]
    EvenRadius {
        /// The radius given.
        radius: usize,
    },
    /// A would-be Delsarte certificate has `f_0 = 0`.
    #[error("the first coefficient of a Delsarte certificate is 0, but must be at least 1")]
    ZeroConstantTerm,
    /// A would-be Delsarte certificate is positive at a distance that the code may have.
    #[error("the polynomial is positive at {point}, but must be at most 0 from d to n")]
    #[non_exhaustive]
    PositivePolynomial {
        /// The first such distance.
        point: usize,
    },
    /// No solution that the simplex method proposed passed the exact check.
    #[error("the linear programme gave no solution that passes the exact check")]
    Unsolved,
    /// A vector of weights does not have one entry for each non-zero word.
    #[error(
        "there are {count} weights, but a code of dimension k needs 2^k - 1, such as {nearest}"
    )]
    #[non_exhaustive]
    WeightCount {
        /// The number of weights given.
        count: usize,
        /// The next number that is allowed.
        nearest: usize,
    },
}

impl Error {
    pub(crate) fn check_range(
        what: &'static str,
        value: usize,
        least: usize,
        most: usize,
    ) -> Result<(), Self> {
        if (least..=most).contains(&value) {
            return Ok(());
        }
        Err(Self::OutOfRange { what, value: value as u64, least: least as u64, most: most as u64 })
    }
}
