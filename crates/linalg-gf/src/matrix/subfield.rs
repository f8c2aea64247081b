//! Between a field and a subfield.

use super::Matrix;
use crate::Error;
use gf_core::Extension;

impl Matrix {
    /// Writes each entry from GF(q^s) as the column of its s coordinates over GF(q).
    ///
    /// A vector over GF(q) is orthogonal to the rows of the result exactly when it is orthogonal to
    /// the rows of this matrix.
    pub fn expand(&self, extension: &Extension) -> Result<Self, Error> {
        self.field.check_same(extension.field())?;
        let s = extension.degree();
        let mut expansion = Self::zeros(extension.base(), self.shape.rows * s, self.shape.columns)?;
        for row in 0..self.shape.rows {
            for column in 0..self.shape.columns {
                for (i, value) in
                    extension.coordinates(self.at(row, column)).into_iter().enumerate()
                {
                    expansion.put(row * s + i, column, value);
                }
            }
        }
        Ok(expansion.with_backend(self.backend))
    }

    /// This matrix over GF(q), as one of the same shape over GF(q^s).
    pub fn embed(&self, extension: &Extension) -> Result<Self, Error> {
        self.field.check_same(extension.base())?;
        Self::from_fn(extension.field(), self.shape.rows, self.shape.columns, |row, column| {
            extension.embed(self.at(row, column))
        })
        .map(|image| image.with_backend(self.backend))
    }
}
