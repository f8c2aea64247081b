//! One message symbol, or one check symbol.

use crate::{Distance, Error, LinearCode, Parameters};
use gf_core::Field;
use linalg_gf::Matrix;

/// The [n, 1, n] code of the constant words.
pub fn repetition(field: &Field, length: usize) -> Result<LinearCode, Error> {
    Parameters::check_space(field, length)?;
    LinearCode::from_redundancy(Matrix::from_fn(field, 1, length - 1, |_, _| 1)?)?
        .assume_distance(Distance::exactly(length))
}

/// The [n, n−1, 2] code of the words whose symbols sum to zero. The check symbol comes last.
pub fn parity(field: &Field, length: usize) -> Result<LinearCode, Error> {
    Parameters::check_space(field, length)?;
    LinearCode::from_redundancy(Matrix::from_fn(field, length - 1, 1, |_, _| field.neg(1))?)
}
