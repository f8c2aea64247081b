//! Conversions to and from other crates' types.

#[cfg(feature = "bitvec")]
mod bitvec;
#[cfg(feature = "nalgebra")]
mod nalgebra;
