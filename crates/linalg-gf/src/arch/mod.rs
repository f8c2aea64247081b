//! The code for particular CPUs. A kernel that a back end lacks says so, and the caller goes on
//! with portable code.

#![allow(unsafe_code)]

cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod x86;
        pub(crate) use x86::{add_images, add_product, run, transpose_block};
    }
    _ => {
        mod other;
        pub(crate) use other::{add_images, add_product, run, transpose_block};
    }
}

/// Compiles portable code once for each back end, and evaluates the copy for `backend`.
///
/// Only what is inlined gains, so the functions that it calls are `#[inline(always)]`.
macro_rules! accelerated {
    ($backend:expr, $work:expr) => {
        $crate::arch::run(
            $backend,
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use accelerated;
