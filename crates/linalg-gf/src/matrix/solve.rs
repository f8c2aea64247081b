//! What follows from elimination.

use super::Matrix;
use crate::{Error, Vector};
use alloc::vec::Vec;

impl Matrix {
    /// A basis, as rows, of the vectors x with M·x = 0.
    ///
    /// Row i has a 1 in the i-th [free column](crate::Echelon::free_columns), and 0 in the others.
    pub fn null_space(&self) -> Result<Self, Error> {
        let echelon = self.echelon();
        let free = echelon.free_columns();
        let mut basis = Self::zeros(&self.field, free.len(), self.shape.columns)?;
        for (row, &column) in free.iter().enumerate() {
            basis.put(row, column, 1);
            for (i, &pivot) in echelon.pivots().iter().enumerate() {
                basis.put(row, pivot, self.field.neg(echelon.matrix().at(i, column)));
            }
        }
        Ok(basis)
    }

    /// An x with M·x = `target`, or `None` if there is none. Its free entries are zero.
    pub fn solve(&self, target: &Vector) -> Result<Option<Vector>, Error> {
        let columns = self.shape.columns;
        let echelon = self.augment(&target.0.transpose())?.echelon();
        if echelon.pivots().last() == Some(&columns) {
            return Ok(None);
        }
        let mut solution = Self::zeros(&self.field, 1, columns)?;
        for (row, &pivot) in echelon.pivots().iter().enumerate() {
            solution.put(0, pivot, echelon.matrix().at(row, columns));
        }
        Ok(Some(Vector(solution)))
    }

    /// The inverse of a square matrix of full rank.
    pub fn inverse(&self) -> Result<Self, Error> {
        let size = self.shape.rows;
        if size != self.shape.columns {
            return Err(Error::NotInvertible { shape: self.shape, rank: self.rank() });
        }
        let echelon = self.augment(&Self::identity(&self.field, size)?)?.echelon();
        let rank = echelon.pivots().partition_point(|&pivot| pivot < size);
        if rank < size {
            return Err(Error::NotInvertible { shape: self.shape, rank });
        }
        echelon.matrix().select_columns(&(size..2 * size).collect::<Vec<_>>())
    }

    /// The rows that are independent of those before them, unchanged and in order.
    pub fn independent_rows(&self) -> Self {
        self.select_rows(self.transpose().echelon().pivots()).expect("some of the rows fit")
    }
}
