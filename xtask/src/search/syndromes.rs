//! The syndromes that few columns of H span, as a bit map.

use super::word::{Random, Word};
use rand::RngExt;

/// The low digits of a syndrome choose a bit, and the others choose a chunk.
pub(super) struct Reached<const Q: u32> {
    redundancy: usize,
    chunks: Vec<u64>,
}

impl<const Q: u32> Reached<Q> {
    /// How many digits choose the bit, and how many bits of a chunk that uses.
    const LOW_DIGITS: usize = if Q == 2 { 6 } else { 3 };
    const BITS: usize = (Q as usize).pow(Self::LOW_DIGITS as u32);

    /// The combinations of at most `count` columns.
    pub(super) fn by(columns: &[Word<Q>], redundancy: usize, count: usize) -> Self {
        let high = redundancy.saturating_sub(Self::LOW_DIGITS);
        let mut chunks = vec![0; (Q as usize).pow(high as u32)];
        chunks[0] = 1;
        let multiples = columns.iter().flat_map(|column| (1..Q).map(|scale| column.times(scale)));
        let moves: Vec<_> = multiples.map(|column| Translation::new(column, high)).collect();
        for _ in 0..count {
            let before = chunks.clone();
            moves.iter().for_each(|translation| translation.apply(&before, &mut chunks));
        }
        Self { redundancy, chunks }
    }

    /// A syndrome that is not reached.
    pub(super) fn random_other(&self, random: &mut Random) -> Option<Word<Q>> {
        let bits = Self::BITS.min((Q as usize).pow(self.redundancy as u32));
        let start = random.random_range(0..self.chunks.len());
        let gap = |i: usize| self.chunks[i].trailing_ones() as usize;
        let chunk = (start..self.chunks.len()).chain(0..start).find(|&i| gap(i) < bits)?;
        let index = chunk * Self::BITS + gap(chunk);
        let digit = |i| (index / (Q as usize).pow(i) % Q as usize) as u32;
        Some(Word::from_symbols((0..self.redundancy as u32).map(digit)))
    }
}

/// Adding one column to every syndrome.
struct Translation {
    /// Where each byte of a chunk goes.
    bytes: Vec<[u64; 256]>,
    /// Where a chunk goes, by the low and the high half of its digits.
    halves: [Vec<usize>; 2],
}

impl Translation {
    fn new<const Q: u32>(column: Word<Q>, high: usize) -> Self {
        let sums = |digits: std::ops::Range<usize>| {
            digits.rev().fold(vec![0], |above: Vec<usize>, i| {
                let sum = |digit| (Word::<Q>::unit(i).times(digit) + column).get(i) as usize;
                above.iter().flat_map(|a| (0..Q).map(move |x| a * Q as usize + sum(x))).collect()
            })
        };
        let low = Reached::<Q>::LOW_DIGITS;
        let table = |targets: &[usize]| {
            let mut table = [0; 256];
            for byte in 1..1usize << targets.len() {
                table[byte] =
                    table[byte & (byte - 1)] | 1 << targets[byte.trailing_zeros() as usize];
            }
            table
        };
        let middle = low + high / 2;
        let halves = [sums(low..middle), sums(middle..low + high)];
        Self { bytes: sums(0..low).chunks(8).map(table).collect(), halves }
    }

    fn apply(&self, from: &[u64], to: &mut [u64]) {
        let [low, high] = &self.halves;
        for (sources, &row) in from.chunks(low.len()).zip(high) {
            for (&chunk, &place) in sources.iter().zip(low).filter(|&(&chunk, _)| chunk != 0) {
                let moved = self.bytes.iter().zip(chunk.to_le_bytes());
                to[row * low.len() + place] |=
                    moved.fold(0, |all, (table, byte)| all | table[usize::from(byte)]);
            }
        }
    }
}
