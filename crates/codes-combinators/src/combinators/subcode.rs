use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy};
use codes_linear::{Code, Distance, Element, Error, Matrix, Parameters, Received};

/// The words of a linear code whose messages are zero after the first `dimension` symbols.
pub fn subcode(code: impl Code + 'static, dimension: usize) -> Result<SharedCode, Error> {
    let parent = Part::new(code);
    Error::check_range("the dimension", dimension, 0..=parent.linear_dimension()?)?;
    let parameters = Parameters::linear(parent.field(), parent.length(), dimension)?
        .assume_distance(Distance::at_least(Ends::of(&*parent).lower))?;
    Ok(Composite::of(parameters, Subcode { parent, dimension }))
}

#[derive(Debug)]
struct Subcode {
    parent: Part,
    dimension: usize,
}

impl Body for Subcode {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let mut symbols = message.into_symbols()?;
        symbols.resize(self.parent.linear_dimension()?, 0);
        self.parent.encode(Message::Symbols(symbols))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let mut symbols = self.parent.recover(word)?.into_symbols()?;
        if symbols.drain(self.dimension..).any(|symbol| symbol != 0) {
            return Err(Error::NotACodeWord);
        }
        Ok(Message::Symbols(symbols))
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        Some(self.parent.message_positions()?[..self.dimension].to_vec())
    }

    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        let Some(positions) = self.parent.message_positions() else { return Ok(None) };
        let zeros = &positions[self.dimension..];
        let units = Matrix::from_fn(
            self.parent.field(),
            zeros.len(),
            self.parent.length(),
            |row, column| (zeros[row] == column).into(),
        )?;
        Ok(Some((*self.parent).parity_check_matrix()?.stack(&units)?))
    }
}

impl Strategy for Subcode {
    fn decoding_distance(&self) -> Result<usize, Error> {
        self.parent.decoding_distance()
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        self.parent.propose(received)
    }

    fn may_leave_code(&self) -> bool {
        true
    }
}
