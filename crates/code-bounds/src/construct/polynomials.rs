//! Recipes that spell out a polynomial, which is looked for only when the recipe is printed.

use crate::LinearParameters;
use codes_combinators::codes_bch::GoppaCode;
use codes_combinators::codes_linear::{Code, Error, Field, Polynomial};
use gf_core::Extension;

/// A binary Goppa code of length 2^m, distance 2·`degree` + 1 and the dimension of `code`.
pub(super) fn goppa(code: LinearParameters, degree: usize) -> String {
    let recipe = || -> Result<String, Error> {
        let field = Field::new(code.n as u64)?;
        let candidates = (1..).map(|tail| {
            let mut coefficients = Polynomial::from_integer(&field, tail).coefficients().to_vec();
            coefficients.resize(degree, 0);
            coefficients.push(1);
            Polynomial::new(&field, coefficients)
        });
        for candidate in candidates {
            let g = candidate?;
            let has_root = field.elements().any(|x| g.evaluate(x) == 0);
            if !has_root && g.gcd(&g.derivative())?.degree() == Some(0) {
                let recipe = format!("goppa({}, g={:?})", code.n, g.coefficients());
                let exact = GoppaCode::new(&Field::binary(), &g)?.dimension() == Some(code.k);
                return Ok(if exact { recipe } else { format!("subcode({recipe}, {})", code.k) });
            }
        }
        unreachable!("some polynomial of each degree is irreducible")
    };
    recipe().expect("only Goppa codes within the limits are planned")
}

/// The MDS code of length q + 1: cyclic if its redundancy is odd, and constacyclic if that is even.
///
/// The roots of x^(q+1) − a are γ^(c + (q−1)i) in GF(q²), with c = 0 or 1. Conjugation takes i to
/// c − i, so a run of exponents about c/2 holds its own conjugates.
pub(super) fn doubly_extended(code: LinearParameters) -> String {
    let (n, q, redundancy) = (code.n, code.n as u64 - 1, code.n - code.k);
    if redundancy % 2 == 1 {
        return format!("bch({n}, d={}, q={q}, first={})", code.d, (n - redundancy / 2) % n);
    }
    let recipe = || -> Result<String, Error> {
        let base = Field::new(q)?;
        let extension = Extension::new(&base, 2)?;
        let mut g = Polynomial::one(&base);
        for i in 1..=redundancy as u64 / 2 {
            g = g.mul(&extension.minimal_polynomial(extension.field().exp(1 + (q - 1) * i)))?;
        }
        let twist = extension.norm(extension.field().generator());
        Ok(format!("constacyclic({n}, g={:?}, twist={twist}, q={q})", g.coefficients()))
    };
    recipe().expect("the square of an alphabet is a field")
}
