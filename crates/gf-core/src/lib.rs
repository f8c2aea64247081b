#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod backend;
mod cyclotomic;
mod error;
mod extension;
mod field;
mod integer;
mod polynomial;
mod scalar;

pub use backend::{Backend, BackendKind};
pub use cyclotomic::Cosets;
pub use error::Error;
pub use extension::Extension;
pub use field::{Element, Field};
pub use polynomial::Polynomial;
pub use scalar::Gf;
