//! Minimum distance and weights.

use crate::{Code, Distance, Error, LinearCode};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;

/// How much a computation may spend.
#[derive(Clone, Debug, Default)]
pub struct Search {
    max_words: Option<u64>,
}

/// How many words there are of each weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightDistribution(Vec<BigUint>);

impl WeightDistribution {
    /// The counts for the weights 0 to n.
    pub fn counts(&self) -> &[BigUint] {
        &self.0
    }
}

impl Search {
    /// A search that runs to its end.
    pub fn new() -> Self {
        Self::default()
    }

    /// A search with a small, fixed amount of work, which proves the same on every machine.
    pub fn quick() -> Self {
        Self { max_words: Some(1 << 16) }
    }

    /// The same code, with its distance narrowed as far as this search gets.
    pub fn refine(&self, code: &LinearCode) -> Result<LinearCode, Error> {
        let affordable = self.max_words.is_none_or(|most| code.size() <= most.into());
        if !affordable || code.distance().is_none_or(|d| d.exact().is_some()) {
            return Ok(code.clone());
        }
        let weights = self.weight_distribution(code)?;
        let least = (1..=code.length()).find(|&w| weights.0[w] != BigUint::ZERO).unwrap_or(1);
        code.clone().assume_distance(Distance::exactly(least))
    }

    /// Counts the words of each weight.
    pub fn weight_distribution(&self, code: &dyn Code) -> Result<WeightDistribution, Error> {
        let mut counts = vec![BigUint::ZERO; code.length() + 1];
        code.words()?.for_each(|word| counts[word.iter().filter(|&&s| s != 0).count()] += 1u32);
        Ok(WeightDistribution(counts))
    }
}
