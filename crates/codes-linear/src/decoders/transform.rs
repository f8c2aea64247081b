//! Decoding a binary code of small dimension, however long, by correlation with all its words.

use crate::{Code, Decoder, Error, LinearCode, Parameters, Reach, Received, walsh};
use alloc::{vec, vec::Vec};
use gf_core::Element;

const MAX_DIMENSION: usize = 22;

#[derive(Debug)]
pub(super) struct TransformDecoder {
    parameters: Parameters,
    column_types: Vec<usize>,
}

impl TransformDecoder {
    /// The steps for one word, if the code suits this method.
    pub(super) fn cost(code: &LinearCode) -> Option<u64> {
        let k = code.information_positions().len();
        (code.field().is_binary() && k <= MAX_DIMENSION).then(|| (k as u64) << k)
    }

    pub(super) fn new(code: &LinearCode) -> Result<Self, Error> {
        Ok(Self {
            parameters: code.parameters().clone(),
            column_types: walsh::column_types(&code.generator_matrix()?),
        })
    }
}

impl Decoder for TransformDecoder {
    fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    fn reach(&self) -> Reach {
        Reach::of(&self.parameters)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let mut agreement = vec![0; 1 << self.parameters.dimension()?];
        for (position, &kind) in self.column_types.iter().enumerate() {
            if !received.is_erased(position) {
                agreement[kind] += 1 - 2 * received.word()[position] as i32;
            }
        }
        walsh::transform(&mut agreement);
        let message = (0..agreement.len()).max_by_key(|&message| agreement[message])?;
        Some(self.column_types.iter().map(|kind| (kind & message).count_ones() % 2).collect())
    }
}
