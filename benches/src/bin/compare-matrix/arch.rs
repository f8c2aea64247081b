//! The calls into M4RI. Its matrices stay opaque, since their layout differs between releases.

#![allow(unsafe_code)]

use linalg_gf::Matrix;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

type Raw = *mut c_void;

#[link(name = "m4ri")]
unsafe extern "C" {
    fn mzd_init(rows: c_int, columns: c_int) -> Raw;
    fn mzd_free(matrix: Raw);
    fn mzd_copy(target: Raw, source: Raw) -> Raw;
    fn mzd_equal(a: Raw, b: Raw) -> c_int;
    fn mzd_randomize_custom(
        matrix: Raw,
        next: extern "C" fn(*mut c_void) -> u64,
        state: *mut c_void,
    );
    fn mzd_mul(product: Raw, left: Raw, right: Raw, cutoff: c_int) -> Raw;
    fn mzd_mul_m4rm(product: Raw, left: Raw, right: Raw, table_bits: c_int) -> Raw;
    fn mzd_echelonize_m4ri(matrix: Raw, reduced: c_int, table_bits: c_int) -> c_int;
    fn mzd_echelonize_pluq(matrix: Raw, reduced: c_int) -> c_int;
    fn mzd_transpose(target: Raw, source: Raw) -> Raw;
}

/// A square matrix of M4RI. Where a call takes 0, M4RI picks the value.
pub(crate) struct M4ri {
    raw: Raw,
    size: usize,
}

impl M4ri {
    /// A copy of a binary matrix, with zero rows added to make it square.
    pub(crate) fn new(matrix: &Matrix) -> Self {
        type Words = std::vec::IntoIter<u64>;
        extern "C" fn next(words: *mut c_void) -> u64 {
            // SAFETY: this is the iterator below, which outlives the calls and has no other user.
            unsafe { &mut *words.cast::<Words>() }.next().unwrap_or(0)
        }
        let size = matrix.column_count();
        let rows = (0..size).map_while(|row| matrix.binary_row(row));
        let mut words: Words = rows.flatten().copied().collect::<Vec<_>>().into_iter();
        // SAFETY: the size is within `c_int`, and M4RI asks for each word once, row by row.
        unsafe {
            let raw = mzd_init(size as c_int, size as c_int);
            mzd_randomize_custom(raw, next, (&raw mut words).cast());
            Self { raw, size }
        }
    }

    pub(crate) fn mul_by_strassen(&self, right: &Self) -> Self {
        assert_eq!(self.size, right.size);
        // SAFETY: both matrices are live and of one size; null asks for a new result.
        Self { raw: unsafe { mzd_mul(null_mut(), self.raw, right.raw, 0) }, ..*self }
    }

    pub(crate) fn mul_by_four_russians(&self, right: &Self) -> Self {
        assert_eq!(self.size, right.size);
        // SAFETY: as in `mul_by_strassen`.
        Self { raw: unsafe { mzd_mul_m4rm(null_mut(), self.raw, right.raw, 0) }, ..*self }
    }

    pub(crate) fn reduce_by_four_russians(&mut self) {
        // SAFETY: the matrix is live, and ours alone.
        unsafe { mzd_echelonize_m4ri(self.raw, 1, 0) };
    }

    pub(crate) fn reduce_by_pluq(&mut self) {
        // SAFETY: the matrix is live, and ours alone.
        unsafe { mzd_echelonize_pluq(self.raw, 1) };
    }

    pub(crate) fn transpose(&self) -> Self {
        // SAFETY: the matrix is live; null asks for a new result.
        Self { raw: unsafe { mzd_transpose(null_mut(), self.raw) }, ..*self }
    }
}

impl Clone for M4ri {
    fn clone(&self) -> Self {
        // SAFETY: the matrix is live; null asks for a new result.
        Self { raw: unsafe { mzd_copy(null_mut(), self.raw) }, ..*self }
    }
}

impl PartialEq for M4ri {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both matrices are live.
        unsafe { mzd_equal(self.raw, other.raw) != 0 }
    }
}

impl Drop for M4ri {
    fn drop(&mut self) {
        // SAFETY: the matrix is live, and is not used again.
        unsafe { mzd_free(self.raw) }
    }
}
