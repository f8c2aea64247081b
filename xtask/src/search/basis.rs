//! Systematic bases, and the sieve that rejects most candidates before the engine sees them.

use super::word::{Random, Word};
use rand::RngExt;

/// Each row is 1 at its pivot, where the other rows are 0.
#[derive(Debug, Default)]
pub(super) struct Basis<const Q: u32> {
    rows: Vec<Word<Q>>,
    pivots: Vec<usize>,
}

impl<const Q: u32> Clone for Basis<Q> {
    fn clone(&self) -> Self {
        Self { rows: self.rows.clone(), pivots: self.pivots.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.rows.clone_from(&source.rows);
        self.pivots.clone_from(&source.pivots);
    }
}

impl<const Q: u32> Basis<Q> {
    pub(super) fn spanning(words: impl IntoIterator<Item = Word<Q>>) -> Self {
        let mut basis = Self::default();
        words.into_iter().for_each(|word| _ = basis.insert(word));
        basis
    }

    pub(super) fn rows(&self) -> &[Word<Q>] {
        &self.rows
    }

    pub(super) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The word of the same coset that is 0 at the pivots.
    pub(super) fn reduce(&self, word: Word<Q>) -> Word<Q> {
        let rows = self.rows.iter().zip(&self.pivots);
        rows.fold(word, |rest, (&row, &pivot)| rest.minus(word.get(pivot), row))
    }

    /// Returns whether the span grew.
    pub(super) fn insert(&mut self, word: Word<Q>) -> bool {
        let word = self.reduce(word);
        if word != Word::ZERO {
            self.rows.push(word);
            self.pivots.push(0);
            self.set_pivot(self.rows.len() - 1, word.support().trailing_zeros() as usize);
        }
        word != Word::ZERO
    }

    fn set_pivot(&mut self, index: usize, pivot: usize) {
        let row = self.rows[index].times(Word::<Q>::inverse(self.rows[index].get(pivot)));
        self.rows.iter_mut().for_each(|other| *other = other.minus(other.get(pivot), row));
        (self.rows[index], self.pivots[index]) = (row, pivot);
    }

    /// Moves the pivots of half of the rows at random.
    pub(super) fn stir(&mut self, random: &mut Random) {
        for _ in 0..self.rows.len().div_ceil(2) {
            let index = random.random_range(0..self.rows.len());
            let support = self.rows[index].support();
            let start = random.random_range(0..=support.ilog2());
            self.set_pivot(index, (start + (support >> start).trailing_zeros()) as usize);
        }
    }

    fn has_light_pair(&self, distance: usize) -> bool {
        self.rows.iter().any(|row| row.weight() < distance)
            || (1..self.rows.len()).rev().any(|i| {
                (1..Q).map(|scale| self.rows[i].times(scale)).any(|row| {
                    let weights = self.rows[..i].iter().map(|&other| (row + other).weight());
                    weights.fold(usize::MAX, usize::min) < distance
                })
            })
    }

    /// How many random information sets, up to `rounds`, show no word lighter than `distance` among
    /// the combinations of two rows (Lee and Brickell's method).
    pub(super) fn sieve(&mut self, distance: usize, rounds: usize, random: &mut Random) -> usize {
        let fails = |_: &usize| {
            self.has_light_pair(distance) || {
                self.stir(random);
                false
            }
        };
        (0..rounds).find(fails).unwrap_or(rounds)
    }
}

/// A basis of the kernel of a linear map, which is given as pairs of a word and its image.
pub(super) fn kernel<const Q: u32>(map: impl Iterator<Item = [Word<Q>; 2]>) -> Vec<Word<Q>> {
    let (mut echelon, mut kernel) = (Vec::<(usize, [Word<Q>; 2])>::new(), Vec::new());
    for [mut word, mut image] in map {
        for &(pivot, [other, its_image]) in &echelon {
            let scale = image.get(pivot);
            (word, image) = (word.minus(scale, other), image.minus(scale, its_image));
        }
        if image == Word::ZERO {
            kernel.push(word);
        } else {
            let pivot = image.support().trailing_zeros() as usize;
            let scale = Word::<Q>::inverse(image.get(pivot));
            echelon.push((pivot, [word.times(scale), image.times(scale)]));
        }
    }
    kernel
}
