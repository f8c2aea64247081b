//! Floating point with many digits. Krawtchouk matrices are far too ill-conditioned for `f64`.

use num_bigint::{BigInt, BigUint, Sign};
use std::ops::{Add, Mul, Neg, Sub};

/// `±0.limbs × 2^exponent`, with the lowest limb first and the top bit set unless it is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Float<const LIMBS: usize> {
    limbs: [u64; LIMBS],
    exponent: i32,
    negative: bool,
}

impl<const LIMBS: usize> Float<LIMBS> {
    pub(crate) const ZERO: Self =
        Self { limbs: [0; LIMBS], exponent: i32::MIN / 4, negative: false };
    pub(crate) const BITS: i32 = 64 * LIMBS as i32;

    /// A difference that cancels this many bits is taken for rounding noise, and becomes zero.
    /// This is the only tolerance that the simplex method has, and it needs no scaling.
    const NOISE_BITS: usize = LIMBS * 48;

    pub(crate) fn new(value: &BigInt) -> Self {
        if value.sign() == Sign::NoSign {
            return Self::ZERO;
        }
        let exponent = value.bits() as i32;
        let mut limbs = [0; LIMBS];
        let digits = shift(value.magnitude(), Self::BITS - exponent);
        limbs.iter_mut().zip(digits.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        Self { limbs, exponent, negative: value.sign() == Sign::Minus }
    }

    pub(crate) fn one() -> Self {
        let mut limbs = [0; LIMBS];
        limbs[LIMBS - 1] = 1 << 63;
        Self { limbs, exponent: 1, negative: false }
    }

    /// The nearest integer to the absolute value.
    pub(crate) fn round(self) -> BigUint {
        let digits = self.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        (shift(&BigUint::new(digits.collect()), self.exponent + 1 - Self::BITS) + 1u32) >> 1
    }

    pub(crate) fn is_zero(self) -> bool {
        self.limbs[LIMBS - 1] == 0
    }

    pub(crate) fn is_negative(self) -> bool {
        self.negative && !self.is_zero()
    }

    pub(crate) fn is_positive(self) -> bool {
        !self.negative && !self.is_zero()
    }

    /// The number of bits before the point; hugely negative for zero.
    pub(crate) fn exponent(self) -> i32 {
        self.exponent
    }

    /// This times `2^bits`.
    pub(crate) fn scaled(self, bits: i32) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + bits, ..self } }
    }

    pub(crate) fn reciprocal(self) -> Self {
        let digits = Self { exponent: Self::BITS, ..self }.round();
        let inverse = (BigUint::from(1u32) << (2 * Self::BITS)) / digits;
        let magnitude = Self::new(&inverse.into()).scaled(-Self::BITS - self.exponent);
        Self { negative: self.negative, ..magnitude }
    }

    #[inline]
    fn is_smaller_than(&self, other: &Self) -> bool {
        if self.exponent != other.exponent {
            return self.exponent < other.exponent;
        }
        self.limbs.iter().rev().lt(other.limbs.iter().rev())
    }

    #[inline]
    fn normalised(mut self) -> Self {
        let empty = self.limbs.iter().rev().take_while(|&&limb| limb == 0).count();
        if empty == LIMBS {
            return Self::ZERO;
        }
        let bits = self.limbs[LIMBS - 1 - empty].leading_zeros();
        if 64 * empty + bits as usize >= Self::NOISE_BITS {
            return Self::ZERO;
        }
        let limb = |i: usize| self.limbs.get(i.wrapping_sub(empty)).copied().unwrap_or(0);
        self.limbs =
            std::array::from_fn(|i| (join(limb(i), limb(i.wrapping_sub(1))) << bits >> 64) as u64);
        self.exponent -= (64 * empty as u32 + bits) as i32;
        self
    }
}

fn shift(value: &BigUint, left: i32) -> BigUint {
    if left >= 0 { value << left } else { value >> -left }
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline]
fn shifted_right<const LIMBS: usize>(limbs: &[u64; LIMBS], bits: usize) -> [u64; LIMBS] {
    let limb = |i: usize| limbs.get(i + bits / 64).copied().unwrap_or(0);
    std::array::from_fn(|i| (join(limb(i + 1), limb(i)) >> (bits % 64)) as u64)
}

impl<const LIMBS: usize> Add for Float<LIMBS> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (mut large, small) =
            if self.is_smaller_than(&other) { (other, self) } else { (self, other) };
        let aligned = shifted_right(&small.limbs, large.exponent.abs_diff(small.exponent) as usize);
        let mut carry = false;
        if large.negative != small.negative {
            for (limb, term) in large.limbs.iter_mut().zip(aligned) {
                (*limb, carry) = limb.borrowing_sub(term, carry);
            }
            return large.normalised();
        }
        for (limb, term) in large.limbs.iter_mut().zip(aligned) {
            (*limb, carry) = limb.carrying_add(term, carry);
        }
        if carry {
            large.limbs = shifted_right(&large.limbs, 1);
            large.limbs[LIMBS - 1] |= 1 << 63;
            large.exponent += 1;
        }
        large
    }
}

impl<const LIMBS: usize> Mul for Float<LIMBS> {
    type Output = Self;

    /// Skips the partial products that fall wholly below the last limb.
    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let mut limbs = [0; LIMBS];
        for i in 0..LIMBS {
            let (_, mut carry) = self.limbs[i].carrying_mul(other.limbs[LIMBS - 1 - i], 0);
            for (limb, &factor) in limbs.iter_mut().zip(&other.limbs[LIMBS - i..]) {
                (*limb, carry) = self.limbs[i].carrying_mul_add(factor, *limb, carry);
            }
            limbs[i] = carry;
        }
        let spare = limbs[LIMBS - 1].leading_zeros();
        let below = |i: usize| if i == 0 { 0 } else { limbs[i - 1] };
        Self {
            limbs: std::array::from_fn(|i| (join(limbs[i], below(i)) << spare >> 64) as u64),
            exponent: self.exponent + other.exponent - spare as i32,
            negative: self.negative != other.negative,
        }
    }
}

impl<const LIMBS: usize> Neg for Float<LIMBS> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

impl<const LIMBS: usize> Sub for Float<LIMBS> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn agrees_with_integers(a: i128, b: i64, c: i128, shift in 0..60u32) {
            let (a, b, c) = (BigInt::from(a), BigInt::from(b | 1), BigInt::from(c) << shift);
            let [x, y, z] = [&a, &b, &c].map(Float::<4>::new);
            let (exact, rounded) = (&a * &b - &c, x * y - z);
            prop_assert_eq!(&rounded.round(), exact.magnitude());
            prop_assert_eq!(rounded.is_negative(), exact.sign() == Sign::Minus);
            prop_assert!((x * y * y.reciprocal() - x).is_zero());
        }
    }
}
