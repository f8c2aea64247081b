//! Moving entries without changing them.

use super::{Matrix, Shape};
use crate::Error;

impl Matrix {
    /// The transpose.
    pub fn transpose(&self) -> Self {
        let Shape { rows, columns } = self.shape;
        let mut transpose = Self::blank(&self.field, Shape { rows: columns, columns: rows });
        for row in 0..rows {
            (0..columns).for_each(|column| transpose.put(column, row, self.at(row, column)));
        }
        transpose
    }

    /// These rows, in this order. One may repeat.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self, Error> {
        let mut selection = Self::zeros(&self.field, rows.len(), self.shape.columns)?;
        for (target, &row) in rows.iter().enumerate() {
            Error::check_index(row, self.shape.rows)?;
            selection.row_words_mut(target).copy_from_slice(self.row_words(row));
        }
        Ok(selection)
    }

    /// These columns, in this order. One may repeat.
    pub fn select_columns(&self, columns: &[usize]) -> Result<Self, Error> {
        columns.iter().try_for_each(|&column| Error::check_index(column, self.shape.columns))?;
        Self::from_fn(&self.field, self.shape.rows, columns.len(), |row, i| {
            self.at(row, columns[i])
        })
    }

    /// This matrix with the rows of `below` under it.
    pub fn stack(&self, below: &Self) -> Result<Self, Error> {
        self.check_operand(below, "stack", self.shape.columns == below.shape.columns)?;
        let shape = Shape { rows: self.shape.rows + below.shape.rows, ..self.shape };
        Self::check_size(&self.field, shape)?;
        let words = [&self.words[..], &below.words].concat();
        Ok(Self { field: self.field.clone(), shape, words, ..*self })
    }

    /// This matrix with the columns of `right` after it.
    pub fn augment(&self, right: &Self) -> Result<Self, Error> {
        self.check_operand(right, "put side by side", self.shape.rows == right.shape.rows)?;
        let Shape { rows, columns } = self.shape;
        let mut joined = Self::zeros(&self.field, rows, columns + right.shape.columns)?;
        for row in 0..rows {
            joined.row_words_mut(row)[..self.stride].copy_from_slice(self.row_words(row));
            (0..right.shape.columns).for_each(|i| joined.put(row, columns + i, right.at(row, i)));
        }
        Ok(joined)
    }
}
