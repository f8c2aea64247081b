use super::beats_linear;
use super::cosets::{CosetUnion, lambda};
use crate::reproduce::samples::maximal_dimension;
use crate::reproduce::words::{list, some_word, sum, word_set};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use code_bounds::AnyCodes;
use codes_combinators::families::{julin, sloane_whitehead};
use codes_combinators::{extend, plotkin};
use codes_linear::{BigUint, Code, Decoder, Field, families};
use itertools::{Itertools, iproduct};
use std::ops::Range;

/// How n begins in binary, the eighths of 2^m that such n span, and λ.
const CLASSES: [(&str, Range<usize>, &str); 3] =
    [("1000…", 8..9, "5/4"), ("1001…", 9..10, "19/16"), ("101…", 10..12, "9/8")];
const MAX_EXPONENT: usize = 8;

fn lengths(m: usize, eighths: &Range<usize>) -> Range<usize> {
    eighths.start << (m - 3)..eighths.end << (m - 3)
}

/// The size of the code of Golay or Julin from which this length is grown.
pub(super) fn seed_size(length: usize) -> Result<usize> {
    Ok(word_set(&julin(length >> (length.ilog2() - 3))?)?.len())
}

/// The size and the distance.
fn measured(length: usize) -> Result<(BigUint, usize)> {
    let code = sloane_whitehead(length)?;
    if length < 16 {
        return Ok((word_set(&code)?.len().into(), measure::distance(&code)?));
    }
    let union = CosetUnion::of(&code, 0, seed_size(length)?)?;
    Ok((union.size(), union.distance()?))
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    shortened_hamming(sheet);
    first_steps(sheet)?;

    let mut members = Vec::new();
    let header = ["m", "n begins", "n", "λ", "distance"];
    let table = sheet.table("Theorem 2", header);
    for (m, (start, eighths, printed)) in iproduct!(3..=MAX_EXPONENT, CLASSES) {
        let lengths = lengths(m, &eighths);
        let found: Vec<_> = lengths.clone().map(measured).try_collect()?;
        let span = [lengths.start, lengths.end - 1].iter().dedup().join("–");
        table.line([m.to_string(), start.to_owned(), span]);
        let lambdas = lengths.clone().zip(&found).map(|(n, (size, _))| lambda(size, n - m - 1));
        table.cell(printed, list(lambdas.unique()));
        table.cell(3, list(found.iter().map(|(_, distance)| distance).unique()));
        members.extend(lengths.zip(found).map(|(n, (size, _))| (n, size)));
    }
    sheet.for_all("each has more words than any group code", &members, |(n, size)| {
        beats_linear(*n, size, 3)
    });
    sheet.for_all("the decoder corrects each single error, at each length", &members, |(n, _)| {
        let code = sloane_whitehead(*n)?;
        Ok(corrects_each_error(&*code.decoder()?, &some_word(&code)?))
    });
    projections(sheet)?;

    let last = (8..).take_while(|&n| sloane_whitehead(n).is_ok()).last();
    let hamming = measure::linear(&families::hamming(&Field::binary(), 4)?)?;
    sheet.check("the last length at m = 3, in the introduction", 3 * 8 - 1, list(last)).erratum(
        3 * 4 - 1,
        "3·2^m − 1 should be 3·2^(m−1) − 1, as in the abstract and Theorem 2.",
        format!("The printed range holds 15, where no code beats the perfect {hamming} code."),
    );
    Ok(())
}

fn shortened_hamming(sheet: &mut Sheet) {
    let sec = |n| families::sec(&Field::binary(), n);
    let claim = "shortened Hamming codes are (2^m − l, 2^(2^m − m − l), 3), the best group codes";
    sheet.for_all(claim, 4..64, |&n: &usize| {
        let (code, k) = (sec(n)?, n - n.ilog2() as usize - 1);
        Ok(measure::dimension(&code)? == k
            && measure::distance(&code)? >= 3
            && maximal_dimension(2, n, 3)? == k)
    });
    let claim = "no code has more words at n = 4, 5, 2^m − 2 and 2^m − 1";
    sheet.for_all(claim, [4, 5, 6, 7, 14, 15, 30, 31], |&n| {
        let most = AnyCodes::BINARY.size(n, 3)?;
        Ok(*most.upper().value() == BigUint::from(1u32) << measure::dimension(&sec(n)?)?)
    });
}

fn first_steps(sheet: &mut Sheet) -> Result<()> {
    let parity = |n| families::parity(&Field::binary(), n);
    sheet.check("C₈ ⊕ parity", "(16, 2560, 3)", measure::listed(&plotkin(julin(8)?, parity(8)?)?)?);
    sheet.check("the best group code of length 16", 2048, 1 << maximal_dimension(2, 16, 3)?);
    let extended = extend(julin(8)?)?;
    sheet.check("C₈ extended", "(9, 20, 4)", measure::listed(&extended)?);
    let joined = plotkin(extended, parity(9)?)?;
    sheet.check("that ⊕ parity", format!("(18, {}, 4)", 5 * 4096 / 4), measure::listed(&joined)?);
    for (n, size) in [(16, 5 * 2048 / 4), (17, 5 * 4096 / 4), (18, 19 * 8192 / 16)] {
        let claim = format!("`sloane_whitehead({n})`, word by word");
        sheet.check(claim, format!("({n}, {size}, 3)"), measure::listed(&sloane_whitehead(n)?)?);
    }
    Ok(())
}

fn corrects_each_error(decoder: &dyn Decoder, sent: &[u32]) -> bool {
    (0..sent.len()).all(|position| {
        let mut received = sent.to_vec();
        received[position] ^= 1;
        decoder.decode(&received).is_ok_and(|decoded| decoded.codeword() == sent)
    })
}

/// The paper's own rule: P₁ finds the place within a half, and P₂ finds the half.
fn projections(sheet: &mut Sheet) -> Result<()> {
    let (code, inner) = (sloane_whitehead(16)?, julin(8)?.decoder()?);
    let decoder = code.decoder()?;
    let claim = "at length 16, P₁ and P₂ and the decoder find each single error in each word";
    sheet.for_all(claim, code.words()?, |sent| {
        (0..16).try_fold(corrects_each_error(&*decoder, sent), |so_far, position| {
            let mut received = sent.clone();
            received[position] ^= 1;
            let (left, right) = received.split_at(8);
            let place = inner.decode(&sum(code.field(), left, right))?;
            let half = right.iter().sum::<u32>() as usize % 2;
            Ok(so_far && place.changed_positions() == [position % 8] && half == position / 8)
        })
    });
    Ok(())
}
