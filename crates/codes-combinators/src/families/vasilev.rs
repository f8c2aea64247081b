use crate::SharedCode;
use crate::composite::{Body, Composite, Message, Part, Strategy};
use codes_linear::{Distance, Element, Error, Field, Parameters, Received, families};
use std::sync::Arc;

/// A perfect single-error-correcting code of length 2^m − 1 that is not linear (Vasil'ev 1962).
///
/// Its words are (x + y, y, Σy + x₀x₁), with x in the Hamming code of half the length and any y.
/// Below m = 4 every perfect code is linear, and this is the Hamming code.
///
/// ```
/// use codes_combinators::{Code, families};
///
/// assert_eq!(families::vasilev(4)?.parameters().to_string(), "(15, 2048, 3) over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn vasilev(m: usize) -> Result<SharedCode, Error> {
    let binary = Field::binary();
    Error::check_range("m", m, 2..=Parameters::MAX_LENGTH.ilog2() as usize)?;
    if m < 4 {
        return Ok(Arc::new(families::hamming(&binary, m)?));
    }
    let hamming = Part::new(families::hamming(&binary, m - 1)?);
    let free = Parameters::linear(&binary, hamming.length(), hamming.length())?;
    let parameters = Parameters::nonlinear(&binary, (1 << m) - 1, hamming.size() * free.size())?;
    Ok(Composite::of(parameters.assume_distance(Distance::exactly(3))?, Vasilev { hamming, free }))
}

#[derive(Debug)]
struct Vasilev {
    hamming: Part,
    /// The space of all y.
    free: Parameters,
}

fn sum(a: &[Element], b: &[Element]) -> Vec<Element> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

fn assemble(x: &[Element], y: &[Element]) -> Vec<Element> {
    [&sum(x, y), y, &[y.iter().fold(x[0] & x[1], |check, bit| check ^ bit)]].concat()
}

impl Body for Vasilev {
    fn encode(&self, message: Message) -> Result<Vec<Element>, Error> {
        let [x, y] = message.split([self.hamming.parameters(), &self.free])?;
        Ok(assemble(&self.hamming.encode(x)?, &y.into_symbols()?))
    }

    fn recover(&self, word: &[Element]) -> Result<Message, Error> {
        let y = &word[self.free.length()..word.len() - 1];
        let x = sum(word, y);
        if assemble(&x, y) != word {
            return Err(Error::NotACodeWord);
        }
        let low = self.hamming.encoder()?.index(&x)?;
        Ok(Message::Index(low + self.free.index_of_message(y)? * self.hamming.size()))
    }
}

impl Strategy for Vasilev {
    fn decoding_distance(&self) -> Result<usize, Error> {
        self.hamming.decoding_distance()
    }

    /// Once x is known, y is in doubt only where an error or an erasure has touched it.
    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        let (n, word) = (self.free.length(), received.word());
        let (y, mut doubtful) = (&word[n..2 * n], received.erasures().to_vec());
        doubtful.retain(|&position| position < 2 * n);
        doubtful.iter_mut().for_each(|position| *position %= n);
        let noisy = sum(word, y);
        let x = self.hamming.decode(&noisy, &doubtful)?;
        doubtful.extend((0..n).filter(|&i| x[i] != noisy[i]));
        (0..1 << doubtful.len()).find_map(|flips: Element| {
            let mut y = y.to_vec();
            doubtful.iter().enumerate().for_each(|(i, &position)| y[position] ^= flips >> i & 1);
            Some(assemble(&x, &y)).filter(|word| received.reaches(word))
        })
    }
}
