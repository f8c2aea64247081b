use super::graded::GradedBlocks;
use crate::SharedCode;
use crate::composite::{Body, Composite, Ends, Message, Part, Strategy};
use codes_linear::{Code, Element, Error, Parameters, Received};
use gf_core::Extension;

/// Replaces each symbol of an `outer` word with an `inner` word (Forney 1966).
///
/// The inner code has as many words as the outer alphabet has symbols. The distance is at least the
/// product of theirs, and the decoder reaches the product of their decoding distances. If both are
/// linear, so is the result: a symbol's [coordinates](Extension::coordinates) are the inner message.
/// Otherwise the symbol is the inner index.
///
/// ```
/// use codes_combinators::{Code, Field, codes_bch::ReedSolomonCode, codes_linear::families, concatenate};
///
/// let outer = ReedSolomonCode::builder(&Field::new(16)?, 15).dimension(9)?;
/// let code = concatenate(outer, families::secded(8)?)?;
/// assert_eq!((code.length(), code.dimension()), (120, Some(36)));
/// assert_eq!(code.decoder()?.reach().radius(), 13);
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn concatenate(
    outer: impl Code + 'static,
    inner: impl Code + 'static,
) -> Result<SharedCode, Error> {
    if inner.size() != outer.field().order().into() {
        let rule =
            format_args!("must have {} words, one for each outer symbol", outer.field().order());
        return Err(Error::invalid("the inner code", inner.parameters(), rule));
    }
    let (length, ends) = (outer.length().saturating_mul(inner.length()), Ends::of(&outer));
    let (parameters, extension) = match outer.dimension().zip(inner.dimension()) {
        Some((outer_dimension, inner_dimension)) => (
            Parameters::linear(inner.field(), length, outer_dimension * inner_dimension)?,
            Some(Extension::between(inner.field(), outer.field())?),
        ),
        None => (Parameters::nonlinear(inner.field(), length, outer.size())?, None),
    };
    let proven =
        ends.combine(Ends { upper: inner.length(), ..Ends::of(&inner) }, usize::saturating_mul);
    let construction = Concatenated { outer: Part::new(outer), inner: Part::new(inner), extension };
    Ok(Composite::of(parameters.assume_distance(proven)?, construction))
}

#[derive(Debug)]
struct Concatenated {
    outer: Part,
    inner: Part,
    /// Present if both codes are linear.
    extension: Option<Extension>,
}

impl Concatenated {
    fn expand(&self, symbols: &[Element]) -> Result<Vec<Element>, Error> {
        let encoder = self.inner.encoder()?;
        let block = |&symbol: &Element| match &self.extension {
            Some(extension) => encoder.encode(&extension.coordinates(symbol)),
            None => encoder.encode_index(&symbol.into()),
        };
        Ok(symbols.iter().map(block).collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn symbol(&self, block: &[Element]) -> Result<Element, Error> {
        let encoder = self.inner.encoder()?;
        match &self.extension {
            Some(extension) => Ok(extension.combine(&encoder.message(block)?)),
            None => encoder.index(block)?.try_into().map_err(|_| Error::NotACodeWord),
        }
    }
}

impl Body for Concatenated {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let message = match &self.extension {
            Some(extension) => Message::Symbols(
                message
                    .into_symbols()?
                    .chunks(extension.degree())
                    .map(|chunk| extension.combine(chunk))
                    .collect(),
            ),
            None => message,
        };
        self.expand(&self.outer.encode(message)?)
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let symbols: Vec<_> = word
            .chunks(self.inner.length())
            .map(|block| self.symbol(block))
            .collect::<Result<_, _>>()?;
        let encoder = self.outer.encoder()?;
        Ok(match &self.extension {
            Some(extension) => Message::Symbols(
                encoder
                    .message(&symbols)?
                    .into_iter()
                    .flat_map(|s| extension.coordinates(s))
                    .collect(),
            ),
            None => Message::Index(encoder.index(&symbols)?),
        })
    }
}

impl Strategy for Concatenated {
    fn decoding_distance(&self) -> Result<usize, Error> {
        Ok(self.outer.decoding_distance()? * self.inner.decoding_distance()?)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let graded = GradedBlocks::new(&self.inner, received)?;
        let symbols = graded
            .blocks
            .iter()
            .map(|block| block.as_ref().map_or(Ok(0), |block| self.symbol(block)));
        self.expand(
            &graded.decode_outer(&self.outer, &symbols.collect::<Result<Vec<_>, _>>().ok()?)?,
        )
        .ok()
    }
}
