use crate::{Error, Parameters};
use alloc::vec::Vec;
use core::fmt::Debug;
use gf_core::Element;
use num_bigint::BigUint;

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

    /// Where the message symbols stand, unchanged and in ascending order, in every code word; or
    /// `None` if the encoder does not promise that.
    fn message_positions(&self) -> Option<Vec<usize>> {
        None
    }

    /// The code word with this number.
    fn encode_index(&self, index: &BigUint) -> Result<Vec<Element>, Error> {
        self.encode(&self.parameters().message_of_index(index)?)
    }

    /// The number of a code word. Any other word is [`Error::NotACodeWord`].
    fn index(&self, codeword: &[Element]) -> Result<BigUint, Error> {
        self.parameters().index_of_message(&self.message(codeword)?)
    }
}
