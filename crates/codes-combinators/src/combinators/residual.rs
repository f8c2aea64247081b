use crate::SharedCode;
use codes_linear::{Code, Distance, Element, Error, analysis::Search};
use std::sync::Arc;

/// The most symbols in the words that are tried.
const MAX_SYMBOLS: usize = 1 << 26;

/// The [residual](codes_linear::LinearCode::residual) of a linear code at its first word of least
/// weight, in the order of the indices: [n, k, d] gives [n − d, k − 1, ≥ d/q].
///
/// The distance must be known or quick to find, and the word must come within the first 2^26 symbols.
pub fn residual(code: impl Code + 'static) -> Result<SharedCode, Error> {
    let linear = Search::quick().refine(&code.to_linear()?)?;
    let known = linear
        .distance()
        .ok_or_else(|| Error::invalid("the dimension", 0, "must be at least 1"))?;
    let weight = |word: &[Element]| word.iter().filter(|&&symbol| symbol != 0).count();
    let (encoder, size, most) = (code.encoder()?, code.size(), MAX_SYMBOLS / code.length());
    let mut lightest = encoder.encode_index(&1u8.into())?;
    for index in (2usize..).take_while(|&index| size > index.into()) {
        if weight(&lightest) == known.lower() {
            break;
        }
        if index > most {
            return Err(Error::too_large(
                "the number of words to try for one of least weight",
                most as u64,
            ));
        }
        lightest = std::cmp::min_by_key(lightest, encoder.encode_index(&index.into())?, |word| {
            weight(word)
        });
    }
    Ok(Arc::new(linear.assume_distance(Distance::exactly(weight(&lightest)))?.residual(&lightest)?))
}
