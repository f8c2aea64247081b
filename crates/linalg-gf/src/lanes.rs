//! A row as lanes of 64-bit words, lowest lane first. Lanes past the end of the row hold zero.

use gf_core::{Element, Field};

const WORD_BITS: usize = 64;

/// The width of a lane: 1, 8, 16 or 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lanes {
    bits: usize,
}

impl Lanes {
    pub(crate) fn of(field: &Field) -> Self {
        let bits = match field.order() {
            2 => 1,
            ..=0x100 => 8,
            0x101..=0x1_0000 => 16,
            _ => 32,
        };
        Self { bits }
    }

    pub(crate) fn words_for(self, entries: usize) -> usize {
        entries.div_ceil(WORD_BITS / self.bits)
    }

    /// The word that holds entry `index`.
    #[inline]
    pub(crate) fn word_of(self, index: usize) -> usize {
        index * self.bits / WORD_BITS
    }

    #[inline]
    fn mask(self) -> u64 {
        (1 << self.bits) - 1
    }

    #[inline]
    pub(crate) fn get(self, row: &[u64], index: usize) -> Element {
        (row[self.word_of(index)] >> (index * self.bits % WORD_BITS) & self.mask()) as Element
    }

    #[inline]
    pub(crate) fn set(self, row: &mut [u64], index: usize, value: Element) {
        let (word, shift) = (&mut row[self.word_of(index)], index * self.bits % WORD_BITS);
        *word = *word & !(self.mask() << shift) | u64::from(value) << shift;
    }

    fn split(self, word: u64) -> impl Iterator<Item = Element> {
        (0..WORD_BITS).step_by(self.bits).map(move |shift| (word >> shift & self.mask()) as Element)
    }

    /// target += scale · source.
    pub(crate) fn add_scaled(
        self,
        field: &Field,
        target: &mut [u64],
        scale: Element,
        source: &[u64],
    ) {
        let pairs = target.iter_mut().zip(source);
        match (scale, field.characteristic()) {
            (0, _) => {}
            (1, 2) => pairs.for_each(|(t, s)| *t ^= s),
            _ => pairs.filter(|(_, s)| **s != 0).for_each(|(t, &s)| {
                let lanes = self.split(*t).zip(self.split(s));
                let sums = lanes.map(|(t, s)| u64::from(field.add(t, field.mul(scale, s))));
                *t = sums.enumerate().fold(0, |word, (i, sum)| word | sum << (i * self.bits));
            }),
        }
    }

    pub(crate) fn dot(self, field: &Field, a: &[u64], b: &[u64]) -> Element {
        let pairs = a.iter().zip(b);
        if self.bits == 1 {
            return pairs.fold(0, |sum, (a, b)| sum ^ a & b).count_ones() & 1;
        }
        let lanes = pairs.flat_map(|(&a, &b)| self.split(a).zip(self.split(b)));
        lanes.fold(0, |sum, (a, b)| field.add(sum, field.mul(a, b)))
    }

    /// The number of lanes that are not zero.
    pub(crate) fn weight(self, row: &[u64]) -> usize {
        if self.bits == 1 {
            return row.iter().map(|word| word.count_ones() as usize).sum();
        }
        row.iter().flat_map(|&word| self.split(word)).filter(|&entry| entry != 0).count()
    }
}
