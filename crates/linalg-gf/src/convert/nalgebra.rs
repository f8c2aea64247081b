use crate::{Error, Matrix};
use alloc::vec::Vec;
use gf_core::Gf;
use nalgebra::{DMatrix, Dim, RawStorage};

impl Matrix {
    /// A copy of any nalgebra matrix of [`Gf`].
    ///
    /// nalgebra adds and multiplies such matrices, but its elimination needs real numbers.
    ///
    /// ```
    /// use linalg_gf::{Field, Matrix};
    ///
    /// let ours = Matrix::from_rows(&Field::new(9)?, &[[1, 5], [7, 3]])?;
    /// let theirs = ours.to_nalgebra::<9>()?;
    /// assert_eq!(Matrix::from_nalgebra(&(&theirs * &theirs))?, ours.mul(&ours)?);
    /// assert_eq!(Matrix::from_nalgebra(&theirs.kronecker(&theirs))?, ours.kronecker(&ours)?);
    /// assert!(ours.to_nalgebra::<11>().is_err());
    /// # Ok::<(), linalg_gf::Error>(())
    /// ```
    pub fn from_nalgebra<const Q: u32, R: Dim, C: Dim, S: RawStorage<Gf<Q>, R, C>>(
        matrix: &nalgebra::Matrix<Gf<Q>, R, C, S>,
    ) -> Result<Self, Error> {
        Self::from_fn(&Gf::<Q>::field(), matrix.nrows(), matrix.ncols(), |i, j| {
            matrix[(i, j)].value()
        })
    }

    /// A copy for nalgebra. The field must be that of `Gf<Q>`.
    pub fn to_nalgebra<const Q: u32>(&self) -> Result<DMatrix<Gf<Q>>, Error> {
        self.field().check_same(&Gf::<Q>::field())?;
        let entries: Vec<Gf<Q>> =
            self.to_rows().into_iter().flatten().map(Gf::new).collect::<Result<_, _>>()?;
        Ok(DMatrix::from_row_slice(self.row_count(), self.column_count(), &entries))
    }
}
