//! Syndromes packed into one integer, a few bits a symbol.

use gf_core::{Element, Field};

pub(super) type Syndrome = u128;

#[derive(Debug)]
pub(super) struct Packing {
    field: Field,
    bits: u32,
}

impl Packing {
    pub(super) fn new(field: &Field) -> Self {
        Self { field: field.clone(), bits: field.order().next_power_of_two().ilog2() }
    }

    pub(super) fn field(&self) -> &Field {
        &self.field
    }

    /// The most symbols that fit.
    pub(super) fn capacity(&self) -> usize {
        (Syndrome::BITS / self.bits) as usize
    }

    pub(super) fn pack(&self, symbols: impl Iterator<Item = Element>) -> Syndrome {
        symbols.fold(0, |packed, symbol| packed << self.bits | Syndrome::from(symbol))
    }

    fn symbol(&self, packed: Syndrome, shift: u32) -> Element {
        (packed >> shift) as Element & ((1 << self.bits) - 1)
    }

    /// a + scale · b.
    pub(super) fn add_scaled(&self, a: Syndrome, scale: Element, b: Syndrome) -> Syndrome {
        if scale == 1 && self.field.characteristic() == 2 {
            return a ^ b;
        }
        let used = Syndrome::BITS - (a | b).leading_zeros();
        (0..used).step_by(self.bits as usize).fold(0, |sum, shift| {
            let term = self.field.mul(scale, self.symbol(b, shift));
            sum | Syndrome::from(self.field.add(self.symbol(a, shift), term)) << shift
        })
    }

    /// The factor that makes the lowest non-zero symbol 1, or `None` for the zero syndrome.
    pub(super) fn normaliser(&self, syndrome: Syndrome) -> Option<Element> {
        let shift = (syndrome != 0).then(|| syndrome.trailing_zeros() / self.bits * self.bits)?;
        self.field.inv(self.symbol(syndrome, shift))
    }
}
