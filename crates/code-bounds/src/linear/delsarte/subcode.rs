//! The subcodes of an even binary code whose weights 4 divides.

use super::model::Model;
use super::proof::{Constraint, Count};
use crate::LinearParameters;
use crate::integer::power;

pub(super) const DOUBLY_EVEN: Count = Count::Congruent { modulus: 4, residue: 0 };

impl Model<'_> {
    pub(super) fn doubly_even_subcode(&self, dimension: usize) -> Option<Self> {
        let code =
            LinearParameters { n: self.code.n, k: dimension, d: self.code.d.next_multiple_of(4) };
        if self.q != 2 || self.parts.is_some() || !(2..self.code.k).contains(&dimension) {
            return None;
        }
        let weights = self.weights().into_iter().filter(|w| w % 4 == 0);
        let mut subcode = Self::with_weights(2, code, weights, self.impossible);
        subcode.constraints.push(Constraint::AtLeast(DOUBLY_EVEN, subcode.size.clone()));
        Some(subcode)
    }

    /// A quadratic form with `2^(k−1) + 2^(s−1)` zeros vanishes on a subspace of dimension s, and so
    /// does one with `2^(k−1) − 2^s`. The next smaller excess is half as large.
    pub(super) fn limits_without_subcode(&self, dimension: usize) -> [Constraint; 2] {
        let mean = &self.size / 2u32;
        [
            Constraint::AtLeast(DOUBLY_EVEN, &mean - power(2, dimension - 1)),
            Constraint::AtMost(DOUBLY_EVEN, &mean + power(2, dimension - 2)),
        ]
    }
}
