//! Sums and products.

use super::{Matrix, Shape};
use crate::row::{RowArithmetic, binary_dot};
use crate::{Error, Vector, arch::accelerated, binary, lanes::Lanes};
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
        self.scaled(self.field.neg(1))
    }

    pub(crate) fn scaled(&self, scale: Element) -> Self {
        let mut multiple = self.blank(self.shape.rows, self.shape.columns);
        self.arithmetic().add_scaled(&mut multiple.words, scale, &self.words);
        multiple
    }

    /// Adds `scale` times `other`, in place.
    pub fn add_scaled(&mut self, scale: Element, other: &Self) -> Result<(), Error> {
        self.check_operand(other, "add", self.shape == other.shape)?;
        self.field.check(&[scale])?;
        let arithmetic = RowArithmetic { backend: self.backend, ..other.arithmetic() };
        arithmetic.add_scaled(&mut self.words, scale, &other.words);
        Ok(())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, "multiply", self.shape.columns == other.shape.rows)?;
        let (rows, columns) = (self.shape.rows, other.shape.columns);
        Self::check_size(&self.field, Shape { rows, columns })?;
        if self.lanes == Lanes::Bit {
            let mut product = self.blank(rows, columns);
            // A fresh page that is read before it is written faults twice.
            core::hint::black_box(&mut product.words).fill(0);
            binary::add_product(self.backend, &mut product.bits_mut(), self.bits(), other.bits());
            return Ok(product);
        }
        // A row operation costs much the same for any short row, so make the rows long.
        if columns < 64 && rows > 4 * columns.max(4) && self.shape.columns > 2 {
            return Ok(other
                .transpose()
                .with_backend(self.backend)
                .mul_by_rows(&self.transpose())
                .transpose());
        }
        Ok(self.mul_by_rows(other))
    }

    fn mul_by_rows(&self, other: &Self) -> Self {
        // This many words of the right factor stay in cache while every row meets them.
        const CACHED_WORDS: usize = 1 << 15;
        let mut product = self.blank(self.shape.rows, other.shape.columns);
        let (arithmetic, band) = (self.arithmetic(), (CACHED_WORDS / other.stride.max(1)).max(1));
        for top in (0..other.shape.rows).step_by(band) {
            for row in 0..self.shape.rows {
                let target = product.row_words_mut(row);
                for inner in top..other.shape.rows.min(top + band) {
                    arithmetic.add_scaled(target, self.at(row, inner), other.row_words(inner));
                }
            }
        }
        product
    }

    /// This matrix times a column: the dot product of each row with `vector`.
    pub fn mul_vector(&self, vector: &Vector) -> Result<Vector, Error> {
        self.check_operand(&vector.0, "dot the rows of", self.shape.columns == vector.len())?;
        let (rows, words) = (self.shape.rows, vector.words());
        Ok(match (self.lanes, words) {
            (Lanes::Bit, &[word]) => {
                let mut product = self.blank(1, rows);
                accelerated!(self.backend, short_dots(&mut product.words, &self.words, word));
                Vector(product)
            }
            (Lanes::Bit, _) => accelerated!(
                self.backend,
                self.vector(rows, |row| binary_dot(self.row_words(row), words))
            ),
            _ => self.vector(rows, |row| self.arithmetic().dot(self.row_words(row), words)),
        })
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
        .map(|product| product.with_backend(self.backend))
    }
}

/// Sets bit i of `dots` to the dot product of two binary vectors of one word each.
#[inline(always)]
fn short_dots(dots: &mut [u64], rows: &[u64], vector: u64) {
    for (dots, rows) in dots.iter_mut().zip(rows.chunks(64)) {
        for (i, row) in rows.iter().enumerate() {
            *dots |= u64::from((row & vector).count_ones() & 1) << i;
        }
    }
}
