//! A code held as the list of its words.

use crate::SharedCode;
use codes_linear::{BigUint, Code, Decoder, Distance, Element, Encoder, Error, Field, LinearCode};
use codes_linear::{Codewords, Matrix, Parameters, Reach, Received};
use std::collections::HashMap;
use std::sync::Arc;

/// The most symbols in a list.
const MAX_SYMBOLS: u64 = 1 << 25;
/// The most machine words compared to find the distance.
const MAX_COMPARISONS: u64 = 1 << 28;
/// A list of up to this many words has its distance in a moment.
const SMALL: u32 = 1 << 12;

/// The code whose words are the rows, with at most 2^25 symbols in all.
///
/// A repeated row counts once, and the indices follow the order of the rows. The distance is exact
/// up to about 20,000 short words. If the rows form a subspace, the result is a linear code with the usual
/// messages.
///
/// ```
/// use codes_combinators::{Code, Field, codes_linear::Matrix, from_words};
///
/// let rows = [[0, 0, 0, 0, 0], [1, 1, 1, 0, 0], [0, 0, 1, 1, 1]];
/// let code = from_words(&Matrix::from_rows(&Field::binary(), &rows)?)?;
/// assert_eq!(code.parameters().to_string(), "(5, 3, 3) over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn from_words(words: &Matrix) -> Result<SharedCode, Error> {
    check_size(&words.row_count().into(), words.column_count())?;
    listed(words.field(), words.rows().map(|row| row.to_vec()), Distance::at_least(1))
}

/// The words of a code that is small enough to list.
pub(crate) fn words_of(code: &dyn Code) -> Result<Codewords, Error> {
    check_size(&code.size(), code.length())?;
    code.words()
}

/// The code as a list, if that is quick.
pub(crate) fn if_small(code: &dyn Code) -> Option<SharedCode> {
    let words = (code.size() <= SMALL.into()).then(|| code.words().ok())??;
    listed(code.field(), words, code.distance()?).ok()
}

fn check_size(size: &BigUint, length: usize) -> Result<(), Error> {
    if size * length > MAX_SYMBOLS.into() {
        return Err(Error::too_large("the number of symbols in the list of words", MAX_SYMBOLS));
    }
    Ok(())
}

pub(crate) fn listed(
    field: &Field,
    words: impl IntoIterator<Item = Vec<Element>>,
    proven: Distance,
) -> Result<SharedCode, Error> {
    let (mut list, mut indices) = (Vec::<Arc<[Element]>>::new(), HashMap::new());
    for word in words {
        indices.entry(word.into()).or_insert_with_key(|word: &Arc<[Element]>| {
            list.push(word.clone());
            list.len() - 1
        });
    }
    let parameters =
        Parameters::nonlinear(field, list.first().map_or(1, |word| word.len()), list.len().into())?;
    if let Some(span) = as_subspace(field, &list) {
        let weights = list.iter().map(|word| word.iter().filter(|&&symbol| symbol != 0).count());
        let least = weights.filter(|&weight| weight > 0).min().unwrap_or(1);
        return Ok(Arc::new(span.assume_distance(Distance::exactly(least))?));
    }
    let parameters = parameters.assume_distance(proven)?.assume_distance(measure(
        field,
        &list,
        proven.lower(),
    ))?;
    Ok(Arc::new(WordList(Arc::new(List { parameters, words: list, indices }))))
}

/// The words as a linear code, if they are one. Then q^k of them span only k dimensions.
fn as_subspace(field: &Field, words: &[Arc<[Element]>]) -> Option<LinearCode> {
    let count = words.len() as u64;
    (field.order().pow(count.ilog(field.order())) == count).then_some(())?;
    let mut span =
        LinearCode::from_generator(Matrix::zeros(field, 0, words[0].len()).ok()?).ok()?;
    for word in words {
        if !span.contains(word) {
            let row = Matrix::from_rows(field, &[word]).ok()?;
            span =
                LinearCode::from_generator(span.generator_matrix().ok()?.stack(&row).ok()?).ok()?;
            (span.size() <= count.into()).then_some(())?;
        }
    }
    Some(span)
}

/// Compares pairs of words, 64 positions at a time, until it meets `lower` or runs out of steps.
fn measure(field: &Field, words: &[Arc<[Element]>], lower: usize) -> Distance {
    let planes = field.order().next_power_of_two().ilog2() as usize;
    let slice = |chunk: &[Element], plane| {
        chunk.iter().fold(0u64, |bits, &s| bits << 1 | u64::from(s >> plane & 1))
    };
    let packed: Vec<u64> = (words.iter().flat_map(|word| word.chunks(64)))
        .flat_map(|chunk| (0..planes).map(move |plane| slice(chunk, plane)))
        .collect();
    let packed: Vec<&[u64]> = packed.chunks(packed.len() / words.len()).collect();
    let distance = |a: &[u64], b: &[u64]| -> usize {
        let differing =
            |(a, b): (&[u64], &[u64])| a.iter().zip(b).fold(0, |bits, (a, b)| bits | a ^ b);
        a.chunks(planes)
            .zip(b.chunks(planes))
            .map(|pair| differing(pair).count_ones() as usize)
            .sum()
    };
    let (mut least, mut steps) = (usize::MAX, 0);
    for (index, word) in packed.iter().enumerate() {
        steps += (index * word.len()) as u64;
        if least <= lower || steps > MAX_COMPARISONS {
            return Distance::between(lower, least).unwrap_or(Distance::exactly(least));
        }
        least = packed[..index].iter().map(|other| distance(word, other)).fold(least, usize::min);
    }
    Distance::exactly(least)
}

#[derive(Debug)]
struct List {
    parameters: Parameters,
    words: Vec<Arc<[Element]>>,
    indices: HashMap<Arc<[Element]>, usize>,
}

#[derive(Clone, Debug)]
struct WordList(Arc<List>);

impl Code for WordList {
    fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    fn contains(&self, word: &[Element]) -> bool {
        self.0.indices.contains_key(word)
    }

    fn encoder(&self) -> Result<Box<dyn Encoder>, Error> {
        Ok(Box::new(self.clone()))
    }

    fn decoder(&self) -> Result<Box<dyn Decoder>, Error> {
        Ok(Box::new(self.clone()))
    }
}

impl Encoder for WordList {
    fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    fn encode_index(&self, index: &BigUint) -> Result<Vec<Element>, Error> {
        self.0.parameters.check_index(index)?;
        Ok(self.0.words[usize::try_from(index).unwrap_or(0)].to_vec())
    }

    fn index(&self, codeword: &[Element]) -> Result<BigUint, Error> {
        self.0.parameters.check_word(codeword)?;
        self.0.indices.get(codeword).map(|&index| index.into()).ok_or(Error::NotACodeWord)
    }
}

impl Decoder for WordList {
    fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    fn reach(&self) -> Reach {
        Reach::of(&self.0.parameters)
    }

    fn propose(&self, received: &Received) -> Option<Vec<Element>> {
        self.0.words.iter().find(|word| received.reaches(word)).map(|word| word.to_vec())
    }
}
