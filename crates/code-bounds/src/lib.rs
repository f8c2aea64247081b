#![doc = include_str!("../README.md")]

mod any;
mod bounds;
mod error;
mod integer;
mod linear;
mod perfect;
mod reason;
mod rule;
mod space;

pub use any::AnyCodes;
pub use bounds::{Bound, Bounds};
pub use error::Error;
pub use linear::LinearCodes;
pub use num_bigint::{BigInt, BigUint};
pub use perfect::{PerfectParameters, PerfectTest, Verdict};
pub use reason::{Claim, Parameters, Reason};
pub use rule::{Family, Rule};
