//! Generalised minimum-distance decoding (Forney 1966), for a code whose symbols are blocks of an
//! inner code. It reaches the product of the two decoding distances.

use super::positions::erasures_within;
use crate::composite::{Part, Strategy};
use codes_linear::{Element, Received};

/// The blocks of a word after inner decoding.
pub(super) struct GradedBlocks {
    /// `None` where the inner decoder failed.
    pub(super) blocks: Vec<Option<Vec<Element>>>,
    /// 2e + f for each block, or `inner_distance` where the inner decoder failed.
    doubts: Vec<usize>,
    inner_distance: usize,
}

impl GradedBlocks {
    pub(super) fn new(inner: &Part, received: &Received) -> Option<Self> {
        let (n, inner_distance) = (inner.length(), inner.decoding_distance().ok()?);
        let grade = |(index, block): (usize, &[Element])| {
            let erasures = erasures_within(received, index * n..(index + 1) * n);
            let decoded = inner.decode(block, &erasures);
            let doubt = decoded.as_ref().map_or(inner_distance, |word| {
                let errors =
                    (0..n).filter(|&i| word[i] != block[i] && !received.is_erased(index * n + i));
                2 * errors.count() + erasures.len()
            });
            (decoded, doubt)
        };
        let (blocks, doubts) = received.word().chunks(n).enumerate().map(grade).unzip();
        Some(Self { blocks, doubts, inner_distance })
    }

    /// The outer code word near `symbols`, one from each block. Erases ever more doubtful blocks.
    pub(super) fn decode_outer(&self, outer: &Part, symbols: &[Element]) -> Option<Vec<Element>> {
        let budget = self.inner_distance * outer.decoding_distance().ok()?;
        let mut thresholds = [&self.doubts[..], &[self.inner_distance]].concat();
        thresholds.sort_unstable();
        thresholds.dedup();
        thresholds.into_iter().rev().find_map(|threshold| {
            let erasures: Vec<usize> =
                (0..symbols.len()).filter(|&i| self.doubts[i] >= threshold).collect();
            outer
                .decode(symbols, &erasures)
                .filter(|word| self.least_damage(symbols, word) < budget)
        })
    }

    /// The least 2e + f that the received word has, if `word` was sent.
    fn least_damage(&self, symbols: &[Element], word: &[Element]) -> usize {
        let damage = |i: usize| {
            if word[i] == symbols[i] {
                self.doubts[i]
            } else {
                2 * self.inner_distance - self.doubts[i]
            }
        };
        (0..word.len()).map(damage).sum()
    }
}
