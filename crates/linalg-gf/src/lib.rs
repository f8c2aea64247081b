#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod arch;
mod binary;
mod convert;
mod error;
pub mod format;
mod lanes;
mod matrix;
mod row;
mod vector;

pub use error::Error;
pub use gf_core::{self, Backend, Element, Field};
pub use matrix::{Echelon, Matrix, Shape};
pub use vector::Vector;
