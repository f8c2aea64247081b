//! Whether spheres of one radius can fill the space.

mod candidates;
mod verdict;
mod weights;

pub use verdict::{PerfectTest, PerfectVerdict};

use crate::integer::power;
use crate::space::{krawtchouk, volume};
use crate::{AnyCodes, Error};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The alphabet, length n and radius e of a would-be perfect code: one whose spheres of radius e
/// hold every word exactly once. Shapiro and Slotnick 1959 call it close-packed.
///
/// Its methods compute what such a code would have to look like, and return `None` where a count
/// comes out as a fraction.
///
/// ```
/// use code_bounds::{AnyCodes, PerfectTest, PerfectVerdict};
///
/// let golay = AnyCodes::BINARY.perfect(23, 3)?;
/// assert_eq!(golay.neighbours(0), Some(253u32.into()));
/// assert_eq!(golay.lloyd_roots(), [8, 12, 16]);
///
/// // The spheres would fit, but the words of weight 5 cannot be arranged.
/// let near_miss = AnyCodes::BINARY.perfect(90, 2)?;
/// assert!(near_miss.size().is_some());
/// assert_eq!(near_miss.verdict(), PerfectVerdict::Forbidden(PerfectTest::Partition));
/// # Ok::<(), code_bounds::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PerfectParameters {
    q: u64,
    n: usize,
    e: usize,
}

impl AnyCodes {
    /// The tests for a perfect code of this length that corrects `radius` errors, from 0 to n.
    pub fn perfect(&self, length: usize, radius: usize) -> Result<PerfectParameters, Error> {
        self.check_length(length)?;
        Error::check_range("the radius e", radius, 0, length)?;
        Ok(PerfectParameters { q: self.q, n: length, e: radius })
    }
}

impl PerfectParameters {
    /// The number q of symbols.
    pub fn alphabet_size(&self) -> u64 {
        self.q
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The number e of errors corrected.
    pub fn radius(&self) -> usize {
        self.e
    }

    /// The number of words, `q^n / V(n, e)`.
    pub fn size(&self) -> Option<BigUint> {
        exact_quotient(&power(self.q, self.n), &volume(self.q, self.n, self.e))
    }

    /// The number of code words of weight 2e + 1 that have given non-zero symbols in `fixed` given
    /// positions, when zero is a code word; `None` also for `fixed > e + 1`.
    ///
    /// In Shapiro and Slotnick 1959 it is ν for `fixed = 0` (Theorem 1), 1 for `e + 1` (Theorem 2)
    /// and μ for `e` (Theorem 3).
    pub fn neighbours(&self, fixed: usize) -> Option<BigUint> {
        let (mut numerator, mut denominator) = (BigUint::one(), BigUint::one());
        for (above, below) in self.neighbour_ratios().take((self.e + 1).checked_sub(fixed)?) {
            numerator *= above;
            denominator *= below;
        }
        exact_quotient(&numerator, &denominator)
    }

    /// The factor by which the count of neighbours grows as each of e + 1 fixed positions is freed.
    fn neighbour_ratios(&self) -> impl Iterator<Item = (u64, u64)> {
        let Self { q, n, e } = *self;
        (0..=e).rev().map(move |i| ((n - i) as u64 * (q - 1), (2 * e + 1 - i) as u64))
    }

    /// The roots from 1 to n of Lloyd's polynomial `K_0(x) + … + K_e(x)`. A perfect code needs e.
    pub fn lloyd_roots(&self) -> Vec<usize> {
        // The sum is the Krawtchouk polynomial of degree e for length n − 1, at x − 1.
        let values = (1..).zip(krawtchouk(self.q, self.n - 1, self.e));
        values.filter(|(_, value)| value.is_zero()).map(|(x, _)| x).collect()
    }
}

fn exact_quotient(numerator: &BigUint, denominator: &BigUint) -> Option<BigUint> {
    let (quotient, remainder) = numerator.div_rem(denominator);
    remainder.is_zero().then_some(quotient)
}
