//! A binary code as the counts of its column types.

use crate::{Code, Distance, Error, LinearCode, Parameters, walsh};
use alloc::{vec, vec::Vec};
use gf_core::Field;
use linalg_gf::Matrix;

/// How often each non-zero column occurs in a binary generator matrix (Griesmer 1960).
///
/// A column has type j if it spells j in binary, with the top row as the units digit. The counts
/// fix the code up to the order of its positions.
///
/// ```
/// use codes_linear::{Code, ModularRepresentation};
///
/// let columns = ModularRepresentation::new(&[1, 0, 1, 0, 1, 1, 1])?;
/// assert_eq!(columns.weights(), [4, 3, 3, 3, 3, 2, 2]);
/// let code = columns.to_code()?;
/// assert_eq!(code.parameters().to_string(), "[5, 3, 2] over GF(2)");
/// assert_eq!(ModularRepresentation::of(&code)?, columns);
/// # Ok::<(), codes_linear::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModularRepresentation {
    /// Indexed by the type; entry 0 is 0.
    counts: Vec<usize>,
}

impl ModularRepresentation {
    /// The most rows.
    pub const MAX_ROWS: usize = 20;

    /// From the counts of the types 1 to 2^k − 1.
    pub fn new(counts: &[usize]) -> Result<Self, Error> {
        let types = (counts.len() + 1).next_power_of_two();
        if counts.len() + 1 != types {
            let rule = format_args!("must be 2^k − 1, such as {}", types - 1);
            return Err(Error::invalid("the number of counts", counts.len(), rule));
        }
        Error::check_range("the number of rows", types.ilog2() as usize, 1..=Self::MAX_ROWS)?;
        let length = counts.iter().fold(0usize, |sum, &count| sum.saturating_add(count));
        Parameters::check_space(&Field::binary(), length)?;
        Ok(Self { counts: [&[0], counts].concat() })
    }

    /// That of a binary code's generator matrix. Zero columns are left out.
    pub fn of(code: &dyn Code) -> Result<Self, Error> {
        code.field().check_same(&Field::binary())?;
        let rows = code.dimension().ok_or(Error::NotLinear)?;
        Error::check_range("the dimension", rows, 1..=Self::MAX_ROWS)?;
        let mut counts = vec![0; 1 << rows];
        walsh::column_types(&code.generator_matrix()?)
            .into_iter()
            .for_each(|kind| counts[kind] += 1);
        Self::new(&counts[1..])
    }

    /// The counts of the types 1 to 2^k − 1.
    pub fn counts(&self) -> &[usize] {
        &self.counts[1..]
    }

    /// The number k of rows.
    pub fn row_count(&self) -> usize {
        self.counts.len().ilog2() as usize
    }

    /// The number n of columns.
    pub fn length(&self) -> usize {
        self.counts.iter().sum()
    }

    /// The weights of the words 1 to 2^k − 1, where word i sums the rows named by the bits of i.
    ///
    /// The Walsh–Hadamard transform of the counts is n − 2·weight, so this takes k·2^k steps.
    pub fn weights(&self) -> Vec<usize> {
        let mut spectrum: Vec<i32> = self.counts.iter().map(|&count| count as i32).collect();
        walsh::transform(&mut spectrum);
        spectrum[1..].iter().map(|value| (spectrum[0] - value) as usize / 2).collect()
    }

    /// The code with these columns, in ascending order of type, and its exact distance.
    pub fn to_code(&self) -> Result<LinearCode, Error> {
        let types = self.counts.iter().enumerate();
        let columns: Vec<usize> =
            types.flat_map(|(kind, &n)| core::iter::repeat_n(kind, n)).collect();
        let bit = |row: usize, column: usize| (columns[column] >> row & 1) as u32;
        let generator = Matrix::from_fn(&Field::binary(), self.row_count(), columns.len(), bit)?;
        let least = self.weights().into_iter().filter(|&weight| weight > 0).min().unwrap_or(1);
        LinearCode::from_generator(generator)?.assume_distance(Distance::exactly(least))
    }

    /// One row fewer, and no less distance: the words that vanish on the commonest column type,
    /// without those columns.
    ///
    /// If the code meets the Griesmer bound, so does the result (Theorem 6).
    pub fn reduce(&self) -> Result<Self, Error> {
        Error::check_range("the number of rows", self.row_count(), 2..=Self::MAX_ROWS)?;
        let commonest = (1..self.counts.len()).max_by_key(|&kind| self.counts[kind]).unwrap_or(1);
        let top = 1 << commonest.ilog2();
        let mut counts = vec![0; self.counts.len() / 2];
        for (kind, count) in self.counts.iter().enumerate() {
            let cleared = if kind & top == 0 { kind } else { kind ^ commonest };
            counts[cleared & (top - 1) | (cleared >> 1) & !(top - 1)] += count;
        }
        Self::new(&counts[1..])
    }
}
