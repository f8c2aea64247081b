//! Plain Rust, which the compiler turns into SSE2 or NEON where it can.

use super::{Kernel, Multiplier, Simd};
use core::array::from_fn;

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

#[derive(Clone, Copy)]
struct Portable;

impl Simd for Portable {
    /// Two little-endian words.
    type Vector = [u64; 2];
    const BYTES: usize = 16;

    #[inline(always)]
    fn splat(self, byte: u8) -> [u64; 2] {
        [u64::from_le_bytes([byte; 8]); 2]
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> [u64; 2] {
        let words = bytes[..16].as_chunks().0;
        [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])]
    }

    #[inline(always)]
    fn store(self, vector: [u64; 2], bytes: &mut [u8]) {
        bytes[..16].copy_from_slice(vector.map(u64::to_le_bytes).as_flattened());
    }

    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }

    #[inline(always)]
    fn zero_bytes(self, vector: [u64; 2]) -> u64 {
        const LOW_BITS: u64 = 0x7f7f_7f7f_7f7f_7f7f;
        // The sum carries into the top bit of a byte unless its low bits are zero, and the product
        // gathers those top bits.
        let [first, second] = vector.map(|word| {
            let tops = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
            (tops >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
        });
        first | second << 8
    }

    #[inline(always)]
    fn scale(self, vector: [u64; 2], by: &Multiplier) -> [u64; 2] {
        const ONES: u64 = 0x0101_0101_0101_0101;
        let images: [u8; 8] =
            from_fn(|i| if i < 4 { by.low[1 << i] } else { by.high[1 << (i - 4)] });
        // Each input bit, as 0 or 1 in its byte, picks its image without a carry.
        vector
            .map(|word| (0..8).fold(0, |sum, i| sum ^ ((word >> i & ONES) * u64::from(images[i]))))
    }

    #[inline(always)]
    fn swap_bytes(self, vector: [u64; 2]) -> [u64; 2] {
        vector.map(u64::swap_bytes)
    }

    #[inline(always)]
    fn carryless_products(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        let sum = self.carryless_product(a[0], b[0]) ^ self.carryless_product(a[1], b[1]);
        [sum as u64, (sum >> 64) as u64]
    }

    #[inline(always)]
    fn sum_lanes(self, vector: [u64; 2]) -> u128 {
        u128::from(vector[1]) << 64 | u128::from(vector[0])
    }

    /// The definition. Without the instruction, tables are faster, and the codecs use those.
    fn carryless_product(self, a: u64, b: u64) -> u128 {
        (0..64).filter(|bit| b >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(a) << bit)
    }
}
