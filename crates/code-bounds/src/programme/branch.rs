//! Branch and cut: whether a code of one length meets the weights.

use super::has_one;
use crate::simplex::{Float, Form, Outcome, Simplex, roundings};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};
use std::collections::BTreeMap;

/// A set of words, or of column types, as a bit for each.
type Set = u128;

pub(super) const MAX_WORDS: usize = Set::BITS as usize;

const LIMBS: usize = 2;
const FRACTION_BITS: i32 = 16;

/// Keeps the recursion, and the tableaux that it holds, small.
const MAX_DEPTH: usize = 300;

pub(super) enum Answer {
    Code(Vec<usize>),
    Impossible,
    Unknown,
}

/// `sign · (the columns whose type is in the set − count) ≥ 0`.
#[derive(Clone, Copy)]
struct Row {
    types: Set,
    sign: i64,
    count: i64,
}

pub(super) struct Brancher {
    words: usize,
    /// For each subcode, by ascending dimension, the least size of its support.
    supports: Vec<Row>,
}

impl Brancher {
    /// A column in the support of a subcode of dimension t is in the support of all but one of its
    /// `2^t − 1` hyperplanes. Rounding up at each dimension gives cuts as strong as Griesmer's bound.
    pub(super) fn new(weights: &[usize]) -> Self {
        let words = weights.len();
        let support_of = |word| (0..words).filter(|&j| has_one(word, j)).map(|j| 1 << j).sum();
        let word_supports: Vec<Set> = (0..words).map(support_of).collect();
        let mut level: Vec<_> =
            (1..words).map(|i| (word_supports[i], vec![0, i], weights[i])).collect();
        let mut supports = Vec::new();
        while !level.is_empty() {
            let mut next = BTreeMap::new();
            for (types, subcode, least) in level {
                supports.push(Row { types, sign: 1, count: least as i64 });
                for leader in (1..words).filter(|&i| subcode.iter().all(|word| i ^ word >= i)) {
                    let grow =
                        || (subcode.iter().flat_map(|&w| [w, w ^ leader]).collect::<Vec<_>>(), 0);
                    next.entry(types | word_supports[leader]).or_insert_with(grow).1 += least;
                }
            }
            let rounded = |(types, (subcode, total)): (Set, (Vec<usize>, usize))| {
                let least = total.div_ceil(subcode.len() - 2);
                (types, subcode, least)
            };
            level = next.into_iter().map(rounded).collect();
        }
        Self { words, supports }
    }

    pub(super) fn lower_bound(&self) -> usize {
        self.supports.last().map_or(0, |whole_code| whole_code.count as usize)
    }

    /// Solves at most `effort` linear programmes.
    pub(super) fn decide(
        &self,
        length: usize,
        effort: usize,
        stopped: &dyn Fn() -> bool,
    ) -> Answer {
        // Slightly unequal costs keep the ratio test free of ties.
        let costs = (1..self.words).map(|j| Float::new(&((1 << 20) + j * j * j % 1009).into()));
        let mut simplex = Simplex::new(costs.collect(), vec![0; self.words - 1]);
        let mut search = Search { brancher: self, rows: Vec::new(), effort, stopped };
        let short_enough = Row { types: Set::MAX, sign: -1, count: length as i64 };
        for &row in [&short_enough].into_iter().chain(&self.supports[..self.words - 1]) {
            search.require(&mut simplex, row);
        }
        search.explore(simplex, 0)
    }
}

struct Search<'a> {
    brancher: &'a Brancher,
    /// The requirements of the current branch; the first limits the length.
    rows: Vec<Row>,
    effort: usize,
    stopped: &'a dyn Fn() -> bool,
}

