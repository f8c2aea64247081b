use crate::{Error, Parameters};
use alloc::{vec, vec::Vec};
use core::fmt::Debug;
use gf_core::Element;
use num_bigint::BigUint;
use num_integer::Integer;

/// A one-to-one map between messages and code words.
///
/// Every code numbers its words from 0. A linear code also takes messages of k symbols, which are
/// the base-q digits of the index, lowest first.
///
/// An encoder of a linear code implements [`encode`](Self::encode) and [`message`](Self::message);
/// any other implements [`encode_index`](Self::encode_index) and [`index`](Self::index).
pub trait Encoder: Debug + Send + Sync {
    /// Those of the code.
    fn parameters(&self) -> &Parameters;

    /// The code word of a message of k symbols.
    fn encode(&self, message: &[Element]) -> Result<Vec<Element>, Error> {
        let _ = message;
        Err(Error::NotLinear)
    }

    /// The message of a code word. Any other word is [`Error::NotACodeWord`].
    fn message(&self, codeword: &[Element]) -> Result<Vec<Element>, Error> {
        let _ = codeword;
        Err(Error::NotLinear)
    }

    /// The code word with this number.
    fn encode_index(&self, index: &BigUint) -> Result<Vec<Element>, Error> {
        let parameters = self.parameters();
        parameters.check_index(index)?;
        let mut message = vec![0; parameters.dimension().ok_or(Error::NotLinear)?];
        write_digits(index, parameters.field().order(), &mut message);
        self.encode(&message)
    }

    /// The number of a code word. Any other word is [`Error::NotACodeWord`].
    fn index(&self, codeword: &[Element]) -> Result<BigUint, Error> {
        Ok(read_digits(&self.message(codeword)?, self.parameters().field().order()))
    }
}

/// So many digits of at most 16 bits fit a `u64`. Longer numbers are halved, to stay subquadratic.
const SHORT: usize = 4;

fn write_digits(number: &BigUint, base: u64, digits: &mut [Element]) {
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

fn read_digits(digits: &[Element], base: u64) -> BigUint {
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
