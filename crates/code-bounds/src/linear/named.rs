//! The bounds of the papers, one at a time.

use super::LinearCodes;
use crate::Error;
use crate::any::formulas::rao_volume;
use crate::integer::{digit_count, divide_up, first_passing, power};
use crate::space::{shells, volume};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The distances `⌈d / q^i⌉` of a code and of its residuals, without end.
pub(super) fn residual_distances(q: u64, d: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(d), move |&d| Some(divide_up(d, q)))
}

pub(crate) fn griesmer(q: u64, k: usize, d: usize) -> usize {
    k + residual_distances(q, d).take(k).take_while(|&d| d > 1).map(|d| d - 1).sum::<usize>()
}

/// The largest k with `V(n−1, d−2) < q^(n−k)`.
pub(super) fn varshamov(q: u64, n: usize, d: usize) -> usize {
    if d == 1 { n } else { n - digit_count(&volume(q, n - 1, d - 2), q) }
}

impl LinearCodes {
    /// Griesmer's lower bound on the length, `Σ ⌈d / q^i⌉` over `i < k` (1960, Theorem 2; Solomon
    /// and Stiffler extended it to q > 2).
    pub fn griesmer_length(&self, dimension: usize, distance: usize) -> Result<usize, Error> {
        self.check_without_length(dimension, distance)?;
        Ok(griesmer(self.q, dimension, distance))
    }

    /// The least length that Hamming's bound allows, or Rao's if d is even: (2.12) of Griesmer 1960.
    pub fn hamming_length(&self, dimension: usize, distance: usize) -> Result<usize, Error> {
        self.check_without_length(dimension, distance)?;
        let fits = |n| rao_volume(self.q, n, distance) <= power(self.q, n - dimension);
        first_passing(dimension.max(distance), self.max_length(), fits).ok_or(self.too_long())
    }

    /// Griesmer's Theorem 3, a lower bound on the length: take residuals until the distance is 3 or
    /// 4, then use [`hamming_length`](Self::hamming_length). Where the dimension runs out first, it
    /// is [`griesmer_length`](Self::griesmer_length). These are the values of his Table 1.
    pub fn griesmer_hamming_length(
        &self,
        dimension: usize,
        distance: usize,
    ) -> Result<usize, Error> {
        let plain = self.griesmer_length(dimension, distance)?;
        let mut distances = residual_distances(self.q, distance).take(dimension).enumerate();
        let Some((steps, last)) = distances.find(|&(_, d)| d <= 4) else { return Ok(plain) };
        let rest = self.hamming_length(dimension - steps, last)?;
        Ok(plain.max(griesmer(self.q, steps, distance) + rest))
    }

    /// Griesmer's Theorem 1, `N(k, d) ≥ d + N(k−1, ⌈d/q⌉)`, applied again and again, with
    /// [`hamming_length`](Self::hamming_length) in its place wherever that is larger.
    pub fn residual_length(&self, dimension: usize, distance: usize) -> Result<usize, Error> {
        let hamming = self.hamming_length(dimension, distance)?;
        if dimension == 1 || distance == 1 {
            return Ok(hamming.max(distance));
        }
        let rest = self.residual_length(dimension - 1, divide_up(distance, self.q))?;
        Ok(hamming.max(distance + rest))
    }

    /// McCluskey's lower bound on the length: (3.1) and (3.2) of Griesmer 1960. A word with s
    /// non-zero message symbols weighs at least `max(s, d)`, and all the weights add up to at most
    /// `n (q−1) q^(k−1)`.
    pub fn mccluskey_length(&self, dimension: usize, distance: usize) -> Result<usize, Error> {
        self.check_without_length(dimension, distance)?;
        let counts = shells(self.q, dimension).enumerate().skip(1);
        let total: BigUint = counts.map(|(s, count)| count * s.max(distance)).sum();
        let length = total.div_ceil(&(power(self.q, dimension - 1) * (self.q - 1)));
        length.to_usize().ok_or(self.too_long())
    }

    /// Plotkin's upper bound on the dimension: (3.7) and (3.11) of Griesmer 1960.
    pub fn plotkin_dimension(&self, length: usize, distance: usize) -> Result<usize, Error> {
        Ok(digit_count(&self.any().plotkin_size(length, distance)?, self.q) - 1)
    }

    /// Gilbert's lower bound on the dimension, the least k with `q^k V(n, d−1) ≥ q^n`: (32) of
    /// Shapiro and Slotnick 1959.
    pub fn gilbert_dimension(&self, length: usize, distance: usize) -> Result<usize, Error> {
        self.any().check(length, distance)?;
        Ok(length + 1 - digit_count(&volume(self.q, length, distance - 1), self.q))
    }

    /// Varshamov's lower bound on the dimension, the largest k with `V(n−1, d−2) < q^(n−k)`. This is
    /// inequality (1) of Bose and Ray-Chaudhuri 1960, whose left side is that volume split between
    /// k − 1 and n − k positions.
    pub fn varshamov_dimension(&self, length: usize, distance: usize) -> Result<usize, Error> {
        self.any().check(length, distance)?;
        Ok(varshamov(self.q, length, distance))
    }

    /// The least k with `q^k V(n, d−2) ≥ q^n`, for d ≥ 2: (31) of Shapiro and Slotnick 1959.
    ///
    /// **This is not a bound.** For each d ≥ 3 a code of this dimension exists for infinitely many
    /// n, but not for all: at n = 8 and d = 3 it is 5, and the best code has dimension 4.
    pub fn shapiro_slotnick_threshold(
        &self,
        length: usize,
        distance: usize,
    ) -> Result<usize, Error> {
        self.any().check_length(length)?;
        Error::check_range("the distance d", distance, 2, length)?;
        self.gilbert_dimension(length, distance - 1)
    }

    /// Shapiro and Slotnick's lemma: whether `q^k V(n, d−2) < q^n`, so that every `[n, k, d]` code
    /// grows into an `[n+1, k+1, d]` code by adjoining one word. It needs d ≥ 2.
    pub fn can_adjoin(
        &self,
        length: usize,
        dimension: usize,
        distance: usize,
    ) -> Result<bool, Error> {
        Ok(dimension < self.shapiro_slotnick_threshold(length, distance)?)
    }
}
