//! The four operations, and the maps that follow from them.

use super::{Element, Field};

impl Field {
    /// a + b.
    #[inline]
    pub fn add(&self, a: Element, b: Element) -> Element {
        let p = self.characteristic();
        if p == 2 {
            return a ^ b;
        }
        if self.degree() == 1 {
            let sum = u64::from(a) + u64::from(b);
            return if sum >= p { sum - p } else { sum } as Element;
        }
        match &self.0.tables {
            Some(tables) => tables.add(a, b),
            None => self.ring().add_scaled(a.into(), 1, b.into()) as Element,
        }
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: Element) -> Element {
        match self.characteristic() {
            2 => a,
            p => self.mul(a, (p - 1) as Element),
        }
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        self.add(a, self.neg(b))
    }

    /// a · b.
    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        match &self.0.tables {
            Some(tables) => tables.exp(tables.log(a) + tables.log(b)),
            None => self.ring().mul(a.into(), b.into()) as Element,
        }
    }

    /// 1/a, or `None` for zero.
    #[inline]
    pub fn inv(&self, a: Element) -> Option<Element> {
        (a != 0).then(|| match &self.0.tables {
            Some(tables) => tables.exp((self.order() as usize - 1).wrapping_sub(tables.log(a))),
            None => self.pow(a, self.order() - 2),
        })
    }

    /// a/b, or `None` if b is zero.
    #[inline]
    pub fn div(&self, a: Element, b: Element) -> Option<Element> {
        self.inv(b).map(|inverse| self.mul(a, inverse))
    }

    /// a to the power `exponent`, where 0⁰ is 1.
    pub fn pow(&self, a: Element, exponent: u64) -> Element {
        if a == 0 {
            return (exponent == 0).into();
        }
        let units = self.order() - 1;
        match &self.0.tables {
            Some(tables) => {
                tables.exp((tables.log(a) as u64 * (exponent % units) % units) as usize)
            }
            None => self.ring().pow(a.into(), exponent % units) as Element,
        }
    }

    /// The sum of the products of matching entries, as far as the shorter slice goes.
    pub fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    /// Adds `scale` times each entry of `source` to the matching entry of `target`, as far as the
    /// shorter slice goes.
    pub fn add_scaled(&self, target: &mut [Element], scale: Element, source: &[Element]) {
        let pairs = target.iter_mut().zip(source);
        match (&self.0.tables, self.characteristic(), scale) {
            (_, _, 0) => {}
            (_, 2, 1) => pairs.for_each(|(t, s)| *t ^= s),
            (Some(tables), 2, _) => {
                let log = tables.log(scale);
                pairs.for_each(|(t, &s)| *t ^= tables.exp(log + tables.log(s)));
            }
            _ => pairs.for_each(|(t, &s)| *t = self.add(*t, self.mul(scale, s))),
        }
    }

    /// The Frobenius automorphism, a^p.
    pub fn frobenius(&self, a: Element) -> Element {
        self.pow(a, self.characteristic())
    }

    /// The trace down to the prime field, a + a^p + … + a^(p^(m−1)).
    pub fn trace(&self, a: Element) -> Element {
        core::iter::successors(Some(a), |&conjugate| Some(self.frobenius(conjugate)))
            .take(self.degree())
            .fold(0, |sum, conjugate| self.add(sum, conjugate))
    }
}
