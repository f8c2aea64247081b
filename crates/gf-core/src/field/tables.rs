//! Logarithm tables, for fields up to order 2^16.

use super::{Element, ring::Ring};
use alloc::{vec, vec::Vec};

/// Zero gets the logarithm 2(q−1), and `powers` stops short of it. A look-up out of range gives
/// zero, so one bounds check serves both the zero factor and an integer outside the field.
pub(super) struct Tables {
    /// The powers of the generator, twice round.
    powers: Vec<u16>,
    logs: Vec<u32>,
    /// Zech's logarithms, log(1 + g^i); only where addition is neither xor nor modular.
    zech: Vec<u32>,
}

impl Tables {
    pub(super) const MAX_ORDER: u64 = 1 << 16;

    pub(super) fn new(ring: &Ring, generator: Element) -> Self {
        let units = ring.order as usize - 1;
        let mut powers = Vec::with_capacity(2 * units);
        let mut logs = vec![2 * units as u32; units + 1];
        let mut power = 1;
        for log in 0..units as u32 {
            powers.push(power as u16);
            logs[power as usize] = log;
            power = ring.mul(power, generator.into());
        }
        let mut zech = Vec::new();
        if ring.characteristic != 2 && ring.degree > 1 {
            zech.extend(powers.iter().map(|&a| logs[ring.add_scaled(a.into(), 1, 1) as usize]));
        }
        powers.extend_from_within(..);
        Self { powers, logs, zech }
    }

    #[inline]
    pub(super) fn log(&self, a: Element) -> usize {
        self.logs.get(a as usize).map_or(self.powers.len(), |&log| log as usize)
    }

    #[inline]
    pub(super) fn exp(&self, log: usize) -> Element {
        self.powers.get(log).map_or(0, |&power| power.into())
    }

    /// a + b = a·(1 + b/a).
    #[inline]
    pub(super) fn add(&self, a: Element, b: Element) -> Element {
        if a == 0 || b == 0 {
            return a | b;
        }
        let (a, b) = (self.log(a), self.log(b));
        self.zech.get(a.abs_diff(b)).map_or(0, |&zech| self.exp(a.min(b) + zech as usize))
    }
}
