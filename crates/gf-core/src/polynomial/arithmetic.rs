//! Sums, products and Euclid's algorithm. The private forms trust that the fields agree.

use super::Polynomial;
use crate::{Element, Error};
use alloc::vec;

impl Polynomial {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(&other.field)?;
        Ok(self.plus_scaled(1, other))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(&other.field)?;
        Ok(self.minus(other))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(&other.field)?;
        Ok(self.times(other))
    }

    /// The quotient and the remainder, in that order.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.check_divisor(divisor)?;
        Ok(self.divided_by(divisor))
    }

    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(&other.field)?;
        Ok(self.common_divisor(other))
    }

    /// This polynomial to the power `exponent`, modulo `modulus`.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, Error> {
        self.check_divisor(modulus)?;
        Ok(self.power_modulo(exponent, modulus))
    }

    fn check_divisor(&self, divisor: &Self) -> Result<(), Error> {
        self.field.check_same(&divisor.field)?;
        if divisor.is_zero() { Err(Error::ZeroPolynomial) } else { Ok(()) }
    }

    pub(super) fn plus_scaled(&self, scale: Element, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), 0);
        self.field.add_scaled(&mut sum, scale, &other.coefficients);
        Self::trimmed(&self.field, sum)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus_scaled(self.field.neg(1), other)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut product = vec![0; a.len() + b.len()];
        for (power, &coefficient) in short.iter().enumerate() {
            self.field.add_scaled(&mut product[power..], coefficient, long);
        }
        Self::trimmed(&self.field, product)
    }

    pub(super) fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let field = &self.field;
        let (&top, lower) = divisor.coefficients.split_last().expect("the divisor is not zero");
        let inverse = field.inv(top).expect("a top coefficient is not zero");
        // Each step overwrites the coefficient that it cancels with one of the quotient.
        let mut work = self.coefficients.clone();
        for power in (lower.len()..work.len()).rev() {
            let factor = field.mul(work[power], inverse);
            work[power] = factor;
            field.add_scaled(&mut work[power - lower.len()..], field.neg(factor), lower);
        }
        let quotient = work.split_off(lower.len().min(work.len()));
        (Self::trimmed(field, quotient), Self::trimmed(field, work))
    }

    pub(super) fn modulo(&self, modulus: &Self) -> Self {
        self.divided_by(modulus).1
    }

    pub(super) fn common_divisor(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.modulo(&b);
            (a, b) = (b, remainder);
        }
        a.monic()
    }

    pub(super) fn power_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        let mut power = Self::one(&self.field).modulo(modulus);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power).modulo(modulus);
            if exponent >> bit & 1 == 1 {
                power = power.times(self).modulo(modulus);
            }
        }
        power
    }
}
