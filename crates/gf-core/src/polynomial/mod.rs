//! Polynomials in one variable.

mod arithmetic;
mod factor;

use crate::integer::digits;
use crate::{Element, Error, Field};
use alloc::{vec, vec::Vec};
use core::fmt;

/// A polynomial over a finite field. Its coefficients ascend: entry i belongs to x^i.
///
/// An operation on two polynomials fails if their fields differ.
///
/// ```
/// use gf_core::{Field, Polynomial};
///
/// let field = Field::new(5)?;
/// let f = Polynomial::new(&field, [4, 0, 1])?; // x² − 1
/// assert_eq!(f.roots()?, [1, 4]);
/// let (quotient, remainder) = f.div_rem(&Polynomial::new(&field, [1, 1])?)?;
/// assert_eq!(quotient.to_string(), "x + 4");
/// assert!(remainder.is_zero());
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial {
    field: Field,
    /// The last one is not zero.
    coefficients: Vec<Element>,
}

impl Polynomial {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(field: &Field, coefficients: impl Into<Vec<Element>>) -> Result<Self, Error> {
        let coefficients = coefficients.into();
        field.check(&coefficients)?;
        Ok(Self::trimmed(field, coefficients))
    }

    pub(crate) fn trimmed(field: &Field, mut coefficients: Vec<Element>) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self { field: field.clone(), coefficients }
    }

    /// The polynomial whose coefficients are the base-q digits of `value`: over GF(2), `0x13` is
    /// x⁴ + x + 1.
    pub fn from_integer(field: &Field, value: u64) -> Self {
        let digits = digits(value, field.order()).take(u64::BITS as usize);
        Self::trimmed(field, digits.map(|digit| digit as Element).collect())
    }

    /// The polynomial 0.
    pub fn zero(field: &Field) -> Self {
        Self::trimmed(field, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(field: &Field) -> Self {
        Self::trimmed(field, vec![1])
    }

    /// x^n − 1, for n up to [`Cosets::MAX_LENGTH`](crate::Cosets::MAX_LENGTH).
    pub fn x_n_minus_one(field: &Field, n: usize) -> Result<Self, Error> {
        Error::check_limit("the degree", n, crate::Cosets::MAX_LENGTH)?;
        let mut coefficients = vec![0; n + 1];
        coefficients[n] = 1;
        coefficients[0] = field.sub(coefficients[0], 1);
        Ok(Self::trimmed(field, coefficients))
    }

    /// The product of x − r over the given roots r.
    pub fn from_roots(field: &Field, roots: &[Element]) -> Result<Self, Error> {
        field.check(roots)?;
        Ok(Self::vanishing_at(field, roots))
    }

    pub(crate) fn vanishing_at(field: &Field, roots: &[Element]) -> Self {
        roots.iter().fold(Self::one(field), |product, &root| {
            Self::trimmed(field, vec![field.neg(root), 1]).times(&product)
        })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients, constant term first, without zeros at the top.
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// The coefficient of x^`power`.
    pub fn coefficient(&self, power: usize) -> Element {
        self.coefficients.get(power).copied().unwrap_or(0)
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The inverse of [`from_integer`](Self::from_integer), if the number fits.
    pub fn to_integer(&self) -> Option<u64> {
        self.coefficients.iter().rev().try_fold(0u64, |value, &coefficient| {
            value.checked_mul(self.field.order())?.checked_add(coefficient.into())
        })
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: Element) -> Element {
        let field = &self.field;
        self.coefficients.iter().rev().fold(0, |value, &c| field.add(field.mul(value, point), c))
    }

    /// The multiple whose top coefficient is 1. Zero stays zero.
    pub fn monic(&self) -> Self {
        let scale = self.coefficients.last().and_then(|&top| self.field.inv(top)).unwrap_or(0);
        Self::zero(&self.field).plus_scaled(scale, self)
    }

    /// The polynomial with the coefficients in reverse order, x^deg · f(1/x).
    pub fn reciprocal(&self) -> Self {
        Self::trimmed(&self.field, self.coefficients.iter().rev().copied().collect())
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Self {
        let p = self.field.characteristic();
        let terms = self.coefficients.iter().zip(0u64..).skip(1);
        Self::trimmed(
            &self.field,
            terms.map(|(&c, i)| self.field.mul(c, (i % p) as Element)).collect(),
        )
    }
}

/// Prints the highest power first, as in `x^3 + 2x + 1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = self.coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
        for (power, &coefficient) in terms {
            if Some(power) != self.degree() {
                f.write_str(" + ")?;
            }
            if coefficient != 1 || power == 0 {
                write!(f, "{coefficient}")?;
            }
            match power {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
