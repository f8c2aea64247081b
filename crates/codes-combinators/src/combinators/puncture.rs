use super::positions::Removal;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy, joint_parameters};
use crate::{SharedCode, word_list};
use codes_linear::{Code, Distance, Element, Error, LinearCode, Matrix, Received};

/// A generator matrix of up to this many symbols is cheaper than filling erasures for each word.
const SMALL_GENERATOR: usize = 1 << 22;

/// Removes the last `count` positions: [n, k, d] becomes [n − count, k, ≥ d − count].
///
/// ```
/// use codes_combinators::{Code, codes_linear::families, puncture};
///
/// let code = puncture(families::golay(24)?, 1)?;
/// assert_eq!(code.to_linear()?, families::golay(23)?);
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn puncture(code: impl Code + 'static, count: usize) -> Result<SharedCode, Error> {
    let length = code.length();
    Error::check_range("the count", count, 0..=length - 1)?;
    puncture_at(code, &(length - count..length).collect::<Vec<_>>())
}

/// Removes these positions. The decoder treats them as erasures.
///
/// Messages keep their meaning, unless so many positions go that two words become one.
pub fn puncture_at(code: impl Code + 'static, positions: &[usize]) -> Result<SharedCode, Error> {
    let punctured =
        Punctured { removal: Removal::new(code.length(), positions)?, parent: Part::new(code) };
    let Punctured { parent, removal } = &punctured;
    let ends = Ends::of(&**parent);
    let keeps_size = positions.len() < ends.lower;
    let proven = if keeps_size {
        Ends { lower: ends.lower - positions.len(), ..ends }.into()
    } else {
        Distance::at_least(1)
    };
    match parent.dimension() {
        Some(dimension)
            if !keeps_size || dimension.saturating_mul(parent.length()) <= SMALL_GENERATOR =>
        {
            LinearCode::check_size(parent.field(), dimension, parent.length())?;
            let generator = parent.generator_matrix()?.select_columns(&removal.kept)?;
            Composite::held(LinearCode::from_generator(generator)?, proven, punctured)
        }
        None if !keeps_size => {
            let words = word_list::words_of(&**parent)?.map(|word| removal.apply(&word));
            word_list::listed(parent.field(), words, proven)
        }
        _ => {
            // Messages are recovered by filling the erasures, so the decoder must manage that.
            punctured.decoding_distance()?;
            Ok(Composite::of(
                joint_parameters(&[&**parent], removal.kept.len(), proven)?,
                punctured,
            ))
        }
    }
}

#[derive(Debug)]
struct Punctured {
    parent: Part,
    removal: Removal,
}

impl Body for Punctured {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        Ok(self.removal.apply(&self.parent.encode(message)?))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let whole = self.parent.decode(&self.removal.undo(word), &self.removal.removed);
        self.parent.recover(
            &whole.filter(|whole| self.removal.apply(whole) == word).ok_or(Error::NotACodeWord)?,
        )
    }

    /// The checks that ignore the removed positions.
    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        let checks = (*self.parent).parity_check_matrix()?;
        let blind = checks.select_columns(&self.removal.removed)?.transpose().null_space()?;
        Ok(Some(blind.mul(&checks.select_columns(&self.removal.kept)?)?))
    }
}

impl Strategy for Punctured {
    fn decoding_distance(&self) -> Result<usize, Error> {
        let (distance, count) = (self.parent.decoding_distance()?, self.removal.removed.len());
        distance.checked_sub(count).filter(|&rest| rest > 0).ok_or_else(|| {
            Error::no_decoder(format!(
                "the decoder of {} cannot fill {count} punctured positions",
                self.parent.parameters()
            ))
        })
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let erasures = [self.removal.erasures(received), self.removal.removed.clone()].concat();
        Some(
            self.removal
                .apply(&self.parent.decode(&self.removal.undo(received.word()), &erasures)?),
        )
    }
}
