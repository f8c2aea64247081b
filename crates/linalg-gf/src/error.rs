//! What can go wrong.

use crate::Shape;

/// An operation that does not fit its matrices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An entry lies outside the field, or two fields differ.
    #[error(transparent)]
    Field(#[from] gf_core::Error),
    /// The matrix is beyond [`Matrix::MAX_BYTES`](crate::Matrix::MAX_BYTES) or
    /// [`Matrix::MAX_SIDE`](crate::Matrix::MAX_SIDE).
    #[error(
        "a {shape} matrix over GF({order}) is too large: the limits are 512 MiB, and 2^24 a side"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The shape asked for.
        shape: Shape,
        /// The order of the field.
        order: u64,
    },
    /// The rows differ in length.
    #[error("row {row} has {found} entries, but the rows must have {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The first row of another length, from 0.
        row: usize,
        /// Its length.
        found: usize,
        /// The length needed.
        expected: usize,
    },
    /// The shapes of two operands do not suit the operation. A vector counts as one row.
    #[error("cannot {operation} a {left} and a {right} matrix")]
    #[non_exhaustive]
    ShapeMismatch {
        /// The operation, in words.
        operation: &'static str,
        /// The shape of the first operand.
        left: Shape,
        /// The shape of the second operand.
        right: Shape,
    },
    /// A row or column does not exist.
    #[error("index {index} is out of range: there are {count}, counted from 0")]
    #[non_exhaustive]
    OutOfRange {
        /// The index given.
        index: usize,
        /// How many rows or columns there are.
        count: usize,
    },
    /// The matrix has no inverse.
    #[error("a {shape} matrix of rank {rank} has no inverse")]
    #[non_exhaustive]
    NotInvertible {
        /// Its shape.
        shape: Shape,
        /// Its rank.
        rank: usize,
    },
}

impl Error {
    pub(crate) fn check_index(index: usize, count: usize) -> Result<(), Self> {
        if index < count { Ok(()) } else { Err(Self::OutOfRange { index, count }) }
    }
}
