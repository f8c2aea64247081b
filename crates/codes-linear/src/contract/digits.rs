//! Between a big integer and its digits, lowest first.

use gf_core::Element;
use num_bigint::BigUint;
use num_integer::Integer;

/// So many digits of at most 16 bits fit a `u64`. Longer numbers are halved, to stay subquadratic.
const SHORT: usize = 4;

pub(super) fn write_digits(number: &BigUint, base: u64, digits: &mut [Element]) {
    if let Ok(mut rest) = u64::try_from(number) {
        for digit in digits {
            (*digit, rest) = ((rest % base) as Element, rest / base);
        }
    } else {
        let (low, high) = digits.split_at_mut(digits.len() / 2);
        let (quotient, remainder) = number.div_rem(&BigUint::from(base).pow(low.len() as u32));
        write_digits(&remainder, base, low);
        write_digits(&quotient, base, high);
    }
}

pub(super) fn read_digits(digits: &[Element], base: u64) -> BigUint {
    if digits.len() <= SHORT {
        return digits
            .iter()
            .rev()
            .fold(0, |number, &digit| number * base + u64::from(digit))
            .into();
    }
    let (low, high) = digits.split_at(digits.len() / 2);
    read_digits(high, base) * BigUint::from(base).pow(low.len() as u32) + read_digits(low, base)
}
