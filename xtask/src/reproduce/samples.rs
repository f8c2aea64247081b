//! Codes on which to try general theorems.

use super::measure;
use anyhow::{Result, ensure};
use code_bounds::LinearCodes;
use codes_linear::{Code, Field, LinearCode, Matrix, families};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub(super) fn random() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(1960)
}

/// Codes of this length: a greedy one for each distance, and a random one for each dimension.
pub(super) fn small_codes(q: u64, length: usize) -> Result<Vec<LinearCode>> {
    let (field, mut random, mut codes) = (Field::new(q)?, random(), Vec::new());
    for size in 2..length {
        codes.push(measure::bare(&families::greedy(&field, length, size)?)?);
        let rows = Matrix::from_fn(&field, size, length, |_, _| random.random_range(0..q as u32))?;
        codes.push(LinearCode::from_generator(rows)?);
    }
    Ok(codes)
}

/// A linear code with the most words for its length and distance: a greedy code, which is measured,
/// where an upper bound excludes one more dimension.
pub(super) fn maximal(q: u64, length: usize, distance: usize) -> Result<LinearCode> {
    let code = measure::bare(&families::greedy(&Field::new(q)?, length, distance)?)?;
    let limit = LinearCodes::new(q)?.distance_limit(length, measure::dimension(&code)? + 1)?;
    ensure!(
        measure::distance(&code)? >= distance && *limit.value() < distance,
        "the greedy code {} is not proven maximal at distance {distance}",
        code.parameters()
    );
    Ok(code)
}

pub(super) fn maximal_dimension(q: u64, length: usize, distance: usize) -> Result<usize> {
    measure::dimension(&maximal(q, length, distance)?)
}

/// The packing function n_m(r, q): the length of a measured code that meets the upper bound.
pub(super) fn packing(q: u64, strength: usize, redundancy: usize) -> Result<usize> {
    let length = *LinearCodes::new(q)?.packing(strength, redundancy)?.upper().value();
    let dimension = maximal_dimension(q, length, strength + 1)?;
    ensure!(dimension + redundancy == length, "no greedy code of length {length} meets the bound");
    Ok(length)
}
