//! The bounds against the papers, brute force and one another.

mod brute_force;
mod certificates;
mod combined;
#[cfg(feature = "construct")]
mod construct;
mod named;
mod perfect;
mod programme;
mod reasons;
