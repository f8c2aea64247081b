use crate::composite::{Composite, Part};
use crate::{SharedCode, families::reed_muller};
use codes_bch::CyclicCode;
use codes_linear::{Code, Distance, Error, LinearCode};
use std::sync::Arc;

/// The words orthogonal to every word of a linear code.
///
/// The dual of a cyclic code is a [`CyclicCode`], with its BCH bound and algebraic decoder. That of a
/// Reed–Muller code is decoded as the Reed–Muller code that it is. Any other has a generic decoder, and a
/// known distance only if the code meets Singleton's bound.
pub fn dual(code: impl Code + 'static) -> Result<SharedCode, Error> {
    if let Some(generator) = code.generator_polynomial() {
        return Ok(Arc::new(CyclicCode::new(code.length(), generator)?.dual()?));
    }
    let code = code.to_linear()?;
    if let Some(twin) = reed_muller_dual(&code) {
        let proven = twin.distance().unwrap_or(Distance::at_least(1));
        return Composite::held(code.dual(), proven, Part::new(twin));
    }
    let (dimension, redundancy) =
        (code.information_positions().len(), code.check_positions().len());
    let separable = code.distance().is_some_and(|distance| distance.lower() > redundancy);
    Ok(Arc::new(code.dual().assume_distance(Distance::at_least(if separable {
        dimension + 1
    } else {
        1
    }))?))
}

/// RM(m − r − 1, m), if `code` is RM(r, m).
fn reed_muller_dual(code: &LinearCode) -> Option<SharedCode> {
    let variables = code.length().ilog2() as usize;
    let order = variables.checked_sub(code.distance()?.exact()?.ilog2() as usize)?;
    let candidate = reed_muller(order, variables).ok()?;
    let is_same =
        candidate.parameters() == code.parameters() && candidate.to_linear().ok()? == *code;
    is_same.then(|| reed_muller(variables.checked_sub(order + 1)?, variables).ok())?
}
