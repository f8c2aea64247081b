//! Quasi-cyclic and quasi-twisted codes.

use alloc::{vec, vec::Vec};
use codes_linear::{Error, LinearCode, Matrix, Parameters};
use gf_core::{Element, Field, Polynomial};

/// The most symbols in all the shifts of the generators.
const MAX_SYMBOLS: usize = 1 << 22;

/// Builds a code whose positions fall into blocks, and that a simultaneous cyclic shift of all the
/// blocks leaves unchanged.
///
/// A block of length m holds a polynomial modulo x^m − a, constant term first, so the shift is
/// multiplication by x. The code is *quasi-cyclic* if the twist a is 1, and *quasi-twisted* if not.
/// The blocks may differ in length. Many of the best codes known are of this kind, but no theorem
/// gives their distance: a [`Search`](codes_linear::analysis::Search) does.
///
/// ```
/// use codes_bch::{Code, Field, Polynomial, QuasiCyclicBuilder, codes_linear::analysis::Search};
///
/// let field = Field::binary();
/// let generator = [0x1, 0x7].map(|bits| Polynomial::from_integer(&field, bits));
/// let code = QuasiCyclicBuilder::new(&field, &[4, 4]).span(&[generator])?;
/// assert_eq!(Search::new().refine(&code)?.parameters().to_string(), "[8, 4, 4] over GF(2)");
/// # Ok::<(), codes_bch::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct QuasiCyclicBuilder {
    field: Field,
    blocks: Vec<usize>,
    twist: Element,
}

impl QuasiCyclicBuilder {
    /// Starts a code whose blocks have these lengths.
    pub fn new(field: &Field, blocks: &[usize]) -> Self {
        Self { field: field.clone(), blocks: blocks.to_vec(), twist: 1 }
    }

    /// The factor a for a symbol that wraps around its block. The default is 1.
    pub fn twist(self, twist: Element) -> Self {
        Self { twist, ..self }
    }

    /// The code that all shifts of these words span. Each has one polynomial for each block.
    ///
    /// A message fills the earliest positions that can hold it. The shifts may hold 2^22 symbols.
    pub fn span(self, generators: &[impl AsRef<[Polynomial]>]) -> Result<LinearCode, Error> {
        check_twist(&self.field, self.twist)?;
        let length = self.blocks.iter().fold(0usize, |sum, &block| sum.saturating_add(block));
        Parameters::check_space(&self.field, length)?;
        let mut distinct = self.blocks.clone();
        distinct.sort_unstable();
        distinct.dedup();
        Error::check_range("the length of a block", distinct[0], 1..=length)?;
        // The product of the distinct moduli kills every word, so its degree bounds the span.
        let shifts: usize = distinct.iter().sum();
        if generators.len().saturating_mul(shifts).saturating_mul(length) > MAX_SYMBOLS {
            let what = "the number of symbols in the shifts of the generators";
            return Err(Error::too_large(what, MAX_SYMBOLS as u64));
        }
        let mut rows = Matrix::zeros(&self.field, generators.len() * shifts, length)?;
        for (index, generator) in generators.iter().enumerate() {
            let mut word = self.word(generator.as_ref())?;
            for shift in 0..shifts {
                rows.set_row(index * shifts + shift, &word.concat())?;
                for block in &mut word {
                    block.rotate_right(1);
                    block[0] = self.field.mul(self.twist, block[0]);
                }
            }
        }
        Ok(LinearCode::from_generator(rows)?.systematic())
    }

    fn word(&self, generator: &[Polynomial]) -> Result<Vec<Vec<Element>>, Error> {
        let count = self.blocks.len();
        Error::check_range("the number of polynomials in a row", generator.len(), count..=count)?;
        let block = |(polynomial, &length): (&Polynomial, &usize)| {
            self.field.check_same(polynomial.field())?;
            let degree = polynomial.degree().unwrap_or(0);
            Error::check_range("the degree of a polynomial", degree, 0..=length - 1)?;
            let mut block = vec![0; length];
            block[..polynomial.coefficients().len()].copy_from_slice(polynomial.coefficients());
            Ok(block)
        };
        generator.iter().zip(&self.blocks).map(block).collect()
    }
}

pub(crate) fn check_twist(field: &Field, twist: Element) -> Result<(), Error> {
    Error::check_range("the twist", twist as usize, 1..=*field.elements().end() as usize)
}
