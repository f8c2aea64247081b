//! Sums and products.

use super::Matrix;
use crate::{Error, Vector};
use gf_core::Element;

impl Matrix {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        let mut sum = self.clone();
        sum.add_scaled(1, other).map(|()| sum)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        let mut difference = self.clone();
        difference.add_scaled(self.field.neg(1), other).map(|()| difference)
    }

    /// The negative.
    pub fn neg(&self) -> Self {
        let mut negative = Self::blank(&self.field, self.shape);
        self.lanes.add_scaled(&self.field, &mut negative.words, self.field.neg(1), &self.words);
        negative
    }

    /// Adds `scale` times `other`, in place.
    pub fn add_scaled(&mut self, scale: Element, other: &Self) -> Result<(), Error> {
        self.check_operand(other, "add", self.shape == other.shape)?;
        self.field.check(&[scale])?;
        self.lanes.add_scaled(&self.field, &mut self.words, scale, &other.words);
        Ok(())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, "multiply", self.shape.columns == other.shape.rows)?;
        let mut product = Self::zeros(&self.field, self.shape.rows, other.shape.columns)?;
        for row in 0..self.shape.rows {
            let target = product.row_words_mut(row);
            for inner in 0..self.shape.columns {
                self.lanes.add_scaled(
                    &self.field,
                    target,
                    self.at(row, inner),
                    other.row_words(inner),
                );
            }
        }
        Ok(product)
    }

    /// This matrix times a column: the dot product of each row with `vector`.
    pub fn mul_vector(&self, vector: &Vector) -> Result<Vector, Error> {
        self.check_operand(&vector.0, "dot the rows of", self.shape.columns == vector.len())?;
        let dot = |row| self.lanes.dot(&self.field, self.row_words(row), vector.words());
        Ok(self.vector(self.shape.rows, dot))
    }

    /// The Kronecker product: each entry a becomes the block a · `other`.
    pub fn kronecker(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(&other.field)?;
        let (height, width) = (other.shape.rows, other.shape.columns);
        let rows = self.shape.rows.saturating_mul(height);
        let columns = self.shape.columns.saturating_mul(width);
        Self::from_fn(&self.field, rows, columns, |i, j| {
            self.field.mul(self.at(i / height, j / width), other.at(i % height, j % width))
        })
    }
}
