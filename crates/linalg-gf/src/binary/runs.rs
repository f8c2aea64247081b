//! Moving columns, as many at a time as lie side by side.

use super::{Bits, BitsMut};
use alloc::vec::Vec;

/// A plan to copy columns from one matrix into zero columns of another.
pub(crate) struct Runs(Vec<Run>);

/// Adjacent columns that lie within one word, both where they are and where they go.
struct Run {
    source: u32,
    target: u32,
    length: u32,
}

impl Runs {
    /// Takes pairs of a source column and a target column.
    pub(crate) fn new(moves: impl ExactSizeIterator<Item = (usize, usize)>) -> Self {
        let mut runs = Vec::with_capacity(moves.len().min(64));
        let mut run = Run { source: 0, target: 0, length: 0 };
        for (source, target) in moves.map(|(source, target)| (source as u32, target as u32)) {
            let follows = source == run.source + run.length && target == run.target + run.length;
            if !follows || source.is_multiple_of(64) || target.is_multiple_of(64) {
                let done = core::mem::replace(&mut run, Run { source, target, length: 0 });
                runs.extend((done.length > 0).then_some(done));
            }
            run.length += 1;
        }
        runs.extend((run.length > 0).then_some(run));
        Self(runs)
    }

    pub(crate) fn copy(&self, target: &mut BitsMut, source: Bits) {
        // In a band of rows, one run at a time: no step waits for the store of the one before.
        const BAND: usize = 16;
        for top in (0..source.rows).step_by(BAND) {
            for run in &self.0 {
                let (from, to) = (run.source as usize, run.target as usize);
                let mask = u64::MAX >> (64 - run.length);
                for row in top..source.rows.min(top + BAND) {
                    let bits = source.words[row * source.stride + from / 64] >> (from % 64) & mask;
                    target.words[row * target.stride + to / 64] |= bits << (to % 64);
                }
            }
        }
    }
}
