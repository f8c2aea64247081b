//! Arithmetic in GF(p)[x] modulo a polynomial, without tables. It is `const`, so that `Gf<Q>`
//! shares it.

use crate::integer::{PrimePower, least_prime_factor};

/// The largest degree in odd characteristic: 3^20 < 2^32 < 3^21.
const MAX_ODD_DEGREE: usize = 20;

/// The residues modulo a monic polynomial, each written as the integer with its base-p digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ring {
    pub(crate) characteristic: u64,
    pub(crate) degree: usize,
    pub(crate) order: u64,
    pub(crate) modulus: u64,
}

impl Ring {
    pub(crate) const fn new(order: PrimePower, modulus: u64) -> Self {
        Self { characteristic: order.prime, degree: order.exponent, order: order.value(), modulus }
    }

    /// The residue of x.
    pub(crate) const fn x(&self) -> u64 {
        let p = self.characteristic;
        if self.degree == 1 { (p - self.modulus % p) % p } else { p }
    }

    /// a + scale·b, for a `scale` in GF(p).
    #[inline]
    pub(crate) const fn add_scaled(&self, mut a: u64, scale: u64, mut b: u64) -> u64 {
        let p = self.characteristic;
        if p == 2 {
            return a ^ (scale * b);
        }
        if self.degree == 1 {
            return (a + scale * b) % p;
        }
        let (mut sum, mut place) = (0, 1);
        while place < self.order {
            sum += (a % p + scale * (b % p)) % p * place;
            (a, b, place) = (a / p, b / p, place * p);
        }
        sum
    }

    #[inline]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.degree == 1 {
            a * b % self.characteristic
        } else if self.characteristic == 2 {
            self.mul_binary(a, b)
        } else {
            self.mul_odd(a, b)
        }
    }

    const fn mul_binary(&self, mut a: u64, mut b: u64) -> u64 {
        let mut product = 0;
        while b != 0 {
            product ^= a * (b & 1);
            b >>= 1;
            a <<= 1;
            a ^= self.modulus * (a >> self.degree & 1);
        }
        product
    }

    const fn mul_odd(&self, a: u64, b: u64) -> u64 {
        let (p, m) = (self.characteristic, self.degree);
        let (a, b, modulus) = (self.unpack(a), self.unpack(b), self.unpack(self.modulus));
        let mut product = [0; 2 * MAX_ODD_DEGREE];
        let mut i = 0;
        while i < m {
            let mut j = 0;
            while j < m {
                product[i + j] += a[i] * b[j];
                j += 1;
            }
            i += 1;
        }
        let mut top = 2 * m - 2;
        while top >= m {
            let negated = p - product[top] % p;
            let mut j = 0;
            while j < m {
                product[top - m + j] += negated * modulus[j];
                j += 1;
            }
            top -= 1;
        }
        let mut packed = 0;
        while i > 0 {
            i -= 1;
            packed = packed * p + product[i] % p;
        }
        packed
    }

    const fn unpack(&self, mut value: u64) -> [u64; MAX_ODD_DEGREE] {
        let mut digits = [0; MAX_ODD_DEGREE];
        let mut i = 0;
        while i < self.degree {
            digits[i] = value % self.characteristic;
            value /= self.characteristic;
            i += 1;
        }
        digits
    }

    pub(crate) const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The value at `point` of a polynomial over GF(p), given by its base-p digits.
    pub(crate) const fn evaluate(&self, mut polynomial: u64, point: u64) -> u64 {
        let (mut value, mut power) = (0, 1);
        while polynomial != 0 {
            value = self.add_scaled(value, polynomial % self.characteristic, power);
            power = self.mul(power, point);
            polynomial /= self.characteristic;
        }
        value
    }

    /// Whether the powers of `a` are all the non-zero residues. If so, the ring is a field.
    pub(crate) const fn is_primitive(&self, a: u64) -> bool {
        let units = self.order - 1;
        if a == 0 || self.pow(a, units) != 1 {
            return false;
        }
        let mut rest = units;
        while rest > 1 {
            let prime = least_prime_factor(rest);
            if self.pow(a, units / prime) == 1 {
                return false;
            }
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        true
    }
}
