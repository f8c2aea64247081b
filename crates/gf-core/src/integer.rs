//! Number theory on integers up to 2^32, where trial division is quick.

use alloc::vec::Vec;

/// The least prime factor of `n`, which is at least 2.
pub(crate) const fn least_prime_factor(n: u64) -> u64 {
    let mut candidate = 2;
    while candidate * candidate <= n {
        if n.is_multiple_of(candidate) {
            return candidate;
        }
        candidate += 1;
    }
    n
}

/// The distinct prime factors of `n`, ascending.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while n > 1 {
        let prime = least_prime_factor(n);
        primes.push(prime);
        while n.is_multiple_of(prime) {
            n /= prime;
        }
    }
    primes
}

/// The number `prime` to the power `exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimePower {
    pub(crate) prime: u64,
    pub(crate) exponent: usize,
}

impl PrimePower {
    pub(crate) const fn of(n: u64) -> Option<Self> {
        if n < 2 {
            return None;
        }
        let prime = least_prime_factor(n);
        let exponent = n.ilog(prime);
        if prime.pow(exponent) == n {
            Some(Self { prime, exponent: exponent as usize })
        } else {
            None
        }
    }

    pub(crate) const fn value(self) -> u64 {
        self.prime.pow(self.exponent as u32)
    }
}

/// The prime power nearest to `n`; the larger one on a tie.
pub(crate) fn nearest_prime_power(n: u64) -> u64 {
    (0..)
        .flat_map(|gap| [n + gap, n.saturating_sub(gap)])
        .find(|&candidate| PrimePower::of(candidate).is_some())
        .unwrap_or(2)
}

/// The endless digits of `value`, lowest first.
pub(crate) fn digits(mut value: u64, base: u64) -> impl Iterator<Item = u64> {
    core::iter::repeat_with(move || {
        let digit = value % base;
        value /= base;
        digit
    })
}

/// The number with these digits, lowest first.
pub(crate) fn from_digits(digits: impl DoubleEndedIterator<Item = u64>, base: u64) -> u64 {
    digits.rev().fold(0, |value, digit| value * base + digit)
}

/// A fixed stream of well-mixed numbers (SplitMix64), so that every run takes the same steps.
pub(crate) fn mixed_numbers() -> impl Iterator<Item = u64> {
    (1..).map(|step: u64| {
        let z = step.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    })
}
