//! Gaussian elimination.

use super::Matrix;
use alloc::{vec, vec::Vec};

/// The reduced row echelon form of a matrix, without its zero rows.
///
/// Two matrices have equal forms exactly when their rows span the same space.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Echelon {
    matrix: Matrix,
    pivots: Vec<usize>,
}

impl Echelon {
    /// The rows. Row i has its first non-zero entry, a 1, in column `pivots()[i]`.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The rows, without a copy.
    pub fn into_matrix(self) -> Matrix {
        self.matrix
    }

    /// The columns that are independent of those before them, ascending.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The other columns, ascending.
    pub fn free_columns(&self) -> Vec<usize> {
        let mut pivots = self.pivots.iter().peekable();
        (0..self.matrix.column_count())
            .filter(|column| pivots.next_if_eq(&column).is_none())
            .collect()
    }

    /// The number of pivots.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}

impl Matrix {
    /// The reduced row echelon form.
    ///
    /// ```
    /// use linalg_gf::{Field, Matrix};
    ///
    /// let matrix = Matrix::from_rows(&Field::binary(), &[[1, 1, 1], [1, 1, 0], [0, 0, 1]])?;
    /// let echelon = matrix.echelon();
    /// assert_eq!(echelon.matrix().to_rows(), [[1, 1, 0], [0, 0, 1]]);
    /// assert_eq!(echelon.pivots(), [0, 2]);
    /// # Ok::<(), linalg_gf::Error>(())
    /// ```
    pub fn echelon(&self) -> Echelon {
        let mut matrix = self.clone();
        let pivots = matrix.eliminate();
        matrix.shape.rows = pivots.len();
        matrix.words.truncate(pivots.len() * matrix.stride);
        Echelon { matrix, pivots }
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        self.echelon().rank()
    }

    fn eliminate(&mut self) -> Vec<usize> {
        let (field, lanes) = (self.field.clone(), self.lanes);
        let (mut pivots, mut unit_row) = (Vec::new(), vec![0; self.stride]);
        for column in 0..self.shape.columns {
            let rank = pivots.len();
            let Some((found, inverse)) = (rank..self.shape.rows)
                .find_map(|row| Some((row, field.inv(self.at(row, column))?)))
            else {
                continue;
            };
            // The rows from `rank` on are zero before this column.
            let start = lanes.word_of(column);
            unit_row.fill(0);
            lanes.add_scaled(
                &field,
                &mut unit_row[start..],
                inverse,
                &self.row_words(found)[start..],
            );
            self.words
                .copy_within(rank * self.stride..(rank + 1) * self.stride, found * self.stride);
            for row in (0..self.shape.rows).filter(|&row| row != rank) {
                let scale = field.neg(self.at(row, column));
                lanes.add_scaled(
                    &field,
                    &mut self.row_words_mut(row)[start..],
                    scale,
                    &unit_row[start..],
                );
            }
            self.row_words_mut(rank).copy_from_slice(&unit_row);
            pivots.push(column);
        }
        pivots
    }
}
