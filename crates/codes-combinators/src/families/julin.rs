//! The codes of Golay (1954) and Julin (1965), as Sloane and Whitehead (1970) derive them.

use super::{binary_list, complement, shifts, squares};
use crate::SharedCode;
use codes_linear::{Element, Error};

/// The (12, 132, 4) code of the blocks of the Steiner system S(5, 6, 12): any five positions lie in
/// exactly one word.
pub fn steiner() -> Result<SharedCode, Error> {
    binary_list(steiner_blocks())
}

/// The (8, 20, 3), (9, 38, 3), (10, 72, 3) or (11, 144, 3) code. Each has more words than any linear
/// code of its length and distance.
///
/// ```
/// use codes_combinators::{Code, families};
///
/// assert_eq!(families::julin(9)?.parameters().to_string(), "(9, 38, 3) over GF(2)");
/// # Ok::<(), codes_combinators::Error>(())
/// ```
pub fn julin(length: usize) -> Result<SharedCode, Error> {
    Error::check_range("the length", length, 8..=11)?;
    binary_list(julin_words(length))
}

/// The sums of two rows of a bordered circulant, and their complements.
fn steiner_blocks() -> Vec<Vec<Element>> {
    let mut first = squares(11);
    first[0] = 1;
    let bordered = shifts(&first).map(|row| [&[0], &row[..]].concat());
    let rows: Vec<_> = [vec![0; 12]].into_iter().chain(bordered).collect();
    let pairs = (0..12).flat_map(|i| (i + 1..12).map(move |j| (i, j)));
    with_complements(pairs.map(|(i, j)| rows[i].iter().zip(&rows[j]).map(|(a, b)| a ^ b).collect()))
}

fn with_complements(words: impl Iterator<Item = Vec<Element>>) -> Vec<Vec<Element>> {
    words.flat_map(|word| [complement(&word), word]).collect()
}

fn julin_words(length: usize) -> Vec<Vec<Element>> {
    if length == 11 {
        let pairs = (0..6).map(|pair| (0..11).map(|i| (i / 2 == pair).into()).collect());
        return steiner_blocks()
            .iter()
            .map(|block| block[1..].to_vec())
            .chain(with_complements(pairs))
            .collect();
    }
    // Words whose weights have one parity are 4 apart, so a position can go.
    let keep = |weight: Element| {
        if length == 10 { weight.is_multiple_of(2) } else { weight as usize == length - 4 }
    };
    let kept = julin_words(length + 1).into_iter().filter(|word| keep(word.iter().sum()));
    let constants = [vec![0; length], vec![1; length]].into_iter().filter(|_| length < 10);
    constants.chain(kept.map(|word| word[..length].to_vec())).collect()
}
