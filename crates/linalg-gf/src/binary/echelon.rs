//! Gauss–Jordan elimination, a panel of 256 or 512 columns at a time.
//!
//! Within a panel, rows join a reduced basis one by one, which also records how it was made from
//! them. The rest of the matrix then follows by products, and these take nearly all the time.

use super::{Bits, BitsMut, Runs, add_product, aligned, padded, set_bits, sum};
use crate::arch::accelerated;
use alloc::{vec, vec::Vec};
use gf_core::Backend;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    ReducedRows,
    /// The rows above a pivot are left alone, so those returned mean nothing.
    PivotsOnly,
}

/// The rows of the reduced form that are not zero, and their pivots.
pub(crate) fn echelon(
    backend: Backend,
    matrix: Bits,
    columns: usize,
    goal: Goal,
) -> (Vec<u64>, Vec<usize>) {
    match matrix.width {
        0 => (Vec::new(), Vec::new()),
        1 => accelerated!(backend, within_one_panel::<1>(matrix, columns)),
        2 => accelerated!(backend, within_one_panel::<2>(matrix, columns)),
        3..=4 => accelerated!(backend, within_one_panel::<4>(matrix, columns)),
        5..=8 => accelerated!(backend, within_one_panel::<8>(matrix, columns)),
        // A wider panel makes the products more efficient, but its basis costs more.
        _ if matrix.rows <= 2048 => panel_by_panel::<4>(backend, matrix, columns, goal),
        _ => panel_by_panel::<8>(backend, matrix, columns, goal),
    }
}

/// The reduced form of a panel of `W` words.
struct Basis<'a, const W: usize> {
    /// In a free column, a vector holds its entry. In a pivot column the entry is known, so it
    /// tells instead whether the row that brought that pivot is a term of the vector.
    vectors: &'a mut [[u64; W]],
    rank: usize,
    is_pivot: [u64; W],
    /// For each pivot column, which vector has it.
    slots: [[u16; 64]; W],
}

impl<'a, const W: usize> Basis<'a, W> {
    /// Spans the first `columns` columns, and tells `on_pivot` each pivot and the row that brought it.
    #[inline(always)]
    fn span(
        storage: &'a mut Vec<u64>,
        panel: Bits,
        columns: usize,
        mut on_pivot: impl FnMut(usize, usize),
    ) -> Self {
        let vectors = aligned(storage, panel.rows.min(columns));
        let mut basis = Self { vectors, rank: 0, is_pivot: [0; W], slots: [[0; 64]; W] };
        for row in 0..panel.rows {
            if basis.rank == columns {
                break;
            }
            if let Some(pivot) = basis.insert(padded(panel.row(row))) {
                on_pivot(pivot, row);
            }
        }
        basis
    }

    #[inline(always)]
    fn insert(&mut self, row: [u64; W]) -> Option<usize> {
        let mut vector: [u64; W] = core::array::from_fn(|i| row[i] & !self.is_pivot[i]);
        for (i, slots) in self.slots.iter().enumerate() {
            for bit in set_bits(row[i] & self.is_pivot[i]) {
                vector = sum(vector, &self.vectors[usize::from(slots[bit])]);
            }
        }
        self.vectors[self.rank] = vector;
        let (older, newer) = self.vectors.split_at_mut(self.rank);
        let word = (0..W).find(|&i| newer[0][i] & !self.is_pivot[i] != 0)?;
        let bit = (newer[0][word] & !self.is_pivot[word]).trailing_zeros() as usize;
        // A vector that takes this one in keeps its bit, which now says that the row is a term.
        let change: [u64; W] = core::array::from_fn(|i| vector[i] ^ (u64::from(i == word) << bit));
        for other in older {
            let mask = (other[word] >> bit & 1).wrapping_neg();
            *other = sum(change.map(|word| word & mask), other);
        }
        self.is_pivot[word] |= 1 << bit;
        self.slots[word][bit] = self.rank as u16;
        self.rank += 1;
        Some(64 * word + bit)
    }

    #[inline(always)]
    fn vector(&self, pivot: usize) -> &[u64; W] {
        &self.vectors[usize::from(self.slots[pivot / 64][pivot % 64])]
    }
}

