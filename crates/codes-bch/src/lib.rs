#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod alternant;
mod arch;
mod bch;
pub mod codec;
mod cyclic;
mod multiples;
mod quadratic_residue;
mod reed_solomon;
mod zeros;

pub use bch::{BchBuilder, BchCode};
pub use codes_linear::{self, Code, Decoder, Element, Encoder, Error, Field, Polynomial};
pub use cyclic::CyclicCode;
pub use reed_solomon::{ReedSolomonBuilder, ReedSolomonCode};
