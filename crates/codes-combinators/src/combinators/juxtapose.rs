use super::positions::erasures_within;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy};
use codes_linear::{Code, Element, Error, Parameters, Received};

/// Encodes each message with both codes, and joins the two words: G = [G₁ | G₂].
///
/// The codes are linear, of one dimension and over one field. The lengths add, and so do the
/// distances and the decoding distances.
///
/// ```
/// use codes_combinators::{Code, Field, codes_linear::families, juxtapose};
///
/// let code = juxtapose(families::simplex(&Field::binary(), 4)?, families::secded(8)?)?;
/// assert_eq!((code.length(), code.dimension()), (23, Some(4)));
/// assert_eq!(code.decoder()?.reach().distance(), 12);
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn juxtapose(
    left: impl Code + 'static,
    right: impl Code + 'static,
) -> Result<SharedCode, Error> {
    let (left, right) = (Part::new(left), Part::new(right));
    left.field().check_same(right.field())?;
    let k = left.linear_dimension()?;
    Error::check_range("the dimension of the second code", right.linear_dimension()?, k..=k)?;
    let (first, second) = (Ends::of(&*left), Ends::of(&*right));
    let ends = Ends {
        lower: first.lower.saturating_add(second.lower),
        upper: (first.upper.saturating_add(right.length()))
            .min(second.upper.saturating_add(left.length())),
    };
    let parameters = Parameters::linear(left.field(), left.length() + right.length(), k)?;
    Ok(Composite::of(parameters.assume_distance(ends.into())?, Juxtaposed { left, right }))
}

#[derive(Debug)]
struct Juxtaposed {
    left: Part,
    right: Part,
}

impl Body for Juxtaposed {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        Ok([self.left.encode(message.clone())?, self.right.encode(message)?].concat())
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let (left, right) = word.split_at(self.left.length());
        let message = self.left.recover(left)?;
        (self.right.encode(message.clone())? == right).then_some(message).ok_or(Error::NotACodeWord)
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        self.left.message_positions()
    }
}

impl Strategy for Juxtaposed {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(self.left.decoding_distance()?.saturating_add(self.right.decoding_distance()?))
    }

    /// At least one side is within the reach of its own decoder.
    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (middle, end) = (self.left.length(), received.word().len());
        [(&self.left, 0..middle), (&self.right, middle..end)].into_iter().find_map(
            |(part, side)| {
                let erasures = erasures_within(received, side.clone());
                let message =
                    part.recover(&part.decode(&received.word()[side], &erasures)?).ok()?;
                self.encode(message).ok().filter(|word| received.reaches(word))
            },
        )
    }
}
