//! Counting in the Hamming space of the words of one length.

use crate::integer::{binomial, power};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

/// The words of length n over q symbols.
pub(crate) struct Space {
    pub(crate) q: u64,
    pub(crate) n: usize,
    pub(crate) size: BigUint,
    /// The volume for each radius, kept only where the space is short.
    volumes: Vec<BigUint>,
}

impl Space {
    const SHORT: usize = 300;

    pub(crate) fn new(q: u64, n: usize) -> Self {
        let mut volumes = Vec::new();
        if n <= Self::SHORT {
            let mut total = BigUint::zero();
            volumes.extend(shells(q, n).map(|shell| {
                total += shell;
                total.clone()
            }));
        }
        Self { q, n, size: power(q, n), volumes }
    }

    pub(crate) fn volume(&self, radius: usize) -> BigUint {
        self.volumes.get(radius).cloned().unwrap_or_else(|| volume(self.q, self.n, radius))
    }

    /// The number of words of one weight.
    pub(crate) fn shell(&self, weight: usize) -> BigUint {
        match self.volumes.get(weight) {
            Some(volume) if weight > 0 => volume - &self.volumes[weight - 1],
            _ => shell(self.q, self.n, weight),
        }
    }
}

/// `C(n, w) (q-1)^w`.
pub(crate) fn shell(q: u64, n: usize, weight: usize) -> BigUint {
    binomial(n, weight) * power(q - 1, weight)
}

/// The number of words of each weight from 0 to n.
pub(crate) fn shells(q: u64, n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::one(), move |shell, w| {
        let next = &*shell * (n - w) * (q - 1) / (w + 1);
        Some(std::mem::replace(shell, next))
    })
}

/// The number of words within `radius` of a word.
pub(crate) fn volume(q: u64, n: usize, radius: usize) -> BigUint {
    if radius >= n {
        return power(q, n);
    }
    let series = Series::of(q, n, 0, radius);
    series.sum / series.denominator + 1u32
}

/// A run of shells relative to the one before it: they add up to `sum / denominator`, and the last
/// is `numerator / denominator`. Halving the run leaves one long division in place of one a shell.
struct Series {
    numerator: BigUint,
    denominator: BigUint,
    sum: BigUint,
}

impl Series {
    fn of(q: u64, n: usize, start: usize, end: usize) -> Self {
        if end - start > 16 {
            let middle = start.midpoint(end);
            let (left, right) = (Self::of(q, n, start, middle), Self::of(q, n, middle, end));
            return Self {
                sum: left.sum * &right.denominator + &left.numerator * right.sum,
                numerator: left.numerator * right.numerator,
                denominator: left.denominator * right.denominator,
            };
        }
        let (mut numerator, mut denominator) = (BigUint::one(), BigUint::one());
        let mut sum = BigUint::zero();
        for w in start..end {
            numerator = numerator * (n - w) * (q - 1);
            denominator *= w + 1;
            sum = sum * (w + 1) + &numerator;
        }
        Self { numerator, denominator, sum }
    }
}

/// The Krawtchouk polynomial of one degree at 0, 1, …, n, by its difference equation.
pub(crate) fn krawtchouk(q: u64, n: usize, degree: usize) -> impl Iterator<Item = BigInt> {
    let start = (BigInt::zero(), BigInt::from(shell(q, n, degree)));
    (0..=n).scan(start, move |(previous, current), point| {
        if point > 0 {
            let x = point as i64 - 1;
            let ahead = (q as i64 - 1) * (n as i64 - x);
            let next =
                (&*current * (ahead + x - q as i64 * degree as i64) - &*previous * x) / ahead;
            *previous = std::mem::replace(current, next);
        }
        Some(current.clone())
    })
}
