//! The size and distance of a binary non-linear code that is too large to list.

use crate::reproduce::samples;
use crate::reproduce::words::{Word, sum};
use anyhow::{Result, bail, ensure};
use codes_linear::{BigUint, Code, Element, LinearCode, Matrix};
use itertools::{Itertools, chain};
use num_integer::Integer;
use rand::RngExt;

/// How many random words of a union must lie in its code, and the other way round.
const SAMPLES: usize = 16;
/// The table of syndromes takes a byte for each.
const MAX_REDUNDANCY: usize = 26;

/// Cosets of a linear code, the kernel.
pub(super) struct CosetUnion {
    kernel: LinearCode,
    representatives: Vec<Word>,
}

impl CosetUnion {
    /// Reads the cosets off the encoder. ⊕ joins the indices of its parts as digits, so an index
    /// is `low_bits` bits that enter linearly, a digit below `count` that picks the coset, and
    /// more linear bits.
    pub(super) fn of(code: &dyn Code, low_bits: usize, count: usize) -> Result<Self> {
        let (field, encoder, size) = (code.field(), code.encoder()?, code.size());
        let low = (0..low_bits).map(|bit| BigUint::from(1u32) << bit);
        let high = (low_bits..).map(|bit| BigUint::from(count) << bit).take_while(|i| *i < size);
        let representatives: Vec<Word> = (0..count)
            .map(|i| encoder.encode_index(&(BigUint::from(i) << low_bits)))
            .try_collect()?;
        let step =
            |index| encoder.encode_index(&index).map(|word| sum(field, &word, &representatives[0]));
        let basis: Vec<Word> = chain(low, high).map(step).try_collect()?;
        let kernel = LinearCode::from_generator(Matrix::from_rows(field, &basis)?)?;
        let union = Self { kernel, representatives };
        ensure!(union.size() == size && union.agrees_with(code)?, "the code is not these cosets");
        Ok(union)
    }

    fn agrees_with(&self, code: &dyn Code) -> Result<bool> {
        let (encoder, in_kernel, mut random) =
            (code.encoder()?, self.kernel.encoder()?, samples::random());
        let syndromes: Vec<u64> = self.syndromes()?;
        (0..SAMPLES).try_fold(true, |so_far, _| {
            let number =
                BigUint::new((0..code.length() / 16 + 1).map(|_| random.random()).collect());
            let representative = &self.representatives[random.random_range(0..syndromes.len())];
            let offset = in_kernel.encode_index(&(&number % self.kernel.size()))?;
            let word = encoder.encode_index(&(number % code.size()))?;
            Ok(so_far
                && code.contains(&sum(code.field(), representative, &offset))
                && syndromes.contains(&pack(&self.kernel.syndrome(&word)?)))
        })
    }

    fn syndromes(&self) -> Result<Vec<u64>> {
        self.representatives.iter().map(|word| Ok(pack(&self.kernel.syndrome(word)?))).collect()
    }

    /// The number of words, provided that the [distance](Self::distance) is not 0.
    pub(super) fn size(&self) -> BigUint {
        self.kernel.size() * self.representatives.len()
    }

    /// Grows a sphere about each coset, among the kernel's syndromes, until two spheres meet or one
    /// meets itself. The two radii then add up to the distance.
    pub(super) fn distance(&self) -> Result<usize> {
        let checks = self.kernel.parity_check_matrix()?;
        ensure!(checks.row_count() <= MAX_REDUNDANCY, "the kernel has too many syndromes");
        let columns = checks.transpose().to_rows().iter().map(|column| pack(column)).collect_vec();
        let centres = self.syndromes()?;
        // One more than the radius at which each syndrome was reached, or 0.
        let mut reached = vec![0u8; 1 << checks.row_count()];
        for radius in 0..usize::from(u8::MAX) {
            let mut has_tie = false;
            for errors in columns.iter().combinations(radius) {
                let offset = errors.into_iter().fold(0, |sum, column| sum ^ column);
                for centre in &centres {
                    let mark = &mut reached[(centre ^ offset) as usize];
                    match usize::from(*mark).checked_sub(1) {
                        None => *mark = radius as u8 + 1,
                        Some(earlier) if earlier < radius => return Ok(earlier + radius),
                        Some(_) => has_tie = true,
                    }
                }
            }
            if has_tie {
                return Ok(2 * radius);
            }
        }
        bail!("the spheres never meet")
    }
}

fn pack(bits: &[Element]) -> u64 {
    bits.iter().fold(0, |packed, &bit| packed << 1 | u64::from(bit))
}

/// The fraction size/2^exponent, in lowest terms.
pub(super) fn lambda(size: &BigUint, exponent: usize) -> String {
    let unit = BigUint::from(1u32) << exponent;
    let common = size.gcd(&unit);
    format!("{}/{}", size / &common, unit / common)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reproduce::measure;
    use codes_combinators::families::{julin, sloane_whitehead};
    use codes_combinators::{extend, puncture};

    #[test]
    fn the_distance_is_that_of_the_listed_words() -> Result<()> {
        let code = sloane_whitehead(16)?;
        for code in [puncture(code.clone(), 1)?, code.clone(), extend(code)?] {
            assert_eq!(CosetUnion::of(&code, 0, 20)?.distance()?, measure::distance(&code)?);
        }
        Ok(())
    }

    #[test]
    fn a_wrong_layout_is_refused() -> Result<()> {
        assert!(CosetUnion::of(&julin(11)?, 0, 9).is_err());
        Ok(())
    }
}
