//! Stored words, and their distances to queries.

use crate::arch::{self, LANES, Lanes, Layout, Stretch};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use gf_core::Backend;

/// The integers of a table that one call of a kernel reads, which stay in the first-level cache.
const CACHED: usize = 2048;
/// The words that are looked at one by one when a kernel has seen a close pair.
const CLOSE_UP: usize = 8 * LANES;

#[derive(Debug)]
pub(crate) struct Table {
    backend: Backend,
    layout: Layout,
    blocks: Vec<Lanes>,
    len: usize,
}

impl Table {
    pub(crate) fn new(backend: Backend, layout: Layout, capacity: usize) -> Self {
        let blocks = vec![Lanes::default(); capacity.div_ceil(LANES) * layout.width()];
        Self { backend, layout, blocks, len: 0 }
    }

    /// Appends consecutive words, for which there must be room.
    pub(crate) fn extend(&mut self, words: &[u64]) {
        let width = self.layout.width();
        for part in 0..width {
            for (index, &value) in (self.len..).zip(words.iter().skip(part).step_by(width)) {
                self.blocks[index / LANES * width + part].0[index % LANES] = value;
            }
        }
        self.len += words.len() / width;
    }

    pub(crate) fn word(&self, index: usize) -> impl Iterator<Item = u64> {
        let width = self.layout.width();
        self.blocks[index / LANES * width..][..width].iter().map(move |part| part.0[index % LANES])
    }

    /// Cuts `start..end` into stretches of `step` words. Both `start` and `step` are whole blocks.
    fn stretches(
        &self,
        start: usize,
        end: usize,
        step: usize,
    ) -> impl Iterator<Item = (usize, Stretch<'_>)> {
        let starts = core::iter::successors(Some(start), move |start| Some(start + step));
        starts.take_while(move |&start| start < end).map(move |start| {
            let blocks = &self.blocks[start / LANES * self.layout.width()..];
            (start, Stretch { layout: self.layout, blocks, len: step.min(end - start) })
        })
    }

    fn cached_words(&self) -> usize {
        (CACHED >> self.layout.width().ilog2()).max(LANES)
    }

    /// Calls `visit(query, entry, distance)` for the pairs of a query and one of `entries`
    /// that are less than `below` apart. Each call returns the new value of `below`.
    ///
    /// Here and below, `entries` start at a multiple of [`LANES`].
    pub(crate) fn close_pairs(
        &self,
        entries: Range<usize>,
        queries: &[u64],
        mut below: usize,
        mut visit: impl FnMut(usize, usize, usize) -> usize,
    ) {
        let least = |stretch, queries| arch::least_distance(self.backend, stretch, queries);
        for (start, stretch) in self.stretches(entries.start, entries.end, self.cached_words()) {
            if below == 0 || least(stretch, queries) >= below {
                continue;
            }
            for (index, query) in queries.chunks(self.layout.width()).enumerate() {
                if below == 0 || least(stretch, query) >= below {
                    continue;
                }
                for (start, part) in self.stretches(start, start + stretch.len, CLOSE_UP) {
                    let mut distances = [[0; LANES]; CLOSE_UP / LANES];
                    arch::distances(self.backend, part, query, &mut distances);
                    for (entry, &distance) in (start..).zip(&distances.as_flattened()[..part.len]) {
                        if (distance as usize) < below {
                            below = visit(index, entry, distance as usize);
                        }
                    }
                }
            }
        }
    }

    /// Counts the distances between the queries and `entries`.
    pub(crate) fn tally(&self, entries: Range<usize>, queries: &[u64], tally: &mut Tally) {
        let step = self.cached_words().min(Tally::BATCH);
        for (_, stretch) in self.stretches(entries.start, entries.end, step) {
            for query in queries.chunks(self.layout.width()) {
                arch::distances(self.backend, stretch, query, &mut tally.distances);
                tally.count(stretch.len);
            }
        }
    }
}

/// A histogram of distances.
///
/// Raising a counter takes longer than finding a distance, so where a square of counters fits in
/// the cache, one counter stands for a pair of distances.
pub(crate) struct Tally {
    singles: Vec<u64>,
    pairs: Vec<u32>,
    distances: [[u64; LANES]; Self::BATCH / LANES],
}

impl Tally {
    const BATCH: usize = 512;

    /// For about `expected` distances, of at most `length`.
    pub(crate) fn new(length: usize, expected: f64) -> Self {
        let side = length + 1;
        let paired = side <= 160 && ((8 * side * side) as f64..1e9).contains(&expected);
        Self {
            singles: vec![0; side],
            pairs: vec![0; if paired { side * side } else { 0 }],
            distances: [[0; LANES]; _],
        }
    }

    fn count(&mut self, len: usize) {
        let (side, half) = (self.singles.len(), if self.pairs.is_empty() { 0 } else { len / 2 });
        let (paired, rest) = self.distances.as_flattened()[..len].split_at(2 * half);
        let (pairs, singles) = (&mut self.pairs[..], &mut self.singles[..]);
        for &[a, b] in paired.as_chunks().0 {
            pairs[a as usize * side + b as usize] += 1;
        }
        rest.iter().for_each(|&distance| singles[distance as usize] += 1);
    }

    pub(crate) fn into_counts(mut self) -> Vec<u64> {
        for (a, row) in self.pairs.chunks(self.singles.len()).enumerate() {
            self.singles[a] += row.iter().map(|&count| u64::from(count)).sum::<u64>();
            self.singles.iter_mut().zip(row).for_each(|(sum, &count)| *sum += u64::from(count));
        }
        self.singles
    }
}
