//! x86-64: from a [`Backend`] to its kernels.

mod avx2;
mod avx512;
mod blocks;

use crate::binary::{Bits, BitsMut};
use crate::lanes::Lanes;
use gf_core::{Backend, BackendKind, Element};

#[inline(always)]
pub(crate) fn run<T>(backend: Backend, work: impl FnOnce() -> T) -> T {
    match backend.kind() {
        // SAFETY: holding the back end proves that the CPU has its instructions.
        BackendKind::Avx512 => unsafe { avx512::run(work) },
        // SAFETY: as above.
        BackendKind::Avx2 => unsafe { avx2::run(work) },
        _ => work(),
    }
}

/// sum += left · right over GF(2), if the back end has a kernel for it.
pub(crate) fn add_product(backend: Backend, sum: &mut BitsMut, left: Bits, right: Bits) -> bool {
    let has_kernel = backend.kind() == BackendKind::Avx512;
    if has_kernel {
        // SAFETY: holding the back end proves that the CPU has its instructions.
        unsafe { blocks::add_product(sum, left, right) }
    }
    has_kernel
}

/// Transposes 64×64 bits, if the back end has a kernel for it.
#[inline(always)]
pub(crate) fn transpose_block(backend: Backend, block: &mut [u64; 64]) -> bool {
    let has_kernel = backend.kind() == BackendKind::Avx512;
    if has_kernel {
        // SAFETY: holding the back end proves that the CPU has its instructions.
        unsafe { blocks::transpose(block) }
    }
    has_kernel
}

/// Adds to each lane of `target` the `images` of the bits of that lane of `source`, and returns
/// how many words it has done.
#[inline]
pub(crate) fn add_images(
    backend: Backend,
    lanes: Lanes,
    target: &mut [u64],
    images: &[Element],
    source: &[u64],
) -> usize {
    // Below this, setting a kernel up costs more than it saves.
    if source.len() * images.len() < 16 {
        return 0;
    }
    // SAFETY: holding the back end proves that the CPU has its instructions.
    unsafe {
        match (backend.kind(), lanes) {
            (BackendKind::Avx512, Lanes::U8) => avx512::add_images_u8(target, images, source),
            (BackendKind::Avx512, Lanes::U16) => avx512::add_images_u16(target, images, source),
            (BackendKind::Avx2, Lanes::U8) => avx2::add_images_u8(target, images, source),
            (BackendKind::Avx2, Lanes::U16) => avx2::add_images_u16(target, images, source),
            _ => 0,
        }
    }
}

/// One byte of each of the eight images from `first` on, as the bytes of a word.
#[inline(always)]
fn image_bytes(images: &[Element], first: usize, byte: usize) -> u64 {
    let mut word = 0;
    for (i, image) in images.iter().skip(first).take(8).enumerate() {
        word |= u64::from((image >> (8 * byte)) as u8) << (8 * i);
    }
    word
}
