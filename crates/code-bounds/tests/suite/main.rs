//! The bounds against the papers, brute force and one another.

mod brute_force;
mod certificates;
mod combined;
mod named;
mod perfect;
mod programme;
mod reasons;
