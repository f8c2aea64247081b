use crate::SharedCode;
use codes_bch::CyclicCode;
use codes_linear::{Code, Distance, Error};
use std::sync::Arc;

/// The words orthogonal to every word of a linear code.
///
/// The dual of a cyclic code is a [`CyclicCode`], with its BCH bound and algebraic decoder. Any other
/// has a generic decoder, and a known distance only if the code meets Singleton's bound.
pub fn dual(code: impl Code + 'static) -> Result<SharedCode, Error> {
    if let Some(generator) = code.generator_polynomial() {
        return Ok(Arc::new(CyclicCode::new(code.length(), generator)?.dual()?));
    }
    let code = code.to_linear()?;
    let (dimension, redundancy) =
        (code.information_positions().len(), code.check_positions().len());
    let separable = code.distance().is_some_and(|distance| distance.lower() > redundancy);
    Ok(Arc::new(code.dual().assume_distance(Distance::at_least(if separable {
        dimension + 1
    } else {
        1
    }))?))
}
