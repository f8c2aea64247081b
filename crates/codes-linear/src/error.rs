//! What can go wrong, in this crate and in every code built on its traits.

use alloc::string::{String, ToString};
use core::fmt::Display;

/// Why a code could not be built, or a word could not be encoded or decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No code word lies within the decoder's reach. This is the one error that noise causes.
    #[error("no code word is within the reach of the decoder")]
    Uncorrectable,
    /// A symbol lies outside the field, or the field does not suit.
    #[error(transparent)]
    Field(#[from] gf_core::Error),
    /// A matrix is too large, or has the wrong shape.
    #[error(transparent)]
    Matrix(linalg_gf::Error),
    /// A parameter breaks a rule.
    #[error("{parameter} is {value}, but {rule}")]
    #[non_exhaustive]
    Invalid {
        /// The parameter, in words.
        parameter: &'static str,
        /// Its value.
        value: String,
        /// The rule, with the nearest valid choice where there is one.
        rule: String,
    },
    /// The request is sound, but beyond a stated limit.
    #[error("{what} is beyond the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The quantity, in words, with its value where that is known.
        what: String,
        /// The largest value allowed.
        limit: u64,
    },
    /// A word or a message has the wrong number of symbols.
    #[error("the {what} has {found} symbols, but needs {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// `word` or `message`.
        what: &'static str,
        /// The number given.
        found: usize,
        /// The number needed.
        expected: usize,
    },
    /// A word that must belong to the code does not.
    #[error("the word is not a code word")]
    NotACodeWord,
    /// The operation needs a linear code.
    #[error("the code is not linear: it has no matrices, and its messages are indices")]
    NotLinear,
    /// A [search](crate::analysis::Search) was stopped before it had a result.
    #[error("the search did not finish: {reason}")]
    #[non_exhaustive]
    Stopped {
        /// Which limit it met.
        reason: &'static str,
    },
    /// No method decodes this code in reasonable time.
    #[error("there is no decoder for this code: {reason}")]
    #[non_exhaustive]
    NoDecoder {
        /// Why not.
        reason: String,
    },
}

impl Error {
    /// An [`Invalid`](Self::Invalid) error, which reads "`parameter` is `value`, but `rule`".
    pub fn invalid(parameter: &'static str, value: impl Display, rule: impl Display) -> Self {
        Self::Invalid { parameter, value: value.to_string(), rule: rule.to_string() }
    }

    /// A [`TooLarge`](Self::TooLarge) error, which reads "`what` is beyond the limit of `limit`".
    pub fn too_large(what: impl Display, limit: u64) -> Self {
        Self::TooLarge { what: what.to_string(), limit }
    }

    /// A [`NoDecoder`](Self::NoDecoder) error.
    pub fn no_decoder(reason: impl Display) -> Self {
        Self::NoDecoder { reason: reason.to_string() }
    }

    /// Fails with [`Invalid`](Self::Invalid) unless `value` lies in `range`.
    pub fn check_range(
        parameter: &'static str,
        value: usize,
        range: core::ops::RangeInclusive<usize>,
    ) -> Result<(), Self> {
        let (least, most) = range.into_inner();
        let rule = match value {
            _ if least > most => "no value suits the other parameters".to_string(),
            _ if value < least => alloc::format!("must be at least {least}"),
            _ if value > most => alloc::format!("must be at most {most}"),
            _ => return Ok(()),
        };
        Err(Self::invalid(parameter, value, rule))
    }
}

impl From<linalg_gf::Error> for Error {
    fn from(error: linalg_gf::Error) -> Self {
        match error {
            linalg_gf::Error::Field(error) => Self::Field(error),
            error => Self::Matrix(error),
        }
    }
}
