//! The weight distribution that a perfect code would have.

use super::{PerfectParameters, exact_quotient};
use crate::Error;
use crate::integer::binomial;
use crate::space::{shells, volume};
use num_bigint::BigUint;
use num_traits::{CheckedSub, One, Zero};

const MAX_BITS: usize = 1 << 14;
const MAX_LENGTH: usize = 4096;
const MAX_RADIUS: usize = 64;

impl PerfectParameters {
    /// Solves system (S) of Shapiro and Slotnick 1959 for the number of code words of each weight
    /// from 0 to n, when zero is a code word: the spheres must cover each layer of the space exactly.
    /// It is `None` if no non-negative integers do so.
    ///
    /// # Errors
    /// If the radius is above 64, or the length above 4096 (less for q > 16).
    pub fn weights(&self) -> Result<Option<Vec<BigUint>>, Error> {
        let symbol_bits = crate::AnyCodes { q: self.q }.symbol_bits();
        Error::check_range("the length n", self.n, 1, MAX_LENGTH.min(MAX_BITS / symbol_bits))?;
        Error::check_range("the radius e", self.e, 0, MAX_RADIUS)?;
        Ok(self.solve_layers())
    }

    fn solve_layers(&self) -> Option<Vec<BigUint>> {
        let mut uncovered: Vec<_> = shells(self.q, self.n).collect();
        let mut weights = Vec::new();
        for weight in 0..=self.n {
            // No heavier code word reaches down to the layer `weight − e`.
            let count = match weight.checked_sub(self.e) {
                Some(layer) => exact_quotient(&uncovered[layer], &binomial(weight, self.e))?,
                None => BigUint::zero(),
            };
            let count = if weight == 0 { BigUint::one() } else { count };
            if !count.is_zero() {
                self.cover(weight, &count, &mut uncovered)?;
            }
            weights.push(count);
        }
        uncovered.iter().all(BigUint::is_zero).then_some(weights)
    }

    /// Takes the spheres about `count` words of one weight out of the layers.
    fn cover(&self, weight: usize, count: &BigUint, uncovered: &mut [BigUint]) -> Option<()> {
        let Self { q, n, e } = *self;
        for (cleared, clearings) in shells(2, weight).take(e + 1).enumerate() {
            for (set, settings) in shells(q, n - weight).take(e - cleared + 1).enumerate() {
                let changes = volume(q - 1, weight - cleared, e - cleared - set);
                let layer = &mut uncovered[weight - cleared + set];
                *layer = layer.checked_sub(&(&clearings * settings * changes * count))?;
            }
        }
        Some(())
    }
}
