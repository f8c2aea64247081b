//! An element that carries its field in its type.

use crate::field::{conway, ring::Ring};
use crate::integer::PrimePower;
use crate::{Element, Error, Field};
use core::{fmt, iter, ops};
use num_traits::{CheckedDiv, Inv, One, Pow, Zero};

/// An element of GF(Q), with operators and the num-traits traits, for generic code and nalgebra.
///
/// Q is any prime, or a prime power up to 4096; another Q does not compile. The modulus is
/// Conway's, so the values are those of [`Field::new`]. As with integers, `/` and [`Inv`] panic on
/// zero, and [`CheckedDiv`] does not.
///
/// ```
/// use gf_core::Gf;
/// use num_traits::{One, Pow};
///
/// let w = Gf::<4>::new(2)?;
/// assert_eq!(w * w, w + Gf::one());
/// assert!(w.pow(3).is_one());
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// ```compile_fail
/// let no_such_field = gf_core::Gf::<6>::new(1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gf<const Q: u32>(Element);

impl<const Q: u32> Gf<Q> {
    const RING: Ring = match PrimePower::of(Q as u64) {
        Some(order) if order.exponent == 1 => Ring::new(order, Q as u64),
        Some(order) if Q <= 4096 => Ring::new(order, conway::by_searching_polynomials(order)),
        _ => panic!("Gf<Q> needs a prime, or a prime power up to 4096"),
    };

    /// The element that this integer stands for.
    pub const fn new(value: Element) -> Result<Self, Error> {
        if value as u64 >= Self::RING.order {
            return Err(Error::NotAnElement { value: value as u64, order: Q as u64 });
        }
        Ok(Self(value))
    }

    /// The integer that stands for this element.
    pub const fn value(self) -> Element {
        self.0
    }

    /// The same field, as a run-time value.
    pub fn field() -> Field {
        Field::new(Self::RING.order).expect("the order was checked at compile time")
    }

    fn plus_scaled(self, scale: u64, other: Self) -> Self {
        Self(Self::RING.add_scaled(self.0.into(), scale, other.0.into()) as Element)
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<const Q: u32> ops::$trait for Gf<Q> {
            type Output = Self;
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
        impl<const Q: u32> ops::$assign for Gf<Q> {
            fn $assign_method(&mut self, other: Self) {
                *self = ops::$trait::$method(*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| a.plus_scaled(1, b));
operator!(Sub sub, SubAssign sub_assign, |a, b| a.plus_scaled(Self::RING.characteristic - 1, b));
operator!(Mul mul, MulAssign mul_assign, |a, b| Self(Self::RING.mul(a.0.into(), b.0.into()) as Element));
operator!(Div div, DivAssign div_assign, |a, b| a.checked_div(&b).expect("division by zero"));

impl<const Q: u32> ops::Neg for Gf<Q> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const Q: u32> CheckedDiv for Gf<Q> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (divisor.0 != 0).then(|| *self * Pow::pow(*divisor, Self::RING.order - 2))
    }
}

impl<const Q: u32> Inv for Gf<Q> {
    type Output = Self;
    fn inv(self) -> Self {
        Self(1) / self
    }
}

impl<const Q: u32> Pow<u64> for Gf<Q> {
    type Output = Self;
    fn pow(self, exponent: u64) -> Self {
        Self(Self::RING.pow(self.0.into(), exponent) as Element)
    }
}

impl<const Q: u32> Zero for Gf<Q> {
    fn zero() -> Self {
        Self(0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const Q: u32> One for Gf<Q> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const Q: u32> iter::Sum for Gf<Q> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self(0), ops::Add::add)
    }
}

impl<const Q: u32> iter::Product for Gf<Q> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self(1), ops::Mul::mul)
    }
}

impl<const Q: u32> TryFrom<Element> for Gf<Q> {
    type Error = Error;
    fn try_from(value: Element) -> Result<Self, Error> {
        Self::new(value)
    }
}

impl<const Q: u32> From<Gf<Q>> for Element {
    fn from(element: Gf<Q>) -> Self {
        element.0
    }
}

impl<const Q: u32> fmt::Display for Gf<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
