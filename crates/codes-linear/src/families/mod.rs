//! The classic codes that a matrix describes.
//!
//! Each function returns a [`LinearCode`](crate::LinearCode) with its proven distance. The order of
//! the positions and the meaning of messages never change between releases.

mod caps;
mod golay;
mod greedy;
mod griesmer;
mod hamming;
mod trivial;

pub use caps::{cap20, conic, hyperoval, ovoid};
pub use golay::golay;
pub use greedy::greedy;
pub use griesmer::{GriesmerFamily, griesmer};
pub use hamming::{hamming, sec, secded, simplex};
pub use trivial::{parity, repetition};
