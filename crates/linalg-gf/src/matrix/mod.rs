//! The matrix type: how it is built and read.

mod echelon;
mod product;
mod rearrange;
mod solve;
mod subfield;

pub use echelon::Echelon;

use crate::{Error, Vector, lanes::Lanes};
use alloc::{vec, vec::Vec};
use core::fmt;
use gf_core::{Element, Field};

/// The numbers of rows and columns. Either may be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}×{}", self.rows, self.columns)
    }
}

/// A dense matrix over a finite field. Rows and columns count from 0.
///
/// An operation on two matrices fails if their fields differ or their shapes do not suit it.
///
/// ```
/// use linalg_gf::{Field, Matrix};
///
/// let field = Field::new(4)?;
/// let matrix = Matrix::from_rows(&field, &[[1, 2], [0, 3]])?;
/// assert_eq!(matrix.mul(&matrix.inverse()?)?, Matrix::identity(&field, 2)?);
/// # Ok::<(), linalg_gf::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    field: Field,
    shape: Shape,
    lanes: Lanes,
    /// The words in a row.
    stride: usize,
    words: Vec<u64>,
}

impl Matrix {
    /// The most memory that one matrix may take.
    pub const MAX_BYTES: usize = 1 << 29;
    /// The most rows, and the most columns.
    pub const MAX_SIDE: usize = 1 << 24;

    /// The zero matrix.
    pub fn zeros(field: &Field, rows: usize, columns: usize) -> Result<Self, Error> {
        let shape = Shape { rows, columns };
        Self::check_size(field, shape)?;
        Ok(Self::blank(field, shape))
    }

    /// Checks, without allocating, that a matrix of this shape is within the limits.
    pub fn check_size(field: &Field, shape: Shape) -> Result<(), Error> {
        let words = Lanes::of(field).words_for(shape.columns).saturating_mul(shape.rows);
        if shape.rows.max(shape.columns) > Self::MAX_SIDE || words > Self::MAX_BYTES / 8 {
            return Err(Error::TooLarge { shape, order: field.order() });
        }
        Ok(())
    }

    /// A zero matrix of a shape that is known to be about as large as one in hand.
    fn blank(field: &Field, shape: Shape) -> Self {
        let lanes = Lanes::of(field);
        let stride = lanes.words_for(shape.columns);
        Self { field: field.clone(), shape, lanes, stride, words: vec![0; shape.rows * stride] }
    }

    /// The identity matrix.
    pub fn identity(field: &Field, size: usize) -> Result<Self, Error> {
        let mut matrix = Self::zeros(field, size, size)?;
        (0..size).for_each(|i| matrix.put(i, i, 1));
        Ok(matrix)
    }

    /// The matrix with these rows. With none, it has no columns either.
    pub fn from_rows(field: &Field, rows: &[impl AsRef<[Element]>]) -> Result<Self, Error> {
        let expected = rows.first().map_or(0, |row| row.as_ref().len());
        let mut matrix = Self::zeros(field, rows.len(), expected)?;
        for (index, row) in rows.iter().enumerate() {
            matrix.set_row(index, row.as_ref())?;
        }
        Ok(matrix)
    }

    /// The matrix with `entry(row, column)` in each place, filled row by row.
    pub fn from_fn(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Element,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zeros(field, rows, columns)?;
        let mut entries = Vec::new();
        for row in 0..rows {
            entries.clear();
            entries.extend((0..columns).map(|column| entry(row, column)));
            matrix.set_row(row, &entries)?;
        }
        Ok(matrix)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The numbers of rows and columns.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.shape.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.shape.columns
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// An entry, if the place exists.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Option<Element> {
        (row < self.shape.rows && column < self.shape.columns).then(|| self.at(row, column))
    }

    /// Changes an entry.
    pub fn set(&mut self, row: usize, column: usize, value: Element) -> Result<(), Error> {
        Error::check_index(row, self.shape.rows)?;
        Error::check_index(column, self.shape.columns)?;
        self.field.check(&[value])?;
        self.put(row, column, value);
        Ok(())
    }

    /// Changes a whole row.
    pub fn set_row(&mut self, row: usize, entries: &[Element]) -> Result<(), Error> {
        Error::check_index(row, self.shape.rows)?;
        if entries.len() != self.shape.columns {
            return Err(Error::Ragged { row, found: entries.len(), expected: self.shape.columns });
        }
        self.field.check(entries)?;
        entries.iter().enumerate().for_each(|(column, &value)| self.put(row, column, value));
        Ok(())
    }

    /// A copy of a row, if it exists.
    pub fn row(&self, row: usize) -> Option<Vector> {
        (row < self.shape.rows).then(|| self.copy_row(row))
    }

