use crate::{Error, Matrix, Vector};
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore, vec::BitVec};
use gf_core::Field;

impl Vector {
    /// The binary vector whose entry i is bit i of the slice.
    ///
    /// ```
    /// use bitvec::prelude::*;
    /// use linalg_gf::Vector;
    ///
    /// let vector = Vector::from_bits(0b1100_0001u8.view_bits::<Msb0>())?;
    /// assert_eq!(vector.to_vec(), [1, 1, 0, 0, 0, 0, 0, 1]);
    /// assert_eq!(vector.to_bits::<u8, Lsb0>()?.into_vec(), [0b1000_0011]);
    /// # Ok::<(), linalg_gf::Error>(())
    /// ```
    pub fn from_bits<T: BitStore, O: BitOrder>(bits: &BitSlice<T, O>) -> Result<Self, Error> {
        Matrix::from_fn(&Field::binary(), 1, bits.len(), |_, i| bits[i].into()).map(Self)
    }

    /// The entries of a binary vector, as bits.
    pub fn to_bits<T: BitStore, O: BitOrder>(&self) -> Result<BitVec<T, O>, Error> {
        self.field().check_same(&Field::binary())?;
        Ok(self.iter().map(|entry| entry == 1).collect())
    }
}
