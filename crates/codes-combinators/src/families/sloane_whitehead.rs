//! The two families that Sloane and Whitehead (1970) grow with ⊕.

use super::{conference, julin};
use crate::composite::Composite;
use crate::{SharedCode, extend, plotkin, puncture, shorten};
use codes_linear::{Distance, Error, Field, Parameters, families};
use std::sync::Arc;

/// The (n, λ·2^(n−m−1), 3) code of Theorem 2, for 2^m ≤ n < 3·2^(m−1) and m ≥ 3.
///
/// It has λ = 5/4, 19/16 or 9/8 times the words of the best linear code, as n begins 1000, 1001 or
/// 101 in binary. It is held as a chain of [`plotkin`] steps from a [`julin`] code, never as a list.
///
/// ```
/// use codes_combinators::{Code, families};
///
/// let code = families::sloane_whitehead(1024)?;
/// assert_eq!(code.parameters().to_string(), "(1024, 5·2^1011, 3) over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn sloane_whitehead(length: usize) -> Result<SharedCode, Error> {
    Error::check_range("the length", length, 8..=Parameters::MAX_LENGTH)?;
    let power = 1 << length.ilog2();
    if length >= power + power / 2 {
        let (below, above) = (power + power / 2 - 1, 2 * power);
        let rule = format_args!(
            "must begin 10 in binary, as {below} and {above} do; `sec` has every length"
        );
        return Err(Error::invalid("the length", length, rule));
    }
    if length < 16 {
        return julin(length);
    }
    let (half, parity) =
        (sloane_whitehead(length / 2)?, families::parity(&Field::binary(), length.div_ceil(2))?);
    if length.is_multiple_of(2) {
        return plotkin(half, parity);
    }
    // No code of distance 4 has this many words, by the sphere bound.
    Composite::with_distance(puncture(plotkin(extend(half)?, parity)?, 1)?, Distance::exactly(3))
}

/// The (n, λ·2^(n−17), 7) code of §V, for n from 32 to 47.
///
/// It joins a shortened Golay code, or at lengths 32 and 33 a [`conference`] code, to an extended
/// [`sloane_whitehead`] code. λ is 9/4 at length 32, 19/16 at 40, and 9/8 from 41.
pub fn distance7(length: usize) -> Result<SharedCode, Error> {
    Error::check_range("the length", length, 32..=47)?;
    // An odd length is a code of distance 8, punctured.
    let (half, odd) = (length.div_ceil(2), length % 2);
    let strong = match length {
        32 | 33 => puncture(conference(17)?, 17 - half)?,
        _ => shorten(families::golay(23 + odd)?, 23 + odd - half)?,
    };
    let weak = match half {
        16 => Arc::new(families::secded(16)?),
        _ => extend(sloane_whitehead(half - 1)?)?,
    };
    puncture(plotkin(strong, weak)?, odd)
}
