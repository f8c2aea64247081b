//! Numbered linear combinations of a fixed number of rows.
//!
//! A *term* is a non-zero multiple of a row, numbered row·(q − 1) + coefficient − 1. A combination
//! is an ascending list of terms from different rows. Combinations are ranked by their last term,
//! then the one before, and so on, so those of the first i rows come before all others.

use super::Packing;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::ops::{ControlFlow, Range};
use gf_core::Element;

/// How many combinations there are of each size and number of rows.
#[derive(Debug)]
pub(crate) struct Counts {
    multiples: usize,
    stride: usize,
    counts: Vec<u64>,
}

impl Counts {
    pub(crate) fn new(rows: usize, multiples: usize, greatest_size: usize) -> Self {
        let stride = rows + 1;
        let mut counts = vec![1u64; (greatest_size + 1) * stride];
        for start in (1..=greatest_size).map(|size| size * stride) {
            counts[start] = 0;
            for i in start..start + rows {
                let with_row = counts[i - stride].saturating_mul(multiples as u64);
                counts[i + 1] = counts[i].saturating_add(with_row);
            }
        }
        Self { multiples, stride, counts }
    }

    pub(crate) fn get(&self, size: usize, rows: usize) -> u64 {
        self.counts[size * self.stride + rows]
    }

    /// The combination of this size and rank.
    pub(crate) fn unrank(&self, size: usize, mut rank: u64) -> Vec<usize> {
        let mut terms = vec![0; size];
        for (i, term) in terms.iter_mut().enumerate().rev() {
            let counts = &self.counts[(i + 1) * self.stride..][..self.stride];
            let row = counts.partition_point(|&count| count <= rank) - 1;
            let (offset, lower) = (rank - counts[row], self.get(i, row));
            (*term, rank) = (row * self.multiples + (offset / lower) as usize, offset % lower);
        }
        terms
    }

    /// The same, as rows and coefficients.
    pub(super) fn summands(
        &self,
        size: usize,
        rank: u64,
    ) -> impl Iterator<Item = (usize, Element)> {
        let split = |term| (term / self.multiples, (term % self.multiples + 1) as Element);
        self.unrank(size, rank).into_iter().map(split)
    }
}

/// Moves to the next combination that differs at `index` or later, and returns the last index that
/// changed. There must be such a combination.
pub(crate) fn advance(terms: &mut [usize], multiples: usize, mut index: usize) -> usize {
    while index + 1 < terms.len() && terms[index] + 1 == row_start(terms[index + 1], multiples) {
        index += 1;
    }
    terms[index] += 1;
    terms[..index].iter_mut().enumerate().for_each(|(row, term)| *term = row * multiples);
    index
}

#[inline]
fn row_start(term: usize, multiples: usize) -> usize {
    if multiples == 1 { term } else { term - term % multiples }
}

/// Every term of some rows, as a packed word.
#[derive(Debug)]
pub(crate) struct Terms<'a> {
    pub(super) packing: Packing<'a>,
    words: Cow<'a, [u64]>,
}

impl<'a> Terms<'a> {
    /// The number of integers in a batch of sums, unless eight words take more.
    const BATCH: usize = 256;

    pub(crate) fn cost(packing: &Packing, rows: usize) -> f64 {
        rows as f64 * (packing.multiples() - 1) as f64 * (packing.scale_cost() + packing.bytes())
    }

    pub(crate) fn bytes(packing: &Packing, rows: usize) -> f64 {
        rows as f64 * packing.multiples() as f64 * packing.bytes()
    }

    pub(crate) fn new(packing: Packing<'a>, rows: &'a [u64]) -> Self {
        let (width, multiples) = (packing.width(), packing.multiples());
        if multiples == 1 {
            return Self { packing, words: Cow::Borrowed(rows) };
        }
        let mut words = vec![0; rows.len() * multiples];
        for (row, terms) in rows.chunks(width).zip(words.chunks_mut(width * multiples)) {
            for (coefficient, term) in (1..).zip(terms.chunks_mut(width)) {
                packing.add_scaled(term, coefficient, row);
            }
        }
        Self { packing, words: Cow::Owned(words) }
    }

    pub(super) fn row(&self, row: usize) -> &[u64] {
        let width = self.packing.width();
        &self.words[row * self.packing.multiples() * width..][..width]
    }

    /// Gives `visit` the words `base` + combination in batches, each with its first rank. The
    /// combinations have `size` terms, and are of the rows from `first_row` on.
    pub(super) fn sums(
        &self,
        counts: &Counts,
        (first_row, size): (usize, usize),
        base: &[u64],
        ranks: Range<u64>,
        mut visit: impl FnMut(u64, &[u64]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if size == 0 {
            return visit(0, base);
        }
        let (packing, width, multiples) = (&self.packing, base.len(), counts.multiples);
        let words = &self.words[first_row * multiples * width..];
        let mut terms = counts.unrank(size, ranks.start);
        // Word i is the base plus the terms after index i.
        let (mut partial, mut stale) = (base.repeat(size), size - 1);
        let capacity = (Self::BATCH >> width.ilog2()).max(8);
        let mut batch = Vec::with_capacity(capacity * width);
        let run_end =
            |terms: &[usize]| terms.get(1).map_or(usize::MAX, |&t| row_start(t, multiples));
        for first in ranks.clone().step_by(capacity) {
            let mut wanted = (ranks.end - first).min(capacity as u64) as usize;
            batch.clear();
            while wanted > 0 {
                if terms[0] == run_end(&terms) {
                    stale = advance(&mut terms, multiples, 1);
                }
                for i in (0..core::mem::take(&mut stale)).rev() {
                    let (sum, above) = partial[i * width..].split_at_mut(width);
                    sum.copy_from_slice(&above[..width]);
                    packing.add(sum, &words[terms[i + 1] * width..][..width]);
                }
                let (run, filled) = (wanted.min(run_end(&terms) - terms[0]), batch.len());
                batch.extend_from_slice(&words[terms[0] * width..][..run * width]);
                packing.add(&mut batch[filled..], &partial[..width]);
                (terms[0], wanted) = (terms[0] + run, wanted - run);
            }
            visit(first, &batch)?;
        }
        ControlFlow::Continue(())
    }
}
