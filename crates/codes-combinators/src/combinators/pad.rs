use super::positions::erasures_within;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy, joint_parameters};
use codes_linear::{Code, Element, Error, Matrix, Received};

/// Appends `count` positions that are always zero. The size and the distance stay the same.
///
/// ```
/// use codes_combinators::{Code, codes_linear::families, pad};
///
/// assert_eq!(pad(families::golay(24)?, 1)?.parameters().to_string(), "[25, 12, 8] over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn pad(code: impl Code + 'static, count: usize) -> Result<SharedCode, Error> {
    let length = code.length().saturating_add(count);
    let parameters = joint_parameters(&[&code], length, Ends::of(&code).into())?;
    Ok(Composite::of(parameters, Padded { parent: Part::new(code), length }))
}

#[derive(Debug)]
struct Padded {
    parent: Part,
    length: usize,
}

impl Padded {
    fn fill(&self, mut word: Vec<Element>) -> Vec<Element> {
        word.resize(self.length, 0);
        word
    }
}

impl Body for Padded {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        Ok(self.fill(self.parent.encode(message)?))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let (head, padding) = word.split_at(self.parent.length());
        if padding.iter().any(|&symbol| symbol != 0) {
            return Err(Error::NotACodeWord);
        }
        self.parent.recover(head)
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        self.parent.message_positions()
    }

    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        let (field, head) = (self.parent.field(), self.parent.length());
        let (checks, count) = ((*self.parent).parity_check_matrix()?, self.length - head);
        let zeros = Matrix::from_fn(field, count, self.length, |i, j| (head + i == j).into())?;
        Ok(Some(checks.augment(&Matrix::zeros(field, checks.row_count(), count)?)?.stack(&zeros)?))
    }
}

impl Strategy for Padded {
    fn decoding_distance(&self) -> Result<usize, Error> {
        self.parent.decoding_distance()
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let head = 0..self.parent.length();
        let erasures = erasures_within(received, head.clone());
        Some(self.fill(self.parent.decode(&received.word()[head], &erasures)?))
    }
}
