use super::positions::erasures_within;
use crate::SharedCode;
use crate::composite::{Composite, Ends, Part, Strategy};
use codes_linear::{Code, Element, Error, LinearCode, Matrix, Received};

/// Appends to each word of `big` the word of `tail` that names its coset of the subcode `small`
/// (Sloane, Reddy and Chen 1972).
///
/// The dimension of `tail` is the difference of the other two; if it is less, only the cosets that
/// the first generators of `big` span are used. The distance is at least the smaller of d(small) and
/// d(big) + d(tail). The message is that of `small`, then that of `tail`.
///
/// ```
/// use codes_combinators::{Code, Field, codes_bch::BchCode, codes_linear::families, construction_x};
///
/// let bch = |errors| BchCode::builder(&Field::binary(), 31).correcting(errors);
/// let code = construction_x(bch(2)?, bch(3)?, families::parity(&Field::binary(), 6)?)?;
/// assert_eq!(code.parameters().to_string(), "[37, 21, 7] over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn construction_x(
    big: impl Code + 'static,
    small: impl Code + 'static,
    tail: impl Code + 'static,
) -> Result<SharedCode, Error> {
    let (big, small, tail) = (Part::new(big), Part::new(small), Part::new(tail));
    LinearCode::check_size(big.field(), 2 * big.linear_dimension()?, big.length())?;
    if !big.to_linear()?.includes(&small.to_linear()?) {
        let rule = format_args!("must be a subcode of the big one, {}", big.parameters());
        return Err(Error::invalid("the small code", small.parameters(), rule));
    }
    let gap = big.linear_dimension()? - small.linear_dimension()?;
    Error::check_range("the dimension of the tail", tail.linear_dimension()?, gap.min(1)..=gap)?;
    let heads = small.generator_matrix()?.stack(&big.generator_matrix()?)?.independent_rows();
    let used: Vec<_> = (0..small.linear_dimension()? + tail.linear_dimension()?).collect();
    let heads = heads.select_rows(&used)?;
    let tails = Matrix::zeros(big.field(), small.linear_dimension()?, tail.length())?
        .stack(&tail.generator_matrix()?)?;
    let code = LinearCode::from_generator(heads.augment(&tails)?)?;
    let ends = Ends::of(&*small);
    let lower = distance(Ends::of(&*big).lower, ends.lower, Ends::of(&*tail).lower);
    let heads = Part::new(LinearCode::from_generator(heads)?);
    Composite::held(code, Ends { lower, ..ends }.into(), ConstructionX { big, small, tail, heads })
}

fn distance(big: usize, small: usize, tail: usize) -> usize {
    small.min(big.saturating_add(tail))
}

#[derive(Debug)]
struct ConstructionX {
    big: Part,
    small: Part,
    tail: Part,
    /// The big code, with the messages of the whole.
    heads: Part,
}

impl ConstructionX {
    fn with_tail(&self, head: Vec<Element>) -> Option<Vec<Element>> {
        let message = self.heads.encoder().ok()?.message(&head).ok()?;
        let tail = self.tail.encoder().ok()?.encode(&message[self.small.dimension()?..]).ok()?;
        Some([head, tail].concat())
    }

    /// The word of the big code near `head`, in the coset that `tail` names.
    fn head_in_coset(
        &self,
        head: &[Element],
        erasures: &[usize],
        tail: &[Element],
    ) -> Option<Vec<Element>> {
        let coset =
            [vec![0; self.small.dimension()?], self.tail.encoder().ok()?.message(tail).ok()?]
                .concat();
        let (field, offset) = (self.big.field(), self.heads.encoder().ok()?.encode(&coset).ok()?);
        let mut word = head.to_vec();
        field.add_scaled(&mut word, field.neg(1), &offset);
        word = self.small.decode(&word, erasures)?;
        field.add_scaled(&mut word, 1, &offset);
        Some(word)
    }
}

impl Strategy for ConstructionX {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(distance(
            self.big.decoding_distance()?,
            self.small.decoding_distance()?,
            self.tail.decoding_distance()?,
        ))
    }

    /// The head is within the big code's reach, or else the tail is within its own.
    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (head, tail) = received.word().split_at(self.big.length());
        let erasures = erasures_within(received, 0..head.len());
        let by_head = self.big.decode(head, &erasures).and_then(|head| self.with_tail(head));
        by_head.filter(|word| received.reaches(word)).or_else(|| {
            let tail = self
                .tail
                .decode(tail, &erasures_within(received, head.len()..received.word().len()))?;
            Some([self.head_in_coset(head, &erasures, &tail)?, tail].concat())
        })
    }
}
