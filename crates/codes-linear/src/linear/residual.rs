//! Residual codes.

use crate::{Code, Distance, Error, LinearCode};
use alloc::vec::Vec;
use gf_core::Element;

impl LinearCode {
    /// The code on the positions where `codeword` is zero.
    ///
    /// If the word has the least weight d, the residual of an [n, k, d] code is an [n−d, k−1] code
    /// of distance at least d/q. This is the step behind the bound of Griesmer (1960).
    ///
    /// ```
    /// use codes_linear::{Code, families};
    ///
    /// let golay = families::golay(23)?;
    /// let word = golay.words()?.find(|word| word.iter().sum::<u32>() == 7).unwrap();
    /// assert_eq!(golay.residual(&word)?.parameters().to_string(), "[16, 11, 4] over GF(2)");
    /// # Ok::<(), codes_linear::Error>(())
    /// ```
    pub fn residual(&self, codeword: &[Element]) -> Result<Self, Error> {
        self.parameters.check_word(codeword)?;
        if !self.contains(codeword) {
            return Err(Error::NotACodeWord);
        }
        Self::check_size(self.field(), self.information_positions().len(), self.length())?;
        let zeros: Vec<usize> = (0..self.length()).filter(|&i| codeword[i] == 0).collect();
        let weight = self.length() - zeros.len();
        Error::check_range("the weight of the word", weight, 0..=self.length() - 1)?;
        // Some multiple of the word agrees with any other on a q-th of its support.
        let agreed = weight.div_ceil(self.field().order() as usize);
        let lower = self.distance().map_or(0, |d| (d.lower() + agreed).saturating_sub(weight));
        Self::from_generator(self.generator_matrix()?.select_columns(&zeros)?)?
            .assume_distance(Distance::at_least(lower))
    }
}
