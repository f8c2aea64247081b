//! Decoding a code of dimension 0 or 1 by a vote.

use crate::{Code, Decoder, Error, LinearCode, Parameters, Reach, Received};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use gf_core::Element;

#[derive(Debug)]
pub(super) struct MajorityDecoder {
    parameters: Parameters,
    /// Every code word is a multiple of this one.
    basis: Vec<Element>,
}

impl MajorityDecoder {
    pub(super) fn new(code: &LinearCode) -> Result<Self, Error> {
        let basis = code.generator_matrix()?.to_rows().pop().unwrap_or(vec![0; code.length()]);
        Ok(Self { parameters: code.parameters().clone(), basis })
    }
}

impl Decoder for MajorityDecoder {
    fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    fn reach(&self) -> Reach {
        Reach::of(&self.parameters)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let field = self.parameters.field();
        let mut votes = BTreeMap::<Element, usize>::new();
        for position in (0..self.basis.len()).filter(|&i| !received.is_erased(i)) {
            if let Some(scale) = field.div(received.word()[position], self.basis[position]) {
                *votes.entry(scale).or_default() += 1;
            }
        }
        let winner =
            votes.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(scale, _)| scale);
        Some(self.basis.iter().map(|&symbol| field.mul(winner, symbol)).collect())
    }
}
