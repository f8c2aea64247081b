//! How a row is packed into 64-bit words. The lanes past the end of the row hold zero.
//!
//! Bits go lowest first. Wider lanes go in memory order, so that a row is also a slice of them.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use gf_core::{Element, Field};

/// The width of a lane. The discriminant is the logarithm of its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Lanes {
    Bit = 0,
    U8 = 3,
    U16 = 4,
    U32 = 5,
}

/// An integer that serves as a lane.
pub(crate) trait Lane: Pod + Eq + Into<Element> {
    fn narrow(value: Element) -> Self;

    #[inline(always)]
    fn widen(self) -> Element {
        self.into()
    }

    #[inline(always)]
    fn row(words: &[u64]) -> &[Self] {
        cast_slice(words)
    }

    #[inline(always)]
    fn row_mut(words: &mut [u64]) -> &mut [Self] {
        cast_slice_mut(words)
    }
}

macro_rules! impl_lane {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn narrow(value: Element) -> Self {
                value as Self
            }
        }
    )*};
}
impl_lane!(u8, u16, u32);

/// A `match` on [`Lanes`], whose second arm is compiled once for each type of [`Lane`].
macro_rules! by_lane {
    ($lanes:expr, Bit => $binary:expr, $lane:ident => $other:expr $(,)?) => {
        match $lanes {
            $crate::lanes::Lanes::Bit => $binary,
            $crate::lanes::Lanes::U8 => {
                type $lane = u8;
                $other
            }
            $crate::lanes::Lanes::U16 => {
                type $lane = u16;
                $other
            }
            $crate::lanes::Lanes::U32 => {
                type $lane = u32;
                $other
            }
        }
    };
}
pub(crate) use by_lane;

impl Lanes {
    #[inline]
    pub(crate) fn of(field: &Field) -> Self {
        match field.order() {
            2 => Self::Bit,
            ..=0x100 => Self::U8,
            0x101..=0x1_0000 => Self::U16,
            _ => Self::U32,
        }
    }

    #[inline]
    pub(crate) fn bits(self) -> u32 {
        1 << self as u32
    }

    #[inline]
    pub(crate) fn words_for(self, entries: usize) -> usize {
        self.word_of(entries.saturating_add((64 >> self as u32) - 1))
    }

    /// The word that holds entry `index`.
    #[inline]
    pub(crate) fn word_of(self, index: usize) -> usize {
        index >> (6 - self as u32)
    }

    #[inline]
    pub(crate) fn get(self, row: &[u64], index: usize) -> Element {
        by_lane!(self,
            Bit => (row[index / 64] >> (index % 64) & 1) as Element,
            L => L::row(row)[index].widen(),
        )
    }

    #[inline]
    pub(crate) fn set(self, row: &mut [u64], index: usize, value: Element) {
        by_lane!(self,
            Bit => {
                let (word, shift) = (&mut row[index / 64], index % 64);
                *word = *word & !(1 << shift) | u64::from(value) << shift;
            },
            L => L::row_mut(row)[index] = L::narrow(value),
        )
    }

    /// Overwrites a row with its entries.
    #[inline(always)]
    pub(crate) fn pack(self, row: &mut [u64], entries: &[Element]) {
        by_lane!(self,
            Bit => for (word, entries) in row.iter_mut().zip(entries.chunks(64)) {
                *word = 0;
                for (shift, &entry) in entries.iter().enumerate() {
                    *word |= u64::from(entry) << shift;
                }
            },
            L => for (lane, &entry) in L::row_mut(row).iter_mut().zip(entries) {
                *lane = L::narrow(entry);
            },
        )
    }

    #[inline(always)]
    pub(crate) fn unpack(self, row: &[u64], entries: &mut [Element]) {
        by_lane!(self,
            Bit => for (word, entries) in row.iter().zip(entries.chunks_mut(64)) {
                for (shift, entry) in entries.iter_mut().enumerate() {
                    *entry = (word >> shift & 1) as Element;
                }
            },
            L => for (lane, entry) in L::row(row).iter().zip(entries) {
                *entry = lane.widen();
            },
        )
    }

    /// A word with the lowest bit of every lane set.
    #[inline]
    pub(crate) fn ones(self) -> u64 {
        by_lane!(self, Bit => u64::MAX, L => u64::MAX / u64::from(L::MAX))
    }

    /// The number of lanes that are not zero.
    #[inline(always)]
    pub(crate) fn weight(self, words: impl Iterator<Item = u64>) -> usize {
        let top = self.ones() << (self.bits() - 1);
        let mut weight = 0;
        for word in words {
            // The sum carries into the top bit of a lane exactly when a lower bit is set.
            weight += ((((word & !top) + !top) | word) & top).count_ones() as usize;
        }
        weight
    }
}
