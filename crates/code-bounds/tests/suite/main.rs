//! The bounds against the papers, brute force and one another.

mod named;
mod perfect;
