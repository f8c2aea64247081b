//! Words and matrices as the papers write them.

use anyhow::Result;
use codes_linear::{Code, Element, Field, Matrix};
use itertools::{Itertools, repeat_n};
use std::collections::BTreeSet;
use std::fmt::Display;

pub(super) type Word = Vec<Element>;

/// Reads one symbol a digit, and skips everything else.
pub(super) fn word(digits: &str) -> Word {
    digits.chars().filter_map(|digit| digit.to_digit(10)).collect()
}

pub(super) fn matrix(field: &Field, rows: &[&str]) -> Result<Matrix> {
    Ok(Matrix::from_rows(field, &rows.iter().map(|row| word(row)).collect_vec())?)
}

pub(super) fn digits(word: &[Element]) -> String {
    word.iter().join("")
}

pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().join(", ")
}

pub(super) fn weight(word: &[Element]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

pub(super) fn sum(field: &Field, a: &[Element], b: &[Element]) -> Word {
    a.iter().zip_eq(b).map(|(&a, &b)| field.add(a, b)).collect()
}

pub(super) fn distance_between(a: &[Element], b: &[Element]) -> usize {
    a.iter().zip_eq(b).filter(|(a, b)| a != b).count()
}

/// The rotations of a word to the right by each multiple of `step`.
pub(super) fn shifts(word: &[Element], step: usize) -> Vec<Word> {
    let rotated = |by: usize| [&word[word.len() - by..], &word[..word.len() - by]].concat();
    (0..word.len()).step_by(step).map(rotated).collect()
}

/// Every word of this length and weight.
pub(super) fn patterns(field: &Field, length: usize, weight: usize) -> impl Iterator<Item = Word> {
    let symbols = repeat_n(field.elements().skip(1), weight).multi_cartesian_product();
    (0..length).combinations(weight).cartesian_product(symbols).map(move |(places, symbols)| {
        let mut word = vec![0; length];
        places.into_iter().zip(symbols).for_each(|(place, symbol)| word[place] = symbol);
        word
    })
}

pub(super) fn word_set(code: &dyn Code) -> Result<BTreeSet<Word>> {
    Ok(code.words()?.collect())
}

/// A word from the middle of the code, so that no check rests on the zero word alone.
pub(super) fn some_word(code: &dyn Code) -> Result<Word> {
    Ok(code.encoder()?.encode_index(&(code.size() * 5u32 / 7u32))?)
}
