//! The systematic form, which takes k(n−k) symbols whatever the rate.

use crate::{Distance, Error};
use alloc::{vec, vec::Vec};
use gf_core::Element;
use linalg_gf::{Matrix, Vector};

/// In every code word, the symbols at `checks` are those at `information` times `redundancy`.
#[derive(Debug)]
pub(super) struct Systematic {
    pub(super) information: Vec<usize>,
    pub(super) checks: Vec<usize>,
    pub(super) redundancy: Matrix,
}

impl Systematic {
    /// The span of the rows, with the earliest information positions.
    pub(super) fn spanning(rows: &Matrix) -> Result<Self, Error> {
        let echelon = rows.echelon();
        let checks = echelon.free_columns();
        let redundancy = echelon.matrix().select_columns(&checks)?;
        Ok(Self { information: echelon.pivots().to_vec(), checks, redundancy })
    }

    /// The null space of the rows, with the earliest information positions. Those are what the
    /// *latest* information positions of the dual leave.
    pub(super) fn orthogonal_to(rows: &Matrix) -> Result<Self, Error> {
        let backwards = |count: usize| (0..count).rev().collect::<Vec<_>>();
        let n = rows.column_count();
        let mirrored = Self::spanning(&rows.select_columns(&backwards(n))?)?;
        let mirror = |positions: &[usize]| positions.iter().rev().map(|i| n - 1 - i).collect();
        let redundancy =
            (mirrored.redundancy.select_rows(&backwards(mirrored.information.len()))?)
                .select_columns(&backwards(mirrored.checks.len()))?;
        let (information, checks) = (mirror(&mirrored.information), mirror(&mirrored.checks));
        Ok(Self { information, checks, redundancy }.dual())
    }

    pub(super) fn dual(&self) -> Self {
        let redundancy = self.redundancy.transpose().neg();
        Self { information: self.checks.clone(), checks: self.information.clone(), redundancy }
    }

    pub(super) fn length(&self) -> usize {
        self.information.len() + self.checks.len()
    }

    /// The lightest row is a code word; and every word of weight 1 is a multiple of a row.
    pub(super) fn evident_distance(&self) -> Distance {
        let lightest = 1 + self.redundancy.rows().map(|row| row.weight()).min().unwrap_or(0);
        Distance::between(lightest.min(2), lightest).expect("the ends are in order")
    }

    pub(super) fn generator(&self) -> Result<Matrix, Error> {
        let mut generator =
            Matrix::zeros(self.redundancy.field(), self.information.len(), self.length())?;
        for (index, row) in self.redundancy.rows().enumerate() {
            generator.set(index, self.information[index], 1)?;
            for (value, &position) in row.iter().zip(&self.checks).filter(|&(value, _)| value != 0)
            {
                generator.set(index, position, value)?;
            }
        }
        Ok(generator)
    }

    pub(super) fn encode(&self, message: &Vector) -> Result<Vec<Element>, Error> {
        let mut word = vec![0; self.length()];
        let checks = message.mul_matrix(&self.redundancy)?;
        for (positions, symbols) in [(&self.information, message), (&self.checks, &checks)] {
            positions.iter().zip(symbols.iter()).for_each(|(&i, symbol)| word[i] = symbol);
        }
        Ok(word)
    }

    pub(super) fn information_of(&self, word: &[Element]) -> Result<Vector, Error> {
        self.gather(word, &self.information)
    }

    pub(super) fn syndrome(&self, word: &[Element]) -> Result<Vector, Error> {
        let expected = self.information_of(word)?.mul_matrix(&self.redundancy)?;
        Ok(self.gather(word, &self.checks)?.sub(&expected)?)
    }

    pub(super) fn includes(&self, other: &Self) -> bool {
        other.redundancy.rows().zip(&other.information).all(|(row, &unit)| {
            let mut word = vec![0; self.length()];
            word[unit] = 1;
            other.checks.iter().zip(row.iter()).for_each(|(&i, symbol)| word[i] = symbol);
            self.syndrome(&word).is_ok_and(|syndrome| syndrome.is_zero())
        })
    }

    fn gather(&self, word: &[Element], positions: &[usize]) -> Result<Vector, Error> {
        let symbols: Vec<Element> = positions.iter().map(|&i| word[i]).collect();
        Ok(Vector::new(self.redundancy.field(), &symbols)?)
    }
}
