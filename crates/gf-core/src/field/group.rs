//! The cyclic group of the non-zero elements.

use super::{Element, Field};
use crate::{Error, integer::prime_factors};
use alloc::collections::BTreeMap;

impl Field {
    /// The [generator](Self::generator) to the power `exponent`.
    #[inline]
    pub fn exp(&self, exponent: u64) -> Element {
        match &self.0.tables {
            Some(tables) => tables.exp((exponent % (self.order() - 1)) as usize),
            None => self.pow(self.generator(), exponent),
        }
    }

    /// The least exponent e with [`exp`](Self::exp)`(e) == a`, or `None` if there is none.
    ///
    /// Beyond order 2^16 there are no tables, and this takes about √q steps.
    #[inline]
    pub fn log(&self, a: Element) -> Option<u64> {
        if a == 0 || u64::from(a) >= self.order() {
            return None;
        }
        match &self.0.tables {
            Some(tables) => Some(tables.log(a) as u64),
            None => self.log_by_giant_steps(a),
        }
    }

    /// Shanks's method: a·g^(−stride·i) = g^j for some i and j below the stride.
    fn log_by_giant_steps(&self, a: Element) -> Option<u64> {
        let stride = self.order().isqrt() + 1;
        let walk =
            |start, step| core::iter::successors(Some(start), move |&x| Some(self.mul(x, step)));
        let baby_steps: BTreeMap<Element, u64> = walk(1, self.generator()).zip(0..stride).collect();
        walk(a, self.inv(self.exp(stride))?)
            .zip(0..stride)
            .find_map(|(value, i)| Some(stride * i + baby_steps.get(&value)?))
    }

    /// The least n > 0 with a^n = 1, or `None` for zero.
    pub fn multiplicative_order(&self, a: Element) -> Option<u64> {
        let mut order = self.order() - 1;
        for prime in prime_factors(order) {
            while order.is_multiple_of(prime) && self.pow(a, order / prime) == 1 {
                order /= prime;
            }
        }
        (a != 0).then_some(order)
    }

    /// Whether the powers of `a` are all the non-zero elements.
    pub fn is_primitive(&self, a: Element) -> bool {
        self.multiplicative_order(a) == Some(self.order() - 1)
    }

    /// The element g^((q−1)/n) of multiplicative order n, where g is the generator.
    pub fn root_of_unity(&self, n: u64) -> Result<Element, Error> {
        let units = self.order() - 1;
        if !units.is_multiple_of(n) {
            return Err(Error::NoRootOfUnity { n, order: self.order() });
        }
        Ok(self.exp(units / n))
    }
}
