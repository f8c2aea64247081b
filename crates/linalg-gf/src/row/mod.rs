//! Arithmetic on packed rows. The method is chosen once a row, by the field.
//!
//! The loops are written so that the compiler vectorises them for each back end.

mod odd;

use crate::arch::{self, accelerated};
use crate::lanes::{Lane, Lanes, by_lane};
use gf_core::{Backend, Element, Field};

/// A field, with what is needed to compute on its rows.
#[derive(Clone, Copy)]
pub(crate) struct RowArithmetic<'a> {
    pub(crate) field: &'a Field,
    pub(crate) lanes: Lanes,
    pub(crate) backend: Backend,
}

impl RowArithmetic<'_> {
    /// target += scale · source, for rows of equal length.
    #[inline]
    pub(crate) fn add_scaled(self, target: &mut [u64], scale: Element, source: &[u64]) {
        match (scale, self.field.characteristic()) {
            (0, _) => {}
            (1, 2) => accelerated!(self.backend, xor(target, source)),
            (_, 2) => self.add_scaled_even(target, scale, source),
            _ => self.add_scaled_odd(target, scale, source),
        }
    }

    /// In characteristic 2, multiplying by a constant is a linear map on the bits of a lane.
    fn add_scaled_even(self, target: &mut [u64], scale: Element, source: &[u64]) {
        let mut images = [0; 32];
        let images = &mut images[..self.field.degree()];
        let top = 1 << (images.len() - 1);
        let (overflow, mut multiple) = (self.field.mul(top, 2), scale);
        for image in images.iter_mut() {
            *image = multiple;
            multiple = ((multiple & !top) << 1) ^ (Element::from(multiple >= top) * overflow);
        }
        let done = arch::add_images(self.backend, self.lanes, target, images, source);
        let ones = self.lanes.ones();
        for (t, s) in target[done..].iter_mut().zip(&source[done..]) {
            for (bit, &image) in images.iter().enumerate() {
                *t ^= (s >> bit & ones) * u64::from(image);
            }
        }
    }

    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> Element {
        let Self { field, lanes, backend } = self;
        by_lane!(lanes,
            Bit => accelerated!(backend, binary_dot(a, b)),
            L => match field.characteristic() {
                2 if a.len() >= 2 + field.degree() => accelerated!(backend, self.dot_even(a, b)),
                // A row has at most 2^25 entries, so a sum of 32-bit products cannot overflow.
                p if field.degree() == 1 && lanes != Lanes::U32 => accelerated!(backend, {
                    let mut sum = 0;
                    for (a, b) in L::row(a).iter().zip(L::row(b)) {
                        sum += u64::from(a.widen() * b.widen());
                    }
                    (sum % p) as Element
                }),
                _ => {
                    let pairs = L::row(a).iter().zip(L::row(b));
                    pairs.fold(0, |sum, (a, b)| field.add(sum, field.mul(a.widen(), b.widen())))
                }
            },
        )
    }

    /// The sum over i of x^i times the sum of those entries of `b` where `a` has bit i.
    #[inline(always)]
    fn dot_even(self, a: &[u64], b: &[u64]) -> Element {
        let (ones, width) = (self.lanes.ones(), self.lanes.bits());
        let mut dot = 0;
        for bit in 0..self.field.degree() {
            let mut sums = 0;
            for (a, b) in a.iter().zip(b) {
                let chosen = a >> bit & ones;
                sums ^= b & (chosen << width).wrapping_sub(chosen);
            }
            let mut half = 32;
            while half >= width {
                sums = (sums ^ sums >> half) & ((1 << half) - 1);
                half /= 2;
            }
            dot ^= self.field.mul(sums as Element, 1 << bit);
        }
        dot
    }
}

#[inline(always)]
pub(crate) fn xor(target: &mut [u64], source: &[u64]) {
    for (t, s) in target.iter_mut().zip(source) {
        *t ^= s;
    }
}

#[inline(always)]
pub(crate) fn binary_dot(a: &[u64], b: &[u64]) -> Element {
    let mut sum = 0;
    for (a, b) in a.iter().zip(b) {
        sum ^= a & b;
    }
    sum.count_ones() & 1
}
