//! A composite code as an encoder and as a decoder.

use super::{Composite, Message};
use codes_linear::{BigUint, Code, Decoder, Element, Encoder, Error, Parameters, Reach, Received};

#[derive(Debug)]
pub(super) struct CompositeEncoder(pub(super) Composite);

impl CompositeEncoder {
    fn recover(&self, codeword: &[Element]) -> Result<Message, Error> {
        self.parameters().check_word(codeword)?;
        self.0.body.recover(codeword)
    }
}

impl Encoder for CompositeEncoder {
    fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    fn encode(&self, message: &[Element]) -> Result<Vec<Element>, Error> {
        self.parameters().check_message(message)?;
        self.0.body.encode(Message::Symbols(message.to_vec()))
    }

    fn message(&self, codeword: &[Element]) -> Result<Vec<Element>, Error> {
        self.recover(codeword)?.into_symbols()
    }

    fn message_positions(&self) -> Option<Vec<usize>> {
        self.0.body.message_positions()
    }

    fn encode_index(&self, index: &BigUint) -> Result<Vec<Element>, Error> {
        self.0.body.encode(Message::numbered(index.clone(), self.parameters())?)
    }

    fn index(&self, codeword: &[Element]) -> Result<BigUint, Error> {
        self.recover(codeword)?.into_index(self.parameters())
    }
}

#[derive(Debug)]
pub(super) struct CompositeDecoder {
    pub(super) code: Composite,
    pub(super) reach: Reach,
}

impl Decoder for CompositeDecoder {
    fn parameters(&self) -> &Parameters {
        &self.code.parameters
    }

    fn reach(&self) -> Reach {
        self.reach
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let strategy = &self.code.strategy;
        strategy
            .propose(received)
            .filter(|word| !strategy.may_leave_code() || self.code.contains(word))
    }
}
