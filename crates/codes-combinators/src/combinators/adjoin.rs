use crate::SharedCode;
use codes_linear::{Adjunction, Code, Element, Error};
use std::sync::Arc;

/// Adds one dimension to a linear code: `word` followed by `tail` ones joins the code's own words
/// followed by zeros. See [`Adjunction`].
///
/// A message fills the earliest positions that can hold it, and the decoder is a generic one.
///
/// ```
/// use codes_combinators::{Code, Field, adjoin, codes_linear::families};
///
/// let code = adjoin(families::repetition(&Field::binary(), 3)?, &[1, 0, 0], 2)?;
/// assert_eq!(code.parameters().to_string(), "[5, 2, 3] over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn adjoin(
    code: impl Code + 'static,
    word: &[Element],
    tail: usize,
) -> Result<SharedCode, Error> {
    Ok(Arc::new(Adjunction::new(code.to_linear()?, word, tail)?.build()?.systematic()))
}
