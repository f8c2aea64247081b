//! Bookkeeping of positions.

use codes_linear::{Element, Error, Received};
use std::ops::Range;

/// The positions of a word, split into those that are removed and those that are kept.
#[derive(Debug)]
pub(super) struct Removal {
    pub(super) removed: Vec<usize>,
    pub(super) kept: Vec<usize>,
}

impl Removal {
    pub(super) fn new(length: usize, positions: &[usize]) -> Result<Self, Error> {
        let mut is_removed = vec![false; length];
        for &position in positions {
            Error::check_range("a position", position, 0..=length - 1)?;
            if std::mem::replace(&mut is_removed[position], true) {
                return Err(Error::invalid("a position", position, "it is listed twice"));
            }
        }
        Error::check_range("the number of positions", positions.len(), 0..=length - 1)?;
        let (removed, kept) = (0..length).partition(|&position| is_removed[position]);
        Ok(Self { removed, kept })
    }

    pub(super) fn apply(&self, word: &[Element]) -> Vec<Element> {
        self.kept.iter().map(|&position| word[position]).collect()
    }

    /// The long word, with zeros at the removed positions.
    pub(super) fn undo(&self, short: &[Element]) -> Vec<Element> {
        let mut word = vec![0; self.kept.len() + self.removed.len()];
        self.kept.iter().zip(short).for_each(|(&position, &symbol)| word[position] = symbol);
        word
    }

    /// Where the erasures of a short word lie in the long one.
    pub(super) fn erasures(&self, received: &Received) -> Vec<usize> {
        received.erasures().iter().map(|&position| self.kept[position]).collect()
    }

    /// Where a position of the long word lies in the short one.
    pub(super) fn new_position(&self, position: usize) -> Option<usize> {
        self.kept.binary_search(&position).ok()
    }
}

/// The erasures in a range of positions, counted from its start.
pub(crate) fn erasures_within(received: &Received, range: Range<usize>) -> Vec<usize> {
    let erasures = received.erasures();
    let from = erasures.partition_point(|&position| position < range.start);
    erasures[from..]
        .iter()
        .take_while(|&&position| position < range.end)
        .map(|i| i - range.start)
        .collect()
}