impl Search<'_> {
    fn require(&mut self, simplex: &mut Simplex<LIMBS>, row: Row) {
        let sign = Float::new(&row.sign.into());
        let coefficient = |j| if row.types >> j & 1 == 1 { sign } else { Float::ZERO };
        simplex.require(&Form {
            constant: Float::new(&(-row.sign * row.count).into()),
            coefficients: (1..self.brancher.words).map(coefficient).collect(),
        });
        self.rows.push(row);
    }

    fn explore(&mut self, mut simplex: Simplex<LIMBS>, depth: usize) -> Answer {
        let counts = loop {
            if self.effort == 0 || depth > MAX_DEPTH || (self.stopped)() {
                return Answer::Unknown;
            }
            self.effort -= 1;
            let counts = match simplex.solve() {
                Outcome::Optimal(point) => fixed_point(&point),
                Outcome::Infeasible(y)
                    if roundings(&y).rev().any(|y| self.is_contradiction(&y)) =>
                {
                    return Answer::Impossible;
                }
                _ => return Answer::Unknown,
            };
            match self.deepest_cut(&counts) {
                Some(cut) => self.require(&mut simplex, cut),
                None => break counts,
            }
        };
        let Some(column) = (0..counts.len())
            .max_by_key(|&j| counts[j] % (1 << FRACTION_BITS))
            .filter(|&j| counts[j] % (1 << FRACTION_BITS) > 0)
        else {
            return self.accept(counts.iter().map(|count| count >> FRACTION_BITS).collect());
        };
        let (floor, shared_rows) = (counts[column] >> FRACTION_BITS, self.rows.len());
        for (sign, count) in [(1, floor + 1), (-1, floor)] {
            let mut narrowed = simplex.clone();
            self.rows.truncate(shared_rows);
            self.require(&mut narrowed, Row { types: 1 << column, sign, count });
            match self.explore(narrowed, depth + 1) {
                Answer::Impossible => {}
                answer => return answer,
            }
        }
        Answer::Impossible
    }

    fn deepest_cut(&self, counts: &[i64]) -> Option<Row> {
        // Each count was rounded by half a unit at most.
        let noise = counts.len() as i64;
        let shortfall = |row: &Row| (row.count << FRACTION_BITS) - total(row.types, counts);
        let cuts = self.brancher.supports.iter().map(|row| (shortfall(row), *row));
        cuts.filter(|cut| cut.0 > noise).max_by_key(|cut| cut.0).map(|cut| cut.1)
    }

    fn accept(&self, counts: Vec<i64>) -> Answer {
        if self.rows.iter().all(|row| row.sign * (total(row.types, &counts) - row.count) >= 0) {
            return Answer::Code(counts.into_iter().map(|count| count as usize).collect());
        }
        Answer::Unknown
    }

    /// Whether this sum of the rows is negative even with every column of its most helpful type.
    fn is_contradiction(&self, multipliers: &[BigUint]) -> bool {
        let mut constant = BigInt::zero();
        let mut coefficients = vec![BigInt::zero(); self.brancher.words];
        for (row, multiplier) in self.rows.iter().zip(multipliers).filter(|(_, y)| !y.is_zero()) {
            let signed = BigInt::from(multiplier.clone()) * row.sign;
            constant -= &signed * row.count;
            (1..coefficients.len())
                .filter(|j| row.types >> j & 1 == 1)
                .for_each(|j| coefficients[j] += &signed);
        }
        let most_helpful = coefficients.into_iter().max().unwrap_or_default();
        (constant + most_helpful * self.rows[0].count).is_negative()
    }
}

/// The counts from type 0 on, in units of `2^-FRACTION_BITS`.
fn fixed_point(point: &[Float<LIMBS>]) -> Vec<i64> {
    let counts = point.iter().map(|count| count.scaled(FRACTION_BITS).round().to_u64());
    std::iter::once(0).chain(counts.map(|count| count.unwrap_or(0).min(1 << 48) as i64)).collect()
}

fn total(types: Set, counts: &[i64]) -> i64 {
    counts.iter().enumerate().map(|(j, count)| count * (types >> j & 1) as i64).sum()
}
