//! Error rates on the symmetric channel, by simulation and by theory.

use crate::{BigUint, Decoder, Element, Encoder, Error};
use alloc::vec::Vec;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// The normal quantile for two-sided 95% confidence.
const Z: f64 = 1.959_963_984_540_054;

/// Changes each symbol independently, with one probability, to any of the others alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SymmetricChannel(f64);

impl SymmetricChannel {
    /// The channel that changes a symbol with this probability.
    pub fn new(error_probability: f64) -> Result<Self, Error> {
        if !(0.0..=1.0).contains(&error_probability) {
            return Err(Error::invalid(
                "the probability",
                error_probability,
                "must be from 0 to 1",
            ));
        }
        Ok(Self(error_probability))
    }

    /// The probability that a symbol changes.
    pub fn error_probability(self) -> f64 {
        self.0
    }

    /// The probabilities of 0, 1, … n errors in a word, through logarithms so that none underflows
    /// on the way.
    fn error_counts(self, n: usize) -> impl Iterator<Item = f64> {
        let log_power =
            |log: f64, exponent: usize| if exponent == 0 { 0.0 } else { log * exponent as f64 };
        (0..=n).scan(0.0, move |log_binomial: &mut f64, i| {
            let log =
                *log_binomial + log_power(self.0.ln(), i) + log_power((-self.0).ln_1p(), n - i);
            *log_binomial += ((n - i) as f64 / (i + 1) as f64).ln();
            Some(log.exp())
        })
    }
}

/// Sends random code words through a channel and a decoder, and counts what goes wrong.
///
/// ```
/// use codes_linear::channel::{Simulation, SymmetricChannel};
/// use codes_linear::{Code, families};
///
/// let code = families::golay(23)?;
/// let (encoder, decoder) = (code.encoder()?, code.decoder()?);
/// let mut simulation = Simulation::new(&*encoder, &*decoder, SymmetricChannel::new(0.1)?, 1)?;
/// for _ in 0..5000 {
///     simulation.send_word()?;
/// }
/// let rate = simulation.rates().word_errors();
/// assert!((rate.lower()..rate.upper()).contains(&rate.theory()));
/// # Ok::<(), codes_linear::Error>(())
/// ```
#[derive(Debug)]
pub struct Simulation<'a> {
    encoder: &'a dyn Encoder,
    decoder: &'a dyn Decoder,
    random: Xoshiro256PlusPlus,
    rates: ErrorRates,
}

impl<'a> Simulation<'a> {
    /// Starts with an encoder and a decoder of one code. The same seed gives the same counts.
    pub fn new(
        encoder: &'a dyn Encoder,
        decoder: &'a dyn Decoder,
        channel: SymmetricChannel,
        seed: u64,
    ) -> Result<Self, Error> {
        encoder.parameters().field().check_same(decoder.parameters().field())?;
        let (length, radius) = (encoder.parameters().length(), decoder.reach().radius());
        let rates = ErrorRates {
            channel,
            length,
            radius,
            words: 0,
            failures: 0,
            miscorrections: 0,
            wrong_symbols: 0,
            squares: 0.0,
        };
        Ok(Self { encoder, decoder, random: Xoshiro256PlusPlus::seed_from_u64(seed), rates })
    }

    /// Sends one word. If it cannot be corrected, it is passed on as it came.
    pub fn send_word(&mut self) -> Result<(), Error> {
        let (sent, field) = (self.random_codeword()?, self.encoder.parameters().field());
        let mut word = sent.clone();
        for symbol in &mut word {
            if self.random.random_bool(self.rates.channel.0) {
                *symbol = field.add(*symbol, self.random.random_range(1..field.order() as Element));
            }
        }
        match self.decoder.decode(&word) {
            Ok(decoded) => {
                word = decoded.into_codeword();
                self.rates.miscorrections += u64::from(word != sent);
            }
            Err(Error::Uncorrectable) => self.rates.failures += 1,
            Err(error) => return Err(error),
        }
        let wrong = word.iter().zip(&sent).filter(|(a, b)| a != b).count() as u64;
        self.rates.words += 1;
        self.rates.wrong_symbols += wrong;
        self.rates.squares += (wrong * wrong) as f64;
        Ok(())
    }

