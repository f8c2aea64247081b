//! Deciding whether an even binary code exists, from a complete list of its shortened codes.
//!
//! Shortening on a lightest dual word lowers the redundancy by one, and codes of that redundancy
//! are few. They are listed a dimension at a time: each arises by adjoining a word at distance d − 1
//! from a listed code (Shapiro and Slotnick 1959, Theorems 9 and 10).

mod complete;
mod relabel;

use crate::LinearParameters;
use std::collections::HashSet;

/// Candidate words are sieved 64 at a time, by the bits above these.
const LOW_BITS: usize = 6;

/// The codes for which the survey runs this search. Each rules out many longer codes; most others
/// of such lengths have too many subcodes to list.
pub(super) const WORTH_TRYING: [LinearParameters; 7] = [
    LinearParameters { n: 25, k: 8, d: 10 },
    LinearParameters { n: 25, k: 15, d: 6 },
    LinearParameters { n: 29, k: 11, d: 10 },
    LinearParameters { n: 29, k: 15, d: 8 },
    LinearParameters { n: 34, k: 9, d: 14 },
    LinearParameters { n: 35, k: 24, d: 6 },
    LinearParameters { n: 42, k: 27, d: 8 },
];

/// A systematic code, as the check bits of each row of its generator matrix.
type Checks = Vec<u32>;

/// Whether the code exists, given that its dual has a word of weight `dual_distance` or less. It
/// needs an even d from 4, `n ≤ 64` and a redundancy from 7 to 32.
pub(super) fn exists(code: LinearParameters, dual_distance: usize) -> bool {
    let redundancy = code.n - code.k - 1;
    let sieve = Sieve::new(redundancy, code.d);
    let mut shortened = HashSet::from([Checks::new()]);
    for dimension in 0..=code.k {
        let support = code.k + 1 - dimension;
        let grows = |checks: &Checks| complete::is_possible(checks, redundancy, code.d, support);
        if support <= dual_distance && shortened.iter().any(grows) {
            return true;
        }
        shortened = shortened.iter().flat_map(|checks| sieve.children(checks)).collect();
    }
    false
}

struct Sieve {
    redundancy: usize,
    distance: usize,
    /// For each centre and radius, the set of low parts that are closer than that to the centre.
    balls: Vec<[u64; 64]>,
    high_weights: Vec<u8>,
}

impl Sieve {
    fn new(redundancy: usize, distance: usize) -> Self {
        let ball = |centre: u32| {
            std::array::from_fn(|radius| {
                set_of(|low| ((low ^ centre).count_ones() as usize) < radius)
            })
        };
        let high_weights = (0..1u32 << (redundancy - LOW_BITS)).map(|high| high.count_ones() as u8);
        Self {
            redundancy,
            distance,
            balls: (0..64).map(ball).collect(),
            high_weights: high_weights.collect(),
        }
    }

    /// The codes with one more row. Each code of that dimension is equivalent to a child of some
    /// code in any complete list.
    fn children(&self, checks: &[u32]) -> Vec<Checks> {
        let row = |i: usize, bits: u32| 1 << (self.redundancy + i) | u64::from(bits);
        let mut rows: Vec<u64> = checks.iter().enumerate().map(|(i, &bits)| row(i, bits)).collect();
        let mut words = vec![0];
        for row in &rows {
            words.extend_from_within(..);
            let half = words.len() / 2;
            words[half..].iter_mut().for_each(|word| *word ^= row);
        }
        let mut children = Vec::new();
        for bits in self.far_words(checks, &words) {
            rows.push(row(checks.len(), bits));
            children.extend(relabel::standard_form(&rows, &words, self.redundancy));
            rows.pop();
        }
        children
    }

    /// The odd words on the check positions at distance d − 1 or more from the code. Of those that
    /// differ by exchanging equal, adjacent columns, only the one with its ones lowest is kept.
    fn far_words(&self, checks: &[u32], words: &[u64]) -> Vec<u32> {
        let equals_next = checks.iter().fold(u32::MAX, |equal, bits| equal & !(bits ^ bits >> 1));
        let is_ordered = |bits: u32, from: usize| bits >> 1 & !bits & equals_next >> from == 0;
        let centres = words.iter().filter_map(|word| {
            let radius =
                (self.distance - 1).checked_sub((word >> self.redundancy).count_ones() as usize)?;
            let bits = (word % (1 << self.redundancy)) as usize;
            Some((bits >> LOW_BITS, &self.balls[bits % 64], radius))
        });
        let centres: Vec<_> = centres.collect();
        let even_lows = set_of(|low| low.count_ones() % 2 == 0);

        let mut found = Vec::new();
        for high in (0..self.high_weights.len()).filter(|&high| is_ordered(high as u32, LOW_BITS)) {
            let mut lows = if self.high_weights[high] % 2 == 1 { even_lows } else { !even_lows };
            for &(centre, ball, radius) in &centres {
                lows &= !ball[radius.saturating_sub(self.high_weights[high ^ centre].into())];
                if lows == 0 {
                    break;
                }
            }
            let candidates = positions(lows).map(|low| (high << LOW_BITS | low) as u32);
            found.extend(candidates.filter(|&bits| is_ordered(bits, 0)));
        }
        found
    }
}

fn set_of(test: impl Fn(u32) -> bool) -> u64 {
    (0..64).filter(|&low| test(low)).map(|low| 1 << low).sum()
}

fn positions(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        position
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(redundancy: usize, distance: usize, dimension: usize) -> usize {
        let sieve = Sieve::new(redundancy, distance);
        let grow = |codes: HashSet<Checks>, _| {
            codes.iter().flat_map(|checks| sieve.children(checks)).collect()
        };
        (0..dimension).fold(HashSet::from([Checks::new()]), grow).len()
    }

    #[test]
    fn lists_end_with_the_known_optimal_codes() {
        assert_eq!([count(12, 8, 12), count(12, 8, 13)], [1, 0]);
        assert_eq!([count(9, 6, 9), count(9, 6, 10)], [1, 0]);
        assert_eq!([count(17, 10, 7), count(17, 10, 8)], [6, 0]);
    }

    #[test]
    fn finds_the_codes_that_exist_and_no_others() {
        for (n, k, d, dual) in
            [(18, 9, 6, 6), (24, 12, 8, 8), (24, 7, 10, 4), (28, 10, 10, 6), (28, 14, 8, 8)]
        {
            assert!(exists(LinearParameters { n, k, d }, dual), "[{n}, {k}, {d}]");
        }
        for (n, k, d, dual) in [(13, 5, 6, 4), (19, 10, 6, 6), (25, 13, 8, 8), (25, 8, 10, 4)] {
            assert!(!exists(LinearParameters { n, k, d }, dual), "[{n}, {k}, {d}]");
        }
    }
}
