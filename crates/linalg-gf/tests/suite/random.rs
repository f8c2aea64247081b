//! Seeded random input.

use linalg_gf::{Field, Matrix};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

pub(crate) fn seeded(seed: u64) -> SmallRng {
    SmallRng::seed_from_u64(seed)
}

pub(crate) fn matrix(field: &Field, rows: usize, columns: usize, rng: &mut SmallRng) -> Matrix {
    Matrix::from_fn(field, rows, columns, |_, _| rng.random_range(field.elements())).unwrap()
}
