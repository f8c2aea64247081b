//! Encoding by a matrix.

use super::{Given, LinearCode};
use crate::{Code, Encoder, Error, Parameters};
use alloc::{boxed::Box, vec::Vec};
use gf_core::Element;
use linalg_gf::{Matrix, Vector};
use once_cell::race::OnceBox;

#[derive(Debug)]
pub(super) struct MatrixEncoder {
    code: LinearCode,
    /// Takes the information symbols back to the message, where a generator matrix was given.
    inverse: OnceBox<Matrix>,
}

impl MatrixEncoder {
    pub(super) fn new(code: LinearCode) -> Self {
        Self { code, inverse: OnceBox::new() }
    }
}

impl Encoder for MatrixEncoder {
    fn parameters(&self) -> &Parameters {
        self.code.parameters()
    }

    fn encode(&self, message: &[Element]) -> Result<Vec<Element>, Error> {
        self.parameters().check_message(message)?;
        let message = Vector::new(self.code.field(), message)?;
        match &self.code.given {
            Given::Generator(generator) => Ok(message.mul_matrix(generator)?.to_vec()),
            _ => self.code.systematic.encode(&message),
        }
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        let systematic = !matches!(self.code.given, Given::Generator(_));
        systematic.then(|| self.code.information_positions().to_vec())
    }

    fn message(&self, codeword: &[Element]) -> Result<Vec<Element>, Error> {
        self.parameters().check_word(codeword)?;
        if !self.code.contains(codeword) {
            return Err(Error::NotACodeWord);
        }
        let information = self.code.systematic.information_of(codeword)?;
        let Given::Generator(generator) = &self.code.given else { return Ok(information.to_vec()) };
        let inverse = self.inverse.get_or_try_init(|| {
            generator.select_columns(self.code.information_positions())?.inverse().map(Box::new)
        })?;
        Ok(information.mul_matrix(inverse)?.to_vec())
    }
}
