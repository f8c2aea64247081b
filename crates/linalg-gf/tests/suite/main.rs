//! Tests of the public API.

mod algebra;
