//! Someone else's table of bounds on the distance.

use anyhow::{Error, Result, bail};
use std::str::FromStr;

/// One line of the table: n, k, and the lower and upper bounds on d.
pub(crate) struct ReferenceCell {
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) lower: usize,
    pub(crate) upper: usize,
}

impl FromStr for ReferenceCell {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let numbers: Vec<usize> =
            line.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
        let [length, dimension, lower, upper] = numbers[..] else {
            bail!("expected n, k, lower and upper");
        };
        Ok(Self { length, dimension, lower, upper })
    }
}
