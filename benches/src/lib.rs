//! What the comparisons with peers share.
//!
//! A peer that needs a system library, or is under the GPL, is linked only into a binary of this
//! package, behind a feature. That binary prints [`Row`]s as JSON, and xtask reads them.

pub mod analysis;
pub mod codecs;
pub mod matrices;
mod race;

pub use race::{Row, Times, race, time};
