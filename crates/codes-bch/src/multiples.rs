//! The multiples of a polynomial below some degree: a cyclic code, or a shortened one.

use alloc::{vec, vec::Vec};
use codes_linear::{Distance, Encoder, Error, Matrix, Parameters};
use gf_core::{Element, Polynomial};

/// The most symbol products in one division by the generator.
const MAX_STEPS: u64 = 1 << 32;

/// Position i is the coefficient of x^i, and the message fills the top k positions.
#[derive(Clone, Debug)]
pub(crate) struct Multiples {
    pub(crate) parameters: Parameters,
    /// Monic.
    pub(crate) generator: Polynomial,
}

impl Multiples {
    /// Refuses a code whose generator would take too long to build, or to divide by.
    pub(crate) fn check_size(length: usize, redundancy: usize) -> Result<(), Error> {
        if length as u64 * redundancy as u64 > MAX_STEPS {
            let what = format_args!("the length times the redundancy, {length} × {redundancy},");
            return Err(Error::too_large(what, MAX_STEPS));
        }
        Ok(())
    }

    pub(crate) fn new(
        generator: Polynomial,
        length: usize,
        proven: Distance,
    ) -> Result<Self, Error> {
        let dimension = length - generator.degree().unwrap_or(0);
        let weight = generator.coefficients().iter().filter(|&&c| c != 0).count();
        let parameters = Parameters::linear(generator.field(), length, dimension)?
            .assume_distance(Distance::between(1, weight).unwrap_or(proven))?
            .assume_distance(proven)?;
        Ok(Self { parameters, generator })
    }

    pub(crate) fn redundancy(&self) -> usize {
        self.generator.coefficients().len() - 1
    }

    fn remainder(&self, word: Vec<Element>) -> Result<Polynomial, Error> {
        Ok(Polynomial::new(self.generator.field(), word)?.div_rem(&self.generator)?.1)
    }

    pub(crate) fn contains(&self, word: &[Element]) -> bool {
        word.len() == self.parameters.length()
            && self.remainder(word.to_vec()).is_ok_and(|r| r.is_zero())
    }

    /// Calls `visit` with i and the coefficients of x^i mod g, for each position i.
    fn for_each_residue(
        &self,
        mut visit: impl FnMut(usize, &[Element]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (field, redundancy) = (self.generator.field(), self.redundancy());
        let mut residue = vec![0; redundancy + 1];
        residue[0] = 1;
        for power in 0..self.parameters.length() {
            let top = field.neg(residue[redundancy]);
            field.add_scaled(&mut residue, top, self.generator.coefficients());
            visit(power, &residue[..redundancy])?;
            residue.rotate_right(1);
        }
        Ok(())
    }

    /// Row j is x^(r+j), less its residue.
    pub(crate) fn generator_matrix(&self) -> Result<Matrix, Error> {
        let (field, length, redundancy) =
            (self.generator.field(), self.parameters.length(), self.redundancy());
        let mut matrix = Matrix::zeros(field, length - redundancy, length)?;
        self.for_each_residue(|power, residue| {
            let Some(row) = power.checked_sub(redundancy) else { return Ok(()) };
            for (column, &symbol) in residue.iter().enumerate() {
                matrix.set(row, column, field.neg(symbol))?;
            }
            Ok(matrix.set(row, power, 1)?)
        })?;
        Ok(matrix)
    }

    /// Column i is the residue of x^i, so a syndrome is the remainder of the word.
    pub(crate) fn parity_check_matrix(&self) -> Result<Matrix, Error> {
        let mut columns =
            Matrix::zeros(self.generator.field(), self.parameters.length(), self.redundancy())?;
        self.for_each_residue(|power, residue| Ok(columns.set_row(power, residue)?))?;
        Ok(columns.transpose())
    }
}

impl Encoder for Multiples {
    fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    fn encode(&self, message: &[Element]) -> Result<Vec<Element>, Error> {
        self.parameters.check_message(message)?;
        let field = self.generator.field();
        let mut word = [&vec![0; self.redundancy()], message].concat();
        let remainder = self.remainder(word.clone())?;
        field.add_scaled(&mut word, field.neg(1), remainder.coefficients());
        Ok(word)
    }

    fn message(&self, codeword: &[Element]) -> Result<Vec<Element>, Error> {
        self.parameters.check_word(codeword)?;
        self.contains(codeword)
            .then(|| codeword[self.redundancy()..].to_vec())
            .ok_or(Error::NotACodeWord)
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        Some((self.redundancy()..self.parameters.length()).collect())
    }
}

/// The methods of `Code` that a type takes from its field `multiples`.
macro_rules! code_of_multiples {
    () => {
        fn parameters(&self) -> &codes_linear::Parameters {
            &self.multiples.parameters
        }

        fn contains(&self, word: &[gf_core::Element]) -> bool {
            self.multiples.contains(word)
        }

        fn encoder(
            &self,
        ) -> Result<alloc::boxed::Box<dyn codes_linear::Encoder>, codes_linear::Error> {
            Ok(alloc::boxed::Box::new(self.multiples.clone()))
        }

        fn generator_matrix(&self) -> Result<codes_linear::Matrix, codes_linear::Error> {
            self.multiples.generator_matrix()
        }

        fn parity_check_matrix(&self) -> Result<codes_linear::Matrix, codes_linear::Error> {
            self.multiples.parity_check_matrix()
        }
    };
}

pub(crate) use code_of_multiples;
