//! Packed vectors.

use crate::{Error, Matrix, arch::accelerated};
use alloc::vec::Vec;
use core::fmt;
use gf_core::{Element, Field};

/// A vector over a finite field, packed like a row of a [`Matrix`].
///
/// ```
/// use linalg_gf::{Field, Vector};
///
/// let a = Vector::new(&Field::binary(), &[1, 1, 0, 0, 1, 1])?;
/// let b = Vector::new(&Field::binary(), &[1, 0, 1, 0, 0, 1])?;
/// assert_eq!(a.add(&b)?.to_vec(), [0, 1, 1, 0, 1, 0]);
/// assert_eq!(a.distance(&b)?, 3);
/// # Ok::<(), linalg_gf::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vector(pub(crate) Matrix);

impl Vector {
    /// The vector with these entries.
    pub fn new(field: &Field, entries: &[Element]) -> Result<Self, Error> {
        Matrix::from_rows(field, &[entries]).map(Self)
    }

    /// The zero vector.
    pub fn zeros(field: &Field, len: usize) -> Result<Self, Error> {
        Matrix::zeros(field, 1, len).map(Self)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        self.0.field()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.column_count()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The entry at `index`, if there is one.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Element> {
        self.0.get(0, index)
    }

    /// Changes the entry at `index`.
    pub fn set(&mut self, index: usize, value: Element) -> Result<(), Error> {
        self.0.set(0, index, value)
    }

    /// The entries, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Element> + DoubleEndedIterator + '_ {
        (0..self.len()).map(|index| self.0.at(0, index))
    }

    /// The entries, unpacked.
    pub fn to_vec(&self) -> Vec<Element> {
        self.0.unpack_row(0)
    }

    /// The Hamming weight: how many entries are not zero.
    pub fn weight(&self) -> usize {
        let lanes = self.0.arithmetic().lanes;
        accelerated!(self.0.backend(), lanes.weight(self.words().iter().copied()))
    }

    /// The Hamming distance: in how many positions the vectors differ.
    pub fn distance(&self, other: &Self) -> Result<usize, Error> {
        self.0.check_operand(&other.0, "compare", self.len() == other.len())?;
        let differences = self.words().iter().zip(other.words()).map(|(a, b)| a ^ b);
        let lanes = self.0.arithmetic().lanes;
        Ok(accelerated!(self.0.backend(), lanes.weight(differences)))
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.0.add(&other.0).map(Self)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.0.sub(&other.0).map(Self)
    }

    /// Adds `scale` times `other`, in place.
    pub fn add_scaled(&mut self, scale: Element, other: &Self) -> Result<(), Error> {
        self.0.add_scaled(scale, &other.0)
    }

    /// The sum of the products of matching entries.
    pub fn dot(&self, other: &Self) -> Result<Element, Error> {
        self.0.check_operand(&other.0, "take the dot product of", self.len() == other.len())?;
        Ok(self.0.arithmetic().dot(self.words(), other.words()))
    }

    /// This row times a matrix: the combination of its rows with these coefficients.
    pub fn mul_matrix(&self, matrix: &Matrix) -> Result<Self, Error> {
        self.0.mul(matrix).map(Self)
    }

    pub(crate) fn words(&self) -> &[u64] {
        self.0.row_words(0)
    }
}

/// The matrix with this one row.
impl From<Vector> for Matrix {
    fn from(vector: Vector) -> Self {
        vector.0
    }
}

/// Prints the entries between blanks.
impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}] over {}", self.field())
    }
}