#[inline(always)]
fn within_one_panel<const W: usize>(matrix: Bits, columns: usize) -> (Vec<u64>, Vec<usize>) {
    let mut storage = Vec::new();
    let basis = Basis::<W>::span(&mut storage, matrix, columns, |_, _| {});
    let mut words = Vec::with_capacity(basis.rank * matrix.width);
    let mut pivots = Vec::with_capacity(basis.rank);
    for word in 0..W {
        for bit in set_bits(basis.is_pivot[word]) {
            pivots.push(64 * word + bit);
            let vector = basis.vector(64 * word + bit);
            let entries = |i: usize| vector[i] & !basis.is_pivot[i] | u64::from(i == word) << bit;
            words.extend((0..matrix.width.min(W)).map(entries));
        }
    }
    (words, pivots)
}

fn panel_by_panel<const W: usize>(
    backend: Backend,
    matrix: Bits,
    columns: usize,
    goal: Goal,
) -> (Vec<u64>, Vec<usize>) {
    let (mut words, stride) = (matrix.words.to_vec(), matrix.stride);
    let (mut pivots, mut storage, mut chosen) = (Vec::new(), Vec::new(), Vec::new());
    for start in (0..stride).step_by(W) {
        let (above, rest) = words.split_at_mut(pivots.len() * stride);
        let mut rest = BitsMut::new(rest, matrix.rows - pivots.len(), stride).skip_words(start);
        let mut found = Vec::new();
        let panel_columns = (columns - 64 * start).min(64 * W);
        let on_pivot = |pivot, row| found.push((pivot, row));
        let basis = accelerated!(
            backend,
            Basis::<W>::span(&mut storage, rest.as_bits(), panel_columns, on_pivot)
        );
        if found.is_empty() {
            continue;
        }
        found.sort_unstable();
        take_rows(&mut rest, &found, &mut chosen);

        let (count, width) = (found.len(), rest.width);
        let to_front = Runs::new(found.iter().enumerate().map(|(i, &(pivot, _))| (pivot, i)));
        let at_pivots = |source: Bits| {
            let mut words = vec![0; source.rows * count.div_ceil(64)];
            to_front.copy(&mut BitsMut::new(&mut words, source.rows, count.div_ceil(64)), source);
            words
        };
        let add = |total: &mut BitsMut, terms: Vec<u64>, rows: Bits| {
            add_product(backend, total, Bits::new(&terms, total.rows, count.div_ceil(64)), rows);
        };

        let (reduced, below) = split_clamped(rest.words, count * stride);
        let mut reduced = BitsMut { words: reduced, rows: count, width, stride };
        let vectors: Vec<_> = found.iter().map(|&(pivot, _)| *basis.vector(pivot)).collect();
        let terms = at_pivots(Bits::new(vectors.as_flattened(), count, W));
        add(&mut reduced, terms, Bits::new(&chosen, count, width));

        let below = BitsMut { words: below, rows: rest.rows - count, width, stride };
        let above = BitsMut::new(above, pivots.len(), stride).skip_words(start);
        for mut others in [below].into_iter().chain((goal == Goal::ReducedRows).then_some(above)) {
            let terms = at_pivots(others.as_bits());
            add(&mut others, terms, reduced.as_bits());
        }
        pivots.extend(found.iter().map(|(pivot, _)| 64 * start + pivot));
    }
    words.truncate(pivots.len() * stride);
    words.shrink_to_fit();
    (words, pivots)
}

/// Splits at `offset`, which may lie past the end: the last row of a rectangle stops short.
fn split_clamped(words: &mut [u64], offset: usize) -> (&mut [u64], &mut [u64]) {
    words.split_at_mut(offset.min(words.len()))
}

/// Moves the rows that brought pivots to `chosen`, and leaves as many zero rows at the top.
fn take_rows(matrix: &mut BitsMut, found: &[(usize, usize)], chosen: &mut Vec<u64>) {
    let mut is_taken = vec![false; found.len()];
    let mut vacant = Vec::new();
    chosen.clear();
    for &(_, row) in found {
        chosen.extend_from_slice(matrix.row(row));
        match is_taken.get_mut(row) {
            Some(is_taken) => *is_taken = true,
            None => vacant.push(row),
        }
    }
    for (row, place) in (0..found.len()).filter(|&row| !is_taken[row]).zip(vacant) {
        let start = row * matrix.stride;
        matrix.words.copy_within(start..start + matrix.width, place * matrix.stride);
    }
    (0..found.len()).for_each(|row| matrix.row(row).fill(0));
}
