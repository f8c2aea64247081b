//! Growing a code by one dimension.

use crate::{Code, Distance, Error, LinearCode, Parameters, analysis::Search};
use alloc::vec::Vec;
use gf_core::Element;
use linalg_gf::{Matrix, Vector};

/// A code, and a word to adjoin to it with a tail of r ones (Shapiro and Slotnick 1959).
///
/// If the word is at least d − r from a code of distance d, the result has distance d too, r more
/// positions and one more dimension (Theorem 9). Every code arises so from a shorter one
/// (Theorem 10), which [`undo`](Self::undo) finds.
///
/// ```
/// use codes_linear::{Adjunction, Code, Field, families};
///
/// let repetition = families::repetition(&Field::binary(), 3)?;
/// let grown = Adjunction::new(repetition.clone(), &[1, 0, 0], 2)?.build()?;
/// assert_eq!(grown.parameters().to_string(), "[5, 2, 3] over GF(2)");
/// assert_eq!(Adjunction::undo(&grown)?.build()?, grown);
/// # Ok::<(), codes_linear::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adjunction {
    code: LinearCode,
    word: Vec<Element>,
    tail: usize,
}

impl Adjunction {
    /// Plans to adjoin `word`, followed by `tail` ones, to `code` followed by zeros.
    pub fn new(code: LinearCode, word: &[Element], tail: usize) -> Result<Self, Error> {
        code.parameters().check_word(word)?;
        Parameters::check_space(code.field(), code.length().saturating_add(tail))?;
        if tail == 0 && code.contains(word) {
            return Err(Error::invalid("the tail", 0, "then the word must lie outside the code"));
        }
        Ok(Self { code, word: word.to_vec(), tail })
    }

    /// The adjunction with a tail of 1 that builds `code`. Some word must not end in 0.
    pub fn undo(code: &LinearCode) -> Result<Self, Error> {
        let last = code.length() - 1;
        let last_first: Vec<usize> = [last].into_iter().chain(0..last).collect();
        let echelon = code.generator_matrix()?.select_columns(&last_first)?.echelon();
        if echelon.pivots().first() != Some(&0) {
            return Err(Error::invalid(
                "the last symbol of every word",
                0,
                "an adjoined word ends in 1",
            ));
        }
        let rows = echelon.matrix().select_columns(&(1..=last).collect::<Vec<_>>())?;
        let shorter = rows.select_rows(&(1..echelon.rank()).collect::<Vec<_>>())?;
        let lower = Distance::at_least(code.distance().map_or(1, Distance::lower));
        let word = rows.rows().take(1).flat_map(|row| row.to_vec()).collect();
        Ok(Self {
            code: LinearCode::from_generator(shorter)?.assume_distance(lower)?,
            word,
            tail: 1,
        })
    }

    /// The code before the adjunction.
    pub fn code(&self) -> &LinearCode {
        &self.code
    }

    /// The word to adjoin, without its tail.
    pub fn word(&self) -> &[Element] {
        &self.word
    }

    /// The number r of new positions.
    pub fn tail(&self) -> usize {
        self.tail
    }

    /// The larger code, with the distance that a [quick](Search::quick) search proves.
    pub fn build(&self) -> Result<LinearCode, Error> {
        let field = self.code.field();
        let rows = self.code.generator_matrix()?.stack(&Vector::new(field, &self.word)?.into())?;
        let count = rows.row_count();
        let tails = Matrix::from_fn(field, count, self.tail, |row, _| (row + 1 == count).into())?;
        Search::quick().refine(&LinearCode::from_generator(rows.augment(&tails)?)?)
    }
}
