use super::positions::erasures_within;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy, joint_parameters};
use codes_linear::{Code, Element, Error, Matrix, Received};

/// The words (x + y, y) with x in `first` and y in `second` (Sloane and Whitehead 1970, after
/// Plotkin 1960).
///
/// The codes have one length and one field, and need not be linear. The sizes multiply, and the
/// distance is the smaller of d₁ and 2·d₂. The message is that of x, then that of y.
///
/// ```
/// use codes_combinators::{Code, Field, codes_linear::families::parity, families::julin, plotkin};
///
/// let code = plotkin(julin(8)?, parity(&Field::binary(), 8)?)?;
/// assert_eq!(code.parameters().to_string(), "(16, 2560, 3) over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn plotkin(
    first: impl Code + 'static,
    second: impl Code + 'static,
) -> Result<SharedCode, Error> {
    if first.length() != second.length() {
        let rule = format_args!("must be that of the first, {}", first.length());
        return Err(Error::invalid("the length of the second code", second.length(), rule));
    }
    let proven = Ends::of(&first).combine(Ends::of(&second), distance);
    let parameters = joint_parameters(&[&first, &second], 2 * first.length(), proven)?;
    Ok(Composite::of(parameters, Plotkin { first: Part::new(first), second: Part::new(second) }))
}

fn distance(first: usize, second: usize) -> usize {
    first.min(second.saturating_mul(2))
}

#[derive(Debug)]
struct Plotkin {
    first: Part,
    second: Part,
}

impl Plotkin {
    fn assemble(&self, x: &[Element], y: &[Element]) -> Vec<Element> {
        let mut word = [y, y].concat();
        self.first.field().add_scaled(&mut word, 1, x);
        word
    }

    fn difference(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        a.iter().zip(b).map(|(&a, &b)| self.first.field().sub(a, b)).collect()
    }
}

impl Body for Plotkin {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let [x, y] = message.split([self.first.parameters(), self.second.parameters()])?;
        Ok(self.assemble(&self.first.encode(x)?, &self.second.encode(y)?))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let (sum, y) = word.split_at(self.first.length());
        let messages = [self.first.recover(&self.difference(sum, y))?, self.second.recover(y)?];
        Message::join(messages, [self.first.parameters(), self.second.parameters()])
    }

    fn parity_check_matrix(&self) -> Result<Option<Matrix>, Error> {
        let (on_x, on_y) =
            ((*self.first).parity_check_matrix()?, (*self.second).parity_check_matrix()?);
        let zeros = Matrix::zeros(on_y.field(), on_y.row_count(), on_y.column_count())?;
        Ok(Some(on_x.augment(&on_x.neg())?.stack(&zeros.augment(&on_y)?)?))
    }
}

impl Strategy for Plotkin {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(distance(self.first.decoding_distance()?, self.second.decoding_distance()?))
    }

    /// The difference of the halves is x, with no more damage than the word. That leaves two copies
    /// of y, and one of them has at most half the damage.
    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let n = self.first.length();
        let (left, right) = received.word().split_at(n);
        let erasures = [erasures_within(received, 0..n), erasures_within(received, n..2 * n)];
        let x = self.first.decode(&self.difference(left, right), &erasures.concat())?;
        [&self.difference(left, &x), right].into_iter().zip(&erasures).find_map(
            |(copy, erasures)| {
                Some(self.assemble(&x, &self.second.decode(copy, erasures)?))
                    .filter(|word| received.reaches(word))
            },
        )
    }
}
