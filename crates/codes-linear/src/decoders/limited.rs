//! Trading correction for detection.

use crate::{Decoder, Error, Parameters, Reach, Received};
use alloc::{boxed::Box, vec::Vec};
use gf_core::Element;

/// Any decoder, with a lower radius. Each error that it no longer corrects is one more that it
/// detects (Bose 1966, Theorem 6.1).
///
/// ```
/// use codes_linear::{Code, Decoder, Error, LimitedDecoder, families};
///
/// let decoder = LimitedDecoder::new(families::golay(12)?.decoder()?, 1)?;
/// assert_eq!((decoder.reach().radius(), decoder.reach().detects()), (1, 4));
/// assert_eq!(decoder.decode(&[1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]), Err(Error::Uncorrectable));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug)]
pub struct LimitedDecoder {
    decoder: Box<dyn Decoder>,
    radius: usize,
}

impl LimitedDecoder {
    /// Corrects at most `radius` errors, which must be no more than `decoder` does.
    pub fn new(decoder: Box<dyn Decoder>, radius: usize) -> Result<Self, Error> {
        Error::check_range("the radius", radius, 0..=decoder.reach().radius())?;
        Ok(Self { decoder, radius })
    }
}

impl Decoder for LimitedDecoder {
    fn parameters(&self) -> &Parameters {
        self.decoder.parameters()
    }

    fn reach(&self) -> Reach {
        self.decoder.reach().limited_to(self.radius)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        self.decoder.propose(received)
    }
}
