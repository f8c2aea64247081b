//! Tests of the public API.

mod algebra;
mod backends;
mod fuzz;
mod limits;
mod random;
mod reading;
mod refusals;
mod words;
mod writing;
