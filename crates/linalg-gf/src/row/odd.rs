//! target += scale · source in odd characteristic, without a division or a table in the loop.

use super::RowArithmetic;
use crate::arch::accelerated;
use crate::lanes::{Lane, Lanes, by_lane};
use gf_core::Element;

impl RowArithmetic<'_> {
    pub(super) fn add_scaled_odd(self, target: &mut [u64], scale: Element, source: &[u64]) {
        let Self { field, lanes, backend } = self;
        match field.order() {
            3 => self.add_by_digits::<3, 1>(target, scale, source),
            5 => self.add_by_digits::<5, 1>(target, scale, source),
            7 => self.add_by_digits::<7, 1>(target, scale, source),
            9 => self.add_by_digits::<3, 2>(target, scale, source),
            25 => self.add_by_digits::<5, 2>(target, scale, source),
            27 => self.add_by_digits::<3, 3>(target, scale, source),
            49 => self.add_by_digits::<7, 2>(target, scale, source),
            81 => self.add_by_digits::<3, 4>(target, scale, source),
            121 => self.add_by_digits::<11, 2>(target, scale, source),
            125 => self.add_by_digits::<5, 3>(target, scale, source),
            169 => self.add_by_digits::<13, 2>(target, scale, source),
            243 => self.add_by_digits::<3, 5>(target, scale, source),
            p if field.degree() == 1 => accelerated!(
                backend,
                match lanes {
                    Lanes::U8 => add_scaled_u8(p as u16, target, scale as u16, source),
                    Lanes::U16 => add_scaled_u16(p as u32, target, scale, source),
                    _ => add_scaled_u32(p, target, scale.into(), source),
                }
            ),
            _ => by_lane!(lanes,
                Bit => unreachable!("GF(2) has even characteristic"),
                L => for (t, s) in L::row_mut(target).iter_mut().zip(L::row(source)) {
                    *t = L::narrow(field.add(t.widen(), field.mul(scale, s.widen())));
                },
            ),
        }
    }

    /// In GF(P^D), the scale acts as a matrix on the digits of an entry. As P is a constant, the
    /// compiler divides by multiplying.
    #[inline(never)]
    fn add_by_digits<const P: u16, const D: usize>(
        self,
        target: &mut [u64],
        scale: Element,
        source: &[u64],
    ) {
        let mut images = [digits::<P, D>(scale as u16); D];
        for (i, image) in images.iter_mut().enumerate().skip(1) {
            *image = digits::<P, D>(self.field.mul(scale, P.pow(i as u32).into()) as u16);
        }
        let (targets, last_target) = u16::row_mut(target).as_chunks_mut::<32>();
        let (sources, last_source) = u16::row(source).as_chunks::<32>();
        accelerated!(self.backend, {
            add_pairs::<P, D, 32>(targets, images, sources);
            add_pairs::<P, D, 4>(last_target.as_chunks_mut().0, images, last_source.as_chunks().0);
        });
    }
}

/// The sums need 16 bits, so taking the two bytes of a pair in turn saves widening them.
#[inline(always)]
fn add_pairs<const P: u16, const D: usize, const N: usize>(
    targets: &mut [[u16; N]],
    images: [[u16; D]; D],
    sources: &[[u16; N]],
) {
    for (target, &source) in targets.iter_mut().zip(sources) {
        let mut pairs = *target;
        for i in 0..N {
            let low = add_image::<P, D>(pairs[i] & 0xff, images, source[i] & 0xff);
            pairs[i] = low | add_image::<P, D>(pairs[i] >> 8, images, source[i] >> 8) << 8;
        }
        *target = pairs;
    }
}

#[inline(always)]
fn add_image<const P: u16, const D: usize>(target: u16, images: [[u16; D]; D], source: u16) -> u16 {
    let (target, source) = (digits::<P, D>(target), digits::<P, D>(source));
    let mut entry = 0;
    for digit in (0..D).rev() {
        let mut sum = target[digit];
        for i in 0..D {
            sum += source[i] * images[i][digit];
        }
        entry = entry * P + sum % P;
    }
    entry
}

#[inline(always)]
fn digits<const P: u16, const D: usize>(mut value: u16) -> [u16; D] {
    let mut digits = [0; D];
    for digit in &mut digits[..D - 1] {
        (*digit, value) = (value % P, value / P);
    }
    digits[D - 1] = value;
    digits
}

/// For a prime field, by Shoup's product: with ⌊2^w · scale / p⌋ at hand, the quotient of scale · s by p
/// is known to within one, and no entry needs a division.
macro_rules! add_scaled_modulo {
    ($name:ident, $lane:ty, $double:ty) => {
        #[inline(always)]
        fn $name(p: $double, target: &mut [u64], scale: $double, source: &[u64]) {
            let ratio = (scale << <$lane>::BITS) / p;
            let reduce = |value: $double| value.min(value.wrapping_sub(p));
            for (t, &s) in <$lane>::row_mut(target).iter_mut().zip(<$lane>::row(source)) {
                let s = <$double>::from(s);
                let product = reduce(scale * s - ((ratio * s) >> <$lane>::BITS) * p);
                *t = reduce(product + <$double>::from(*t)) as $lane;
            }
        }
    };
}
add_scaled_modulo!(add_scaled_u8, u8, u16);
add_scaled_modulo!(add_scaled_u16, u16, u32);
add_scaled_modulo!(add_scaled_u32, u32, u64);
