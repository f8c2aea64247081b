//! One type for the messages of linear and non-linear codes.

use codes_linear::{BigUint, Element, Error, Parameters};
use num_integer::Integer;

/// Symbols for a linear code, and an index for any other.
#[derive(Clone, Debug)]
pub(crate) enum Message {
    Symbols(Vec<Element>),
    Index(BigUint),
}

impl Message {
    pub(crate) fn numbered(index: BigUint, code: &Parameters) -> Result<Self, Error> {
        match code.dimension() {
            Some(_) => code.message_of_index(&index).map(Self::Symbols),
            None => code.check_index(&index).map(|()| Self::Index(index)),
        }
    }

    pub(crate) fn into_symbols(self) -> Result<Vec<Element>, Error> {
        match self {
            Self::Symbols(symbols) => Ok(symbols),
            Self::Index(_) => Err(Error::NotLinear),
        }
    }

    pub(crate) fn into_index(self, code: &Parameters) -> Result<BigUint, Error> {
        match self {
            Self::Symbols(symbols) => code.index_of_message(&symbols),
            Self::Index(index) => Ok(index),
        }
    }

    /// The messages of two parts. The first takes the first symbols, or the low part of the index.
    pub(crate) fn split(self, parts: [&Parameters; 2]) -> Result<[Self; 2], Error> {
        match self {
            Self::Symbols(mut first) => {
                let second = first.split_off(parts[0].dimension().ok_or(Error::NotLinear)?);
                Ok([first, second].map(Self::Symbols))
            }
            Self::Index(index) => {
                let (high, low) = index.div_rem(&parts[0].size());
                Ok([Self::numbered(low, parts[0])?, Self::numbered(high, parts[1])?])
            }
        }
    }

    /// The inverse of [`split`](Self::split).
    pub(crate) fn join(messages: [Self; 2], parts: [&Parameters; 2]) -> Result<Self, Error> {
        Ok(match messages {
            [Self::Symbols(first), Self::Symbols(second)] => {
                Self::Symbols([first, second].concat())
            }
            [low, high] => Self::Index(
                low.into_index(parts[0])? + high.into_index(parts[1])? * parts[0].size(),
            ),
        })
    }
}
