use super::positions::erasures_within;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy, joint_parameters};
use codes_linear::{Code, Element, Error, Matrix, Received};

/// A word of `first`, then a word of `second`. The distance is the smaller of theirs.
pub fn direct_sum(
    first: impl Code + 'static,
    second: impl Code + 'static,
) -> Result<SharedCode, Error> {
    let proven = Ends::of(&first).combine(Ends::of(&second), usize::min);
    let parameters =
        joint_parameters(&[&first, &second], first.length() + second.length(), proven)?;
    Ok(Composite::of(parameters, DirectSum { first: Part::new(first), second: Part::new(second) }))
}

#[derive(Debug)]
struct DirectSum {
    first: Part,
    second: Part,
}

impl Body for DirectSum {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let [first, second] = message.split([self.first.parameters(), self.second.parameters()])?;
        Ok([self.first.encode(first)?, self.second.encode(second)?].concat())
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let (first, second) = word.split_at(self.first.length());
        let messages = [self.first.recover(first)?, self.second.recover(second)?];
        Message::join(messages, [self.first.parameters(), self.second.parameters()])
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        let later = self.second.message_positions()?.into_iter().map(|i| i + self.first.length());
        Some(self.first.message_positions()?.into_iter().chain(later).collect())
    }

    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        let (top, bottom) =
            ((*self.first).parity_check_matrix()?, (*self.second).parity_check_matrix()?);
        let zeros = |rows: &Matrix, columns| Matrix::zeros(rows.field(), rows.row_count(), columns);
        let padded_top = top.augment(&zeros(&top, self.second.length())?)?;
        Ok(Some(padded_top.stack(&zeros(&bottom, self.first.length())?.augment(&bottom)?)?))
    }
}

impl Strategy for DirectSum {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(self.first.decoding_distance()?.min(self.second.decoding_distance()?))
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (word, split) = (received.word(), self.first.length());
        let first = self.first.decode(&word[..split], &erasures_within(received, 0..split))?;
        let second =
            self.second.decode(&word[split..], &erasures_within(received, split..word.len()))?;
        Some([first, second].concat())
    }
}
