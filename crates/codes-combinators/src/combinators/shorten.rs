use super::positions::Removal;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy};
use crate::{SharedCode, word_list};
use codes_linear::{Code, Distance, Element, Error, LinearCode, Matrix, Parameters, Received};
use std::sync::Arc;

/// Fixes the last `count` information symbols at zero, and removes them: [n, k, d] becomes
/// [n − count, k − count, ≥ d].
///
/// Those are the last [message positions](codes_linear::Encoder::message_positions), if the encoder
/// has them, and otherwise the last of the earliest information set. A non-linear code loses its last
/// positions.
///
/// ```
/// use codes_combinators::{Code, Field, codes_bch::BchCode, shorten};
///
/// let code = shorten(BchCode::builder(&Field::binary(), 255).correcting(6)?, 5)?;
/// assert_eq!((code.length(), code.dimension()), (250, Some(202)));
/// assert_eq!(code.decoder()?.reach().radius(), 6);
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn shorten(code: impl Code + 'static, count: usize) -> Result<SharedCode, Error> {
    let candidates = match (code.encoder()?.message_positions(), code.dimension()) {
        (Some(positions), _) => positions,
        (None, Some(_)) => earliest_information_set(&code)?,
        (None, None) => (0..code.length()).collect(),
    };
    Error::check_range("the count", count, 0..=candidates.len().min(code.length() - 1))?;
    shorten_at(code, &candidates[candidates.len() - count..])
}

/// Keeps the words that are zero at these positions, and removes the positions.
///
/// If they all hold message symbols, the other message symbols stay where they were; if not, the
/// message fills the earliest positions that can hold it. A non-linear code is listed, so it must be
/// as small as for [`from_words`](crate::from_words).
pub fn shorten_at(code: impl Code + 'static, positions: &[usize]) -> Result<SharedCode, Error> {
    let removal = Removal::new(code.length(), positions)?;
    let proven = Distance::at_least(Ends::of(&code).lower);
    let shortened = Shortened { parent: Part::new(code), removal };
    let Shortened { parent, removal } = &shortened;
    if let Some(message) = shortened.message_removal() {
        let parameters =
            Parameters::linear(parent.field(), removal.kept.len(), message.kept.len())?;
        let shortened = Arc::new(shortened);
        let body = Arc::new(Systematic { shortened: shortened.clone(), message });
        return Ok(Composite::from_pieces(parameters.assume_distance(proven)?, body, shortened));
    }
    match parent.dimension() {
        Some(_) => Composite::held(shortened.linear_code()?, proven, shortened),
        None => {
            let words = word_list::words_of(&**parent)?.filter_map(|word| shortened.keep(&word));
            Composite::held(word_list::listed(parent.field(), words, proven)?, proven, shortened)
        }
    }
}

fn earliest_information_set(code: &dyn Code) -> Result<Vec<usize>, Error> {
    let code = code.to_linear()?;
    let fresh = if is_low_rate(&code) {
        LinearCode::from_generator(code.generator_matrix()?)
    } else {
        LinearCode::from_parity_check(code.parity_check_matrix()?)
    };
    Ok(fresh?.information_positions().to_vec())
}

fn is_low_rate(code: &dyn Code) -> bool {
    code.dimension().is_some_and(|dimension| 2 * dimension <= code.length())
}

#[derive(Debug)]
struct Shortened {
    parent: Part,
    removal: Removal,
}

impl Shortened {
    fn keep(&self, word: &[Element]) -> Option<Vec<Element>> {
        self.removal.removed.iter().all(|&i| word[i] == 0).then(|| self.removal.apply(word))
    }

    /// The same removal from the parent's message, if only message symbols are removed.
    fn message_removal(&self) -> Option<Removal> {
        let positions = self.parent.message_positions()?;
        let (kept, removed): (Vec<_>, Vec<_>) =
            (0..positions.len()).partition(|&i| self.removal.new_position(positions[i]).is_some());
        (removed.len() == self.removal.removed.len()).then_some(Removal { removed, kept })
    }

    fn checks(&self) -> Result<Matrix, Error> {
        Ok((*self.parent).parity_check_matrix()?.select_columns(&self.removal.kept)?)
    }

    fn linear_code(&self) -> Result<LinearCode, Error> {
        let (dimension, length) = (self.parent.linear_dimension()?, self.parent.length());
        LinearCode::check_size(self.parent.field(), dimension.min(length - dimension), length)?;
        if !is_low_rate(&*self.parent) {
            return LinearCode::from_parity_check(self.checks()?);
        }
        let generator = self.parent.generator_matrix()?;
        let messages = generator.select_columns(&self.removal.removed)?.transpose().null_space()?;
        Ok(LinearCode::from_generator(
            messages.mul(&generator.select_columns(&self.removal.kept)?)?,
        )?
        .systematic())
    }
}

impl Strategy for Shortened {
    fn decoding_distance(&self) -> Result<usize, Error> {
        self.parent.decoding_distance()
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        self.keep(
            &self
                .parent
                .decode(&self.removal.undo(received.word()), &self.removal.erasures(received))?,
        )
    }
}

/// A shortened code that encodes through its parent, and so needs no matrix.
#[derive(Debug)]
struct Systematic {
    shortened: Arc<Shortened>,
    message: Removal,
}

impl Body for Systematic {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let padded = Message::Symbols(self.message.undo(&message.into_symbols()?));
        Ok(self.shortened.removal.apply(&self.shortened.parent.encode(padded)?))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let padded = self.shortened.parent.recover(&self.shortened.removal.undo(word))?;
        Ok(Message::Symbols(self.message.apply(&padded.into_symbols()?)))
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        let positions = self.shortened.parent.message_positions()?.into_iter();
        Some(
            positions
                .filter_map(|position| self.shortened.removal.new_position(position))
                .collect(),
        )
    }

    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        self.shortened.checks().map(Some)
    }
}
