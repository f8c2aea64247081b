//! Algorithms for GF(2), on rectangles of packed words.

mod echelon;
mod product;
mod runs;
mod transpose;

pub(crate) use echelon::{Goal, echelon};
pub(crate) use product::add_product;
pub(crate) use runs::Runs;
pub(crate) use transpose::transpose;

/// `rows` rows of `width` words, which start `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct Bits<'a> {
    pub(crate) words: &'a [u64],
    pub(crate) rows: usize,
    pub(crate) width: usize,
    pub(crate) stride: usize,
}

/// [`Bits`] that can be changed.
pub(crate) struct BitsMut<'a> {
    pub(crate) words: &'a mut [u64],
    pub(crate) rows: usize,
    pub(crate) width: usize,
    pub(crate) stride: usize,
}

impl<'a> Bits<'a> {
    pub(crate) fn new(words: &'a [u64], rows: usize, stride: usize) -> Self {
        Self { words, rows, width: stride, stride }
    }

    /// Without the first `skipped` words of each row.
    fn skip_words(self, skipped: usize) -> Self {
        let words = self.words.get(skipped..).unwrap_or_default();
        Self { words, width: self.width - skipped, ..self }
    }

    #[inline(always)]
    pub(crate) fn row(self, row: usize) -> &'a [u64] {
        &self.words[row * self.stride..][..self.width]
    }
}

impl<'a> BitsMut<'a> {
    pub(crate) fn new(words: &'a mut [u64], rows: usize, stride: usize) -> Self {
        Self { words, rows, width: stride, stride }
    }

    fn skip_words(self, skipped: usize) -> Self {
        let words = self.words.get_mut(skipped..).unwrap_or_default();
        Self { words, width: self.width - skipped, ..self }
    }

    fn as_bits(&self) -> Bits<'_> {
        Bits { words: self.words, rows: self.rows, width: self.width, stride: self.stride }
    }

    #[inline(always)]
    pub(crate) fn row(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.stride..][..self.width]
    }
}

/// The positions of the bits that are set, ascending.
#[inline(always)]
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// The first `W` words, padded with zeros.
#[inline(always)]
fn padded<const W: usize>(words: &[u64]) -> [u64; W] {
    match words.first_chunk() {
        Some(chunk) => *chunk,
        None => core::array::from_fn(|i| words.get(i).copied().unwrap_or(0)),
    }
}

#[inline(always)]
fn sum<const W: usize>(mut a: [u64; W], b: &[u64; W]) -> [u64; W] {
    crate::row::xor(&mut a, b);
    a
}

/// `count` zero arrays in `storage`, placed so that none straddles two cache lines.
#[inline(always)]
fn aligned<const W: usize>(storage: &mut alloc::vec::Vec<u64>, count: usize) -> &mut [[u64; W]] {
    storage.resize((count + 1) * W, 0);
    let start = storage.as_ptr().addr().wrapping_neg() / 8 % W;
    storage[start..][..count * W].as_chunks_mut().0
}