    /// The counts so far.
    pub fn rates(&self) -> ErrorRates {
        self.rates
    }

    fn random_codeword(&mut self) -> Result<Vec<Element>, Error> {
        let parameters = self.encoder.parameters();
        if let Some(dimension) = parameters.dimension() {
            let symbols =
                (0..dimension).map(|_| self.random.random_range(parameters.field().elements()));
            return self.encoder.encode(&symbols.collect::<Vec<_>>());
        }
        // The spare digits make the remainder as good as uniform.
        let size = parameters.size();
        let digits = (0..size.bits() / 32 + 3).map(|_| self.random.random()).collect();
        self.encoder.encode_index(&(BigUint::new(digits) % size))
    }
}

/// What a [`Simulation`] has counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ErrorRates {
    channel: SymmetricChannel,
    length: usize,
    radius: usize,
    words: u64,
    failures: u64,
    miscorrections: u64,
    wrong_symbols: u64,
    /// The sum over the words of the squared number of wrong symbols.
    squares: f64,
}

impl ErrorRates {
    /// The words sent.
    pub fn words(&self) -> u64 {
        self.words
    }

    /// The words that the decoder refused.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    /// The words that the decoder took for another code word.
    pub fn miscorrections(&self) -> u64 {
        self.miscorrections
    }

    /// The share of the words that were refused or miscorrected.
    ///
    /// The theory is the chance of more errors than the radius. It is exact, except for a
    /// [complete](crate::SyndromeDecoder::complete) decoder.
    pub fn word_errors(&self) -> Rate {
        let (wrong, words) = ((self.failures + self.miscorrections) as f64, self.words as f64);
        Rate::new(wrong, words, self.beyond_radius(|_| 1.0))
    }

    /// The share of the symbols that were wrong after decoding.
    ///
    /// The theory leaves out miscorrections, which add errors, so it is a lower bound.
    pub fn symbol_errors(&self) -> Rate {
        let (wrong, length) = (self.wrong_symbols as f64, self.length as f64);
        // Wrong symbols come in bunches, and a bunch is only one piece of evidence.
        let bunch = if wrong > 0.0 { self.squares / wrong } else { length };
        let theory = self.beyond_radius(|errors| errors as f64 / length);
        Rate::new(wrong / bunch, self.words as f64 * length / bunch, theory)
    }

    fn beyond_radius(&self, loss: impl Fn(usize) -> f64) -> f64 {
        let counts = self.channel.error_counts(self.length).enumerate().skip(self.radius + 1);
        counts.fold(0.0, |sum, (errors, chance)| sum + chance * loss(errors)).min(1.0)
    }
}

/// A measured share, with Wilson's 95% confidence interval and what theory predicts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rate {
    measured: f64,
    lower: f64,
    upper: f64,
    theory: f64,
}

impl Rate {
    fn new(events: f64, trials: f64, theory: f64) -> Self {
        let measured = if events > 0.0 { (events / trials).min(1.0) } else { 0.0 };
        let spread = Z * (events * (1.0 - measured) + Z * Z / 4.0).sqrt();
        let end = |offset: f64| (events + Z * Z / 2.0 + offset) / (trials + Z * Z);
        Self {
            measured,
            lower: end(-spread).clamp(0.0, measured),
            upper: end(spread).clamp(measured, 1.0),
            theory,
        }
    }

    /// The share that was counted.
    pub fn measured(self) -> f64 {
        self.measured
    }

    /// The lower end of the interval.
    pub fn lower(self) -> f64 {
        self.lower
    }

    /// The upper end of the interval.
    pub fn upper(self) -> f64 {
        self.upper
    }

    /// The share that theory predicts.
    pub fn theory(self) -> f64 {
        self.theory
    }
}
