//! Codes of distance 3 and 4 with the least redundancy (Bose 1966, §10 and §11).

use crate::{Distance, Error, LinearCode, Parameters};
use alloc::vec::Vec;
use gf_core::{Element, Field};
use linalg_gf::Matrix;

/// The perfect code of distance 3, with `redundancy` r ≥ 2 and length (q^r − 1)/(q − 1).
///
/// G is [I | P], where P has one row from each class of proportional r-tuples of weight 2 or more
/// (Shapiro and Slotnick 1959, Theorem 12). The rows are those that begin with 1, in ascending order.
///
/// ```
/// use codes_linear::{Code, Field, families};
///
/// let code = families::hamming(&Field::new(3)?, 3)?;
/// assert_eq!(code.parameters().to_string(), "[13, 10, 3] over GF(3)");
/// # Ok::<(), codes_linear::Error>(())
/// ```
pub fn hamming(field: &Field, redundancy: usize) -> Result<LinearCode, Error> {
    Error::check_range("the redundancy", redundancy, 2..=most_rows(field))?;
    sec(field, point_count(field, redundancy) as usize)
}

/// The dual of the Hamming code: every non-zero word has weight q^(k−1).
pub fn simplex(field: &Field, dimension: usize) -> Result<LinearCode, Error> {
    Error::check_range("the dimension", dimension, 1..=most_rows(field))?;
    let code = if dimension == 1 {
        super::repetition(field, 1)?
    } else {
        hamming(field, dimension)?.dual()
    };
    code.assume_distance(Distance::exactly(field.order().pow(dimension as u32 - 1) as usize))
}

/// A single-error-correcting code of length n ≥ 3 with the least redundancy: a shortened
/// [`hamming`] code.
pub fn sec(field: &Field, length: usize) -> Result<LinearCode, Error> {
    Parameters::check_space(field, length)?;
    Error::check_range("the length", length, 3..=Parameters::MAX_LENGTH)?;
    let q = field.order();
    let redundancy = (2..).find(|&r| point_count(field, r) >= length as u64).unwrap_or(2);
    let points = (1..redundancy as u32).flat_map(|top| q.pow(top) + 1..2 * q.pow(top));
    from_tuples(field, length, redundancy, points)?.assume_distance(Distance::exactly(3))
}

/// A binary code of length n ≥ 4 and distance 4 with the least redundancy. It corrects one error
/// and detects two.
///
/// The columns of H are distinct and of odd weight, the lightest first.
///
/// ```
/// use codes_linear::{Code, families};
///
/// assert_eq!(families::secded(72)?.parameters().to_string(), "[72, 64, 4] over GF(2)");
/// # Ok::<(), codes_linear::Error>(())
/// ```
pub fn secded(length: usize) -> Result<LinearCode, Error> {
    Error::check_range("the length", length, 4..=Parameters::MAX_LENGTH)?;
    let redundancy = length.next_power_of_two().ilog2() + 1;
    let odd_tuples = (3..=redundancy).step_by(2).flat_map(|weight| {
        (0..1 << redundancy).filter(move |tuple: &u64| tuple.count_ones() == weight)
    });
    from_tuples(&Field::binary(), length, redundancy as usize, odd_tuples)?
        .assume_distance(Distance::exactly(4))
}

/// The number of points in the projective space of r-tuples.
fn point_count(field: &Field, rows: usize) -> u64 {
    (field.order().saturating_pow(rows as u32) - 1) / (field.order() - 1)
}

fn most_rows(field: &Field) -> usize {
    (1..).take_while(|&r| point_count(field, r) <= Parameters::MAX_LENGTH as u64).count()
}

/// The code whose P has as rows the base-q digits of the first n − r `tuples`, highest first.
fn from_tuples(
    field: &Field,
    length: usize,
    redundancy: usize,
    tuples: impl Iterator<Item = u64>,
) -> Result<LinearCode, Error> {
    let (q, tuples) = (field.order(), tuples.take(length - redundancy).collect::<Vec<_>>());
    let places: Vec<u64> = (0..redundancy as u32).rev().map(|place| q.pow(place)).collect();
    let digit = |row: usize, column: usize| (tuples[row] / places[column] % q) as Element;
    LinearCode::from_redundancy(Matrix::from_fn(field, tuples.len(), redundancy, digit)?)
}
