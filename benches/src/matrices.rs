//! Input for the benchmarks of linear algebra.

use linalg_gf::{Field, Matrix};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// A matrix with uniform entries.
///
/// The generator's output is not linear over GF(2), which would keep the rank low.
pub fn random_matrix(field: &Field, rows: usize, columns: usize, seed: u64) -> Matrix {
    let (mut random, elements) = (Xoshiro256PlusPlus::seed_from_u64(seed), field.elements());
    Matrix::from_fn(field, rows, columns, |_, _| random.random_range(elements.clone()))
        .expect("the size is within the limits")
}
