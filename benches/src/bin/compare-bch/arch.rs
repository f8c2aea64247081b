//! The calls into the kernel's C code.

#![allow(unsafe_code)]

use bchlib_sys::{bch_control, decode_bch, encode_bch, free_bch, init_bch};
use benches::codecs::Peer;
use std::ptr::null;

pub(crate) struct KernelBch {
    control: *mut bch_control,
    check_bytes: usize,
    /// Room for t error locations.
    locations: Vec<u32>,
}

impl KernelBch {
    pub(crate) fn new(m: usize, t: usize) -> Self {
        // SAFETY: the call takes any integers, and returns null for those that it refuses.
        let control = unsafe { init_bch(m as i32, t as i32, 0) };
        assert!(!control.is_null(), "the kernel refuses m = {m}, t = {t}");
        Self { control, check_bytes: (m * t).div_ceil(8), locations: vec![0; t] }
    }
}

impl Peer for KernelBch {
    const NAME: &str = "linux-bch";

    fn encode(&mut self, block: &mut [u8], data_bytes: usize) {
        let (data, check) = block.split_at_mut(data_bytes);
        assert_eq!(check.len(), self.check_bytes);
        // SAFETY: the control block is live, and both buffers have the lengths that it expects.
        unsafe { encode_bch(self.control, data.as_ptr(), data.len() as u32, check.as_mut_ptr()) }
    }

    fn decode(&mut self, block: &mut [u8], data_bytes: usize) {
        assert_eq!(block.len() - data_bytes, self.check_bytes);
        let (data, check) = (block.as_ptr(), block[data_bytes..].as_ptr());
        let locations = self.locations.as_mut_ptr();
        // SAFETY: as in `encode`; the null arguments are optional, and there are at most t locations.
        let count = unsafe {
            decode_bch(self.control, data, data_bytes as u32, check, null(), null(), locations)
        };
        for &bit in &self.locations[..count.max(0) as usize] {
            block[bit as usize / 8] ^= 1 << (bit % 8);
        }
    }
}

impl Drop for KernelBch {
    fn drop(&mut self) {
        // SAFETY: the control block came from `init_bch`, and is freed once.
        unsafe { free_bch(self.control) }
    }
}
