//! Codes by repeated adjunction.

use crate::{Distance, Error, LinearCode, Parameters};
use alloc::{vec, vec::Vec};
use gf_core::{Element, Field};
use linalg_gf::Matrix;

const MAX_SYNDROMES: u64 = 1 << 24;
const MAX_STEPS: u64 = 1 << 28;

/// The code of length n that grows one position at a time, and gains a dimension whenever some word
/// is at least d − 1 from it (Shapiro and Slotnick 1959, §4).
///
/// Each column of H is the least one, read as a base-q number from the bottom row up, that no d − 2
/// earlier columns span. The limit is 2^24 syndromes.
///
/// ```
/// use codes_linear::{Code, Field, families};
///
/// assert_eq!(families::greedy(&Field::binary(), 23, 7)?.dimension(), Some(12));
/// # Ok::<(), codes_linear::Error>(())
/// ```
pub fn greedy(field: &Field, length: usize, distance: usize) -> Result<LinearCode, Error> {
    Parameters::check_space(field, length)?;
    Error::check_range("the distance", distance, 1..=length)?;
    let mut spans = Spans::new(field, distance);
    let mut columns = Vec::with_capacity(length);
    for _ in 0..length {
        let least = columns.last().copied().unwrap_or(0);
        columns.push(spans.add_least_column(least)?);
    }
    let q = field.order();
    let rows = (spans.weights.len() as u64).ilog(q) as usize;
    let digit =
        |row: usize, column: usize| (u64::from(columns[column]) / q.pow(row as u32) % q) as Element;
    LinearCode::from_parity_check(Matrix::from_fn(field, rows, length, digit)?)?
        .assume_distance(Distance::at_least(distance))
}

/// The syndromes that few of the columns span.
struct Spans<'a> {
    field: &'a Field,
    /// The fewest columns that span each syndrome, or `u8::MAX` if that is more than d − 2.
    weights: Vec<u8>,
    /// The syndromes that have had each weight below d − 2.
    by_weight: Vec<Vec<u32>>,
    steps: u64,
}

impl<'a> Spans<'a> {
    fn new(field: &'a Field, distance: usize) -> Self {
        // A weight is at most the number of rows, so the limit on syndromes comes before this one.
        let mut by_weight = vec![Vec::new(); distance.saturating_sub(2).min(64)];
        by_weight.iter_mut().take(1).for_each(|lightest| lightest.push(0));
        Self { field, weights: vec![if distance == 1 { u8::MAX } else { 0 }], by_weight, steps: 0 }
    }

    fn add_least_column(&mut self, least: u32) -> Result<u32, Error> {
        let size = self.weights.len();
        let column = (least as usize..size).find(|&s| self.weights[s] == u8::MAX).unwrap_or(size);
        if column == size {
            let grown = size as u64 * self.field.order();
            if grown > MAX_SYNDROMES {
                return Err(Error::too_large(
                    "the number of syndromes of this greedy code",
                    MAX_SYNDROMES,
                ));
            }
            self.weights.resize(grown as usize, u8::MAX);
        }
        for weight in (0..self.by_weight.len()).rev() {
            self.steps += self.by_weight[weight].len() as u64 * (self.field.order() - 1);
            if self.steps > MAX_STEPS {
                return Err(Error::too_large(
                    "the number of steps to build this greedy code",
                    MAX_STEPS,
                ));
            }
            self.spread(weight, column as u32);
        }
        Ok(column as u32)
    }

    /// Adds each multiple of `column` to each syndrome of this weight.
    fn spread(&mut self, weight: usize, column: u32) {
        let sources = core::mem::take(&mut self.by_weight[weight]);
        for scale in self.field.elements().skip(1) {
            for &source in &sources {
                let target = self.add_scaled(source, scale, column);
                if usize::from(self.weights[target as usize]) > weight + 1 {
                    self.weights[target as usize] = weight as u8 + 1;
                    if let Some(heavier) = self.by_weight.get_mut(weight + 1) {
                        heavier.push(target);
                    }
                }
            }
        }
        self.by_weight[weight] = sources;
    }

    fn add_scaled(&self, mut a: u32, scale: Element, mut b: u32) -> u32 {
        if scale == 1 && self.field.characteristic() == 2 {
            return a ^ b;
        }
        let (q, mut sum, mut place) = (self.field.order() as u32, 0, 1);
        while a != 0 || b != 0 {
            sum += place * self.field.add(a % q, self.field.mul(scale, b % q));
            (a, b, place) = (a / q, b / q, place * q);
        }
        sum
    }
}
