//! The inner loop of every search: Hamming distances from a few words to a table of words.
//!
//! Words are bit-sliced, so two symbols differ exactly where one of their planes does. The loop is
//! therefore the same for every field: exclusive-or, or, population count.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod histogram;
mod kernel;
mod portable;

pub(crate) use histogram::Histogram;

use gf_core::Backend;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use gf_core::BackendKind;
use portable::Portable;

/// The number of words that a table holds side by side.
pub(crate) const LANES: usize = 8;

/// The same 64 bits of [`LANES`] words.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(crate) [u64; LANES]);

/// A word is `limbs` groups of 64 symbols, each of `planes` integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) planes: usize,
    pub(crate) limbs: usize,
}

impl Layout {
    /// The integers in a word.
    #[inline(always)]
    pub(crate) fn width(self) -> usize {
        self.planes * self.limbs
    }
}

/// The first `len` words of a table, in blocks of `layout.width()` [`Lanes`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch<'a> {
    pub(crate) layout: Layout,
    pub(crate) blocks: &'a [Lanes],
    pub(crate) len: usize,
}

/// Calls the function of this name for the back end, or else evaluates `$portable`.
macro_rules! dispatch {
    ($backend:ident, $name:ident($($argument:ident),*), $portable:expr) => {
        match $backend.kind() {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: a `Backend` of this kind proves that the CPU has the instructions.
            BackendKind::Avx512 => unsafe { avx512::$name($($argument),*) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: as above.
            BackendKind::Avx2 => unsafe { avx2::$name($($argument),*) },
            _ => $portable,
        }
    };
}

/// The least distance between a word of `table` and one of `queries`.
pub(crate) fn least_distance(backend: Backend, table: Stretch, queries: &[u64]) -> usize {
    dispatch!(
        backend,
        least_distance(table, queries),
        kernel::least_distance::<_, 1>(Portable, table, queries)
    )
}

/// Writes the distance from `query` to each word of `table`, and rubbish up to a whole block.
pub(crate) fn distances(backend: Backend, table: Stretch, query: &[u64], out: &mut [[u64; LANES]]) {
    dispatch!(backend, distances(table, query, out), kernel::distances(Portable, table, query, out))
}

/// Counts the distances from [`Histogram::GROUP`] queries to the whole blocks of `table`, and returns
/// whether the histogram covers them all.
pub(crate) fn count(
    backend: Backend,
    table: Stretch,
    group: &[u64],
    histogram: &mut Histogram,
) -> bool {
    dispatch!(backend, count(table, group, histogram), histogram.count(Portable, table, group))
}