    /// A row of a binary matrix, packed: entry j is bit j % 64 of word j / 64.
    ///
    /// The bits past the last column are zero. There is no answer if the row does not exist, or if
    /// the field is not GF(2).
    ///
    /// ```
    /// use linalg_gf::{Field, Matrix};
    ///
    /// let matrix = Matrix::from_rows(&Field::binary(), &[[1, 1, 0, 1]])?;
    /// assert_eq!(matrix.binary_row(0), Some(&[0b1011][..]));
    /// assert_eq!(matrix.binary_row(1), None);
    /// assert_eq!(Matrix::identity(&Field::new(3)?, 2)?.binary_row(0), None);
    /// # Ok::<(), linalg_gf::Error>(())
    /// ```
    #[inline]
    pub fn binary_row(&self, row: usize) -> Option<&[u64]> {
        (self.field.order() == 2 && row < self.shape.rows).then(|| self.row_words(row))
    }

    /// A copy of a column, if it exists.
    pub fn column(&self, column: usize) -> Option<Vector> {
        (column < self.shape.columns)
            .then(|| self.vector(self.shape.rows, |row| self.at(row, column)))
    }

    /// A copy of each row in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vector> + DoubleEndedIterator + '_ {
        (0..self.shape.rows).map(|row| self.copy_row(row))
    }

    /// All the entries, unpacked.
    pub fn to_rows(&self) -> Vec<Vec<Element>> {
        self.rows().map(|row| row.to_vec()).collect()
    }

    fn copy_row(&self, row: usize) -> Vector {
        let shape = Shape { rows: 1, ..self.shape };
        Vector(Self {
            field: self.field.clone(),
            shape,
            words: self.row_words(row).to_vec(),
            ..*self
        })
    }

    fn vector(&self, len: usize, entry: impl Fn(usize) -> Element) -> Vector {
        let mut row = Self::blank(&self.field, Shape { rows: 1, columns: len });
        (0..len).for_each(|index| row.put(0, index, entry(index)));
        Vector(row)
    }

    /// Appends a row of elements that has the right length.
    pub(crate) fn push_row(&mut self, entries: &[Element]) -> Result<(), Error> {
        let row = self.shape.rows;
        Self::check_size(&self.field, Shape { rows: row + 1, ..self.shape })?;
        self.shape.rows += 1;
        self.words.resize(self.shape.rows * self.stride, 0);
        self.set_row(row, entries)
    }

    pub(crate) fn row_entries(&self, row: usize) -> impl Iterator<Item = Element> + Clone + '_ {
        (0..self.shape.columns).map(move |column| self.at(row, column))
    }

    /// The row, the column and the value of each entry that is not zero, row by row.
    pub(crate) fn non_zero_entries(&self) -> impl Iterator<Item = (usize, usize, Element)> + '_ {
        (0..self.shape.rows).flat_map(move |row| {
            let entries = self.row_entries(row).enumerate().filter(|&(_, value)| value != 0);
            entries.map(move |(column, value)| (row, column, value))
        })
    }

    pub(crate) fn scale(&mut self, factor: Element) {
        if factor != 1 {
            let mut words = vec![0; self.words.len()];
            self.lanes.add_scaled(&self.field, &mut words, factor, &self.words);
            self.words = words;
        }
    }

    pub(crate) fn lanes(&self) -> Lanes {
        self.lanes
    }

    #[inline]
    pub(crate) fn row_words(&self, row: usize) -> &[u64] {
        &self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    fn row_words_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> Element {
        self.lanes.get(self.row_words(row), column)
    }

    #[inline]
    pub(crate) fn put(&mut self, row: usize, column: usize, value: Element) {
        self.lanes.set(self.row_words_mut(row), column, value);
    }

    pub(crate) fn check_operand(
        &self,
        other: &Self,
        operation: &'static str,
        fits: bool,
    ) -> Result<(), Error> {
        self.field.check_same(&other.field)?;
        if !fits {
            return Err(Error::ShapeMismatch { operation, left: self.shape, right: other.shape });
        }
        Ok(())
    }
}

/// Prints one row a line, with the entries between blanks.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in 0..self.shape.rows {
            f.write_str(if row == 0 { "" } else { "\n" })?;
            for column in 0..self.shape.columns {
                write!(f, "{}{}", if column == 0 { "" } else { " " }, self.at(row, column))?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} matrix over {}", self.shape, self.field)?;
        let small = self.shape.rows.max(self.shape.columns) <= 64;
        if small { write!(f, "\n{self}") } else { Ok(()) }
    }
}
