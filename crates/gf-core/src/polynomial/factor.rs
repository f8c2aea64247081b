//! Irreducibility, roots and factors.

use super::Polynomial;
use crate::integer::{mixed_numbers, prime_factors};
use crate::{Cosets, Element, Error, Extension, Field};
use alloc::{vec, vec::Vec};

/// The largest n for which x^n − 1 is factored without its splitting field.
const MAX_LENGTH_WITHOUT_FIELD: usize = 1 << 12;
/// The largest n for which x^n − 1 is factored at all.
const MAX_FACTORED_LENGTH: usize = 1 << 20;

impl Polynomial {
    /// Whether the degree is positive and no polynomial of lower positive degree divides this one.
    ///
    /// A factor of degree i shows in the gcd with x^(q^i) − x (Ben-Or 1981).
    pub fn is_irreducible(&self) -> bool {
        let Some(degree @ 1..) = self.degree() else { return false };
        let x = self.x();
        let mut power = x.clone();
        (0..degree / 2).all(|_| {
            power = power.power_modulo(self.field.order(), self);
            self.common_divisor(&power.minus(&x)).degree() == Some(0)
        })
    }

    /// Whether a root generates the non-zero elements of GF(q^degree).
    ///
    /// Fails if that field is beyond [`Field::MAX_ORDER`].
    pub fn is_primitive(&self) -> Result<bool, Error> {
        let Some(degree @ 1..) = self.degree() else { return Ok(false) };
        let units = Extension::order(&self.field, degree)? - 1;
        let is_period = |exponent| self.x().power_modulo(exponent, self).coefficients == [1];
        Ok(is_period(units) && !prime_factors(units).iter().any(|prime| is_period(units / prime)))
    }

    /// The distinct roots in the field, ascending.
    pub fn roots(&self) -> Result<Vec<Element>, Error> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let (field, x) = (&self.field, self.x());
        let linear_part = self.common_divisor(&x.power_modulo(field.order(), self).minus(&x));
        let mut elements = mixed_elements(field);
        let factors =
            linear_part.split(1, || Self::trimmed(field, elements.by_ref().take(2).collect()));
        let mut roots: Vec<_> = factors.iter().map(|f| field.neg(f.coefficient(0))).collect();
        roots.sort_unstable();
        Ok(roots)
    }

    /// The monic irreducible factors of x^n − 1, for n coprime to q.
    ///
    /// They are sorted by degree, then by their coefficients from the top down. The limit on n is
    /// 2^20, or 4096 where the splitting field is beyond [`Field::MAX_ORDER`].
    pub fn cyclotomic_factors(field: &Field, n: usize) -> Result<Vec<Self>, Error> {
        Error::check_limit("the length", n, MAX_FACTORED_LENGTH)?;
        let cosets = Cosets::new(field, n)?;
        let mut factors = match Extension::new(field, cosets.splitting_degree()) {
            Ok(extension) => {
                let root = extension.field().root_of_unity(n as u64)?;
                let power = |i: usize| extension.field().pow(root, i as u64);
                cosets.iter().map(|coset| extension.minimal_polynomial(power(coset[0]))).collect()
            }
            Err(_) => Self::factors_without_field(field, n)?,
        };
        factors.sort_by(|a: &Self, b: &Self| {
            let from_the_top = a.coefficients.iter().rev().cmp(b.coefficients.iter().rev());
            a.degree().cmp(&b.degree()).then(from_the_top)
        });
        Ok(factors)
    }

    /// Splits the cyclotomic polynomial of each divisor d of n. A polynomial whose coefficients are
    /// constant on the cosets modulo d takes values in GF(q) at all its roots.
    fn factors_without_field(field: &Field, n: usize) -> Result<Vec<Self>, Error> {
        let what = "the length, with a splitting field beyond order 2^32,";
        Error::check_limit(what, n, MAX_LENGTH_WITHOUT_FIELD)?;
        let (mut factors, mut elements) = (Vec::new(), mixed_elements(field));
        for d in (1..=n).filter(|&d| n.is_multiple_of(d)) {
            let mut cyclotomic = Self::x_n_minus_one(field, d)?;
            for prime in prime_factors(d as u64) {
                let shorter = Self::x_n_minus_one(field, d / prime as usize)?;
                cyclotomic = cyclotomic.divided_by(&cyclotomic.common_divisor(&shorter)).0;
            }
            let cosets = Cosets::new(field, d)?;
            factors.extend(cyclotomic.split(cosets.splitting_degree(), || {
                let mut coefficients = vec![0; d];
                for (coset, value) in cosets.iter().zip(&mut elements) {
                    coset.into_iter().for_each(|i| coefficients[i] = value);
                }
                Self::trimmed(field, coefficients)
            }));
        }
        Ok(factors)
    }

    /// Splits a product of distinct irreducible factors of one degree (Cantor and Zassenhaus 1981).
    /// Each `probe` must take values in GF(q) at the roots.
    fn split(self, degree: usize, mut probe: impl FnMut() -> Self) -> Vec<Self> {
        let (mut factors, mut pending) = (Vec::new(), vec![self]);
        while let Some(product) = pending.pop() {
            match product.degree() {
                Some(0) => {}
                Some(found) if found == degree => factors.push(product),
                _ => {
                    let part = product.common_divisor(&probe().vanishing_on_half(&product));
                    pending.extend([product.divided_by(&part).0, part]);
                }
            }
        }
        factors
    }

    /// A polynomial that is zero where the value of this one is a square, or has trace zero.
    fn vanishing_on_half(&self, modulus: &Self) -> Self {
        let (field, reduced) = (&self.field, self.modulo(modulus));
        if field.characteristic() == 2 {
            (1..field.degree()).fold(reduced.clone(), |sum, _| {
                sum.power_modulo(2, modulus).plus_scaled(1, &reduced)
            })
        } else {
            reduced.power_modulo(field.order() / 2, modulus).minus(&Self::one(field))
        }
    }

    fn x(&self) -> Self {
        Self::trimmed(&self.field, vec![0, 1])
    }
}

fn mixed_elements(field: &Field) -> impl Iterator<Item = Element> {
    mixed_numbers().map(|number| (number % field.order()) as Element)
}
