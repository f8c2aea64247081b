//! Short words over GF(2), GF(3) and GF(4), each in one register.

use codes_combinators::{Element, Field, codes_linear::BigUint};
use rand::RngExt;
use std::ops::Add;

pub(super) type Random = rand::rngs::Xoshiro256PlusPlus;

/// 128 bits for GF(2). Otherwise two planes of 64: the low bits of the symbols, then the high bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Word<const Q: u32>(u128);

impl<const Q: u32> Word<Q> {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const MAX_LENGTH: usize = if Q == 2 { 128 } else { 64 };
    /// The weights of a self-orthogonal code can all be multiples of this.
    pub(super) const DIVISOR: usize = [4, 3, 2][Q as usize - 2];

    pub(super) fn field() -> Field {
        Field::new(Q.into()).expect("2, 3 and 4 are prime powers")
    }

    fn planes(self) -> (u64, u64) {
        (self.0 as u64, (self.0 >> 64) as u64)
    }

    fn from_planes(low: u64, high: u64) -> Self {
        Self(u128::from(low) | u128::from(high) << 64)
    }

    pub(super) fn unit(position: usize) -> Self {
        Self(1 << position)
    }

    pub(super) fn from_symbols(symbols: impl IntoIterator<Item = Element>) -> Self {
        let terms = symbols.into_iter().enumerate().map(|(i, symbol)| Self::unit(i).times(symbol));
        terms.fold(Self::ZERO, Self::add)
    }

    pub(super) fn get(self, position: usize) -> Element {
        if Q == 2 {
            return (self.0 >> position) as Element & 1;
        }
        let (low, high) = self.planes();
        ((low >> position & 1) | (high >> position & 1) << 1) as Element
    }

    /// The symbols at these positions, as the digits of an integer.
    pub(super) fn to_integer(self, positions: std::ops::Range<usize>) -> BigUint {
        positions.rev().fold(BigUint::ZERO, |high, position| high * Q + self.get(position))
    }

    /// A bit for each non-zero symbol.
    pub(super) fn support(self) -> u128 {
        if Q == 2 { self.0 } else { (self.planes().0 | self.planes().1).into() }
    }

    pub(super) fn weight(self) -> usize {
        self.support().count_ones() as usize
    }

    pub(super) fn times(self, scale: Element) -> Self {
        let (low, high) = self.planes();
        match (Q, scale) {
            (2, _) => Self(self.0 & 0u128.wrapping_sub(scale.into())),
            (_, 0) => Self::ZERO,
            (_, 1) => self,
            (3, _) => Self::from_planes(high, low),
            (_, 2) => Self::from_planes(high, low ^ high),
            _ => Self::from_planes(low ^ high, low),
        }
    }

    pub(super) fn minus(self, scale: Element, other: Self) -> Self {
        self + other.times(scale).times(if Q == 3 { 2 } else { 1 })
    }

    pub(super) fn inverse(symbol: Element) -> Element {
        if Q == 4 && symbol > 1 { symbol ^ 1 } else { symbol }
    }

    /// The inner product, which over GF(4) is Hermitian. It is linear in `self`.
    pub(super) fn dot(self, other: Self) -> Element {
        let ((a, b), (c, d)) = (self.planes(), other.planes());
        match Q {
            2 => (self.0 & other.0).count_ones() % 2,
            3 => ((a & c | b & d).count_ones() + 2 * (a & d | b & c).count_ones()) % 3,
            _ => (a & (c ^ d) ^ b & d).count_ones() % 2 + (a & d ^ b & c).count_ones() % 2 * 2,
        }
    }

    /// Keeps the positions in `mask`, and moves them `up` and then `down`.
    pub(super) fn moved(self, mask: u128, up: usize, down: usize) -> Self {
        Self((self.0 & if Q == 2 { mask } else { mask | mask << 64 }) << up >> down)
    }

    pub(super) fn random_combination(rows: &[Self], random: &mut Random) -> Self {
        let mut digits: u128 = random.random();
        rows.iter().fold(Self::ZERO, |sum, row| {
            let scale = if Q == 3 { random.random_range(0..Q) } else { digits as Element % Q };
            digits >>= Q / 2;
            sum + row.times(scale)
        })
    }

    /// Every combination of the rows, in the order of its coefficients as a base-q number.
    pub(super) fn span(rows: &[Self]) -> Vec<Self> {
        rows.iter().fold(vec![Self::ZERO], |words, row| {
            (0..Q)
                .flat_map(|scale| words.iter().map(move |&word| word + row.times(scale)))
                .collect()
        })
    }
}

impl<const Q: u32> Add for Word<Q> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if Q != 3 {
            return Self(self.0 ^ other.0);
        }
        let ((a1, a2), (b1, b2)) = (self.planes(), other.planes());
        let differ = (a1 | b2) ^ (a2 | b1);
        Self::from_planes((a2 | b2) ^ differ, (a1 | b1) ^ differ)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_the_field<const Q: u32>() {
        let field = Word::<Q>::field();
        for (a, b) in field.elements().flat_map(|a| field.elements().map(move |b| (a, b))) {
            let [x, y] = [a, b].map(|symbol| Word::<Q>::from_symbols([0, symbol]));
            assert_eq!((x + y).get(1), field.add(a, b));
            assert_eq!(x.times(b).get(1), field.mul(a, b));
            assert_eq!(x.minus(1, y).get(1), field.sub(a, b));
            assert_eq!(x.dot(y), field.mul(a, field.pow(b, if Q == 4 { 2 } else { 1 })));
            assert_eq!(Word::<Q>::inverse(a), field.inv(a).unwrap_or(0));
        }
    }

    #[test]
    fn packed_arithmetic_is_that_of_the_field() {
        agrees_with_the_field::<2>();
        agrees_with_the_field::<3>();
        agrees_with_the_field::<4>();
    }
}
