//! CPUs that have only the portable back end.

use crate::binary::{Bits, BitsMut};
use crate::lanes::Lanes;
use gf_core::{Backend, Element};

#[inline(always)]
pub(crate) fn run<T>(_: Backend, work: impl FnOnce() -> T) -> T {
    work()
}

pub(crate) fn add_product(_: Backend, _: &mut BitsMut, _: Bits, _: Bits) -> bool {
    false
}

pub(crate) fn transpose_block(_: Backend, _: &mut [u64; 64]) -> bool {
    false
}

pub(crate) fn add_images(_: Backend, _: Lanes, _: &mut [u64], _: &[Element], _: &[u64]) -> usize {
    0
}
