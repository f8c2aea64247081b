//! Ways to visit many code words fast.
//!
//! Each splits a word into a difference, query − entry, whose weight is the Hamming distance between
//! the two. The entries are stored in a [`Table`], so field arithmetic is needed only for the far
//! fewer queries.

mod combinations;
mod form;
mod level;
mod packing;
mod span;
mod split;
mod table;

pub(crate) use combinations::{Counts, Terms, advance};
pub(crate) use form::Form;
pub(crate) use level::Level;
pub(crate) use packing::Packing;
pub(crate) use span::Span;
pub(crate) use split::Split;
pub(crate) use table::{Table, Tally};

use alloc::vec::Vec;
use gf_core::Element;

/// Receives the light words of a walk.
pub(crate) trait Sink {
    /// Only words lighter than this are wanted. It never rises, and 0 ends the walk.
    fn below(&self) -> usize;

    fn take(&mut self, weight: usize, word: Vec<Element>);
}
