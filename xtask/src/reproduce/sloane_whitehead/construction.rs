use super::is_cyclic;
use crate::reproduce::words::{sum, word_set};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_combinators::{Recipe, SharedCode, direct_sum, from_words, plotkin};
use codes_linear::{Code, Matrix};
use itertools::{Itertools, iproduct};

/// Pairs of codes with d₂ = ⌊(d₁ + 1)/2⌋.
type Pairs = &'static [(&'static str, &'static str)];

const LINEAR: Pairs = &[
    ("bch(7, t=1)", "parity(7)"),
    ("secded(8)", "parity(8)"),
    ("repetition(7)", "simplex(3)"),
    ("repetition(5)", "sec(5)"),
];
const NON_LINEAR: Pairs = &[
    ("julin(8)", "parity(8)"),
    ("repetition(5)", "words([[0,0,0,0,0],[1,1,1,0,0],[0,1,1,1,1]])"),
    ("conference(13)", "subcode(sec(13), 4)"),
    ("extend(julin(8))", "parity(9)"),
];
const OTHER_FIELDS: Pairs = &[
    ("hamming(2, q=3)", "parity(4, q=3)"),
    ("hamming(2, q=4)", "parity(5, q=4)"),
    ("repetition(6, q=5)", "hamming(2, q=5)"),
    ("words([[0,0,0],[1,1,2],[2,2,1]], q=3)", "words([[0,0,1],[1,1,1],[2,0,2],[0,2,0]], q=3)"),
];

fn build(recipe: &str) -> Result<SharedCode> {
    Ok(recipe.parse::<Recipe>()?.build()?)
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    for (kind, pairs) in
        [("linear codes", LINEAR), ("non-linear codes", NON_LINEAR), ("q > 2", OTHER_FIELDS)]
    {
        let claim =
            format!("Theorem 1 for {kind}: the words (x + y, y) form a (2n, M₁M₂, d₁) code");
        sheet.for_all(claim, pairs, |(first, second)| theorem_1(build(first)?, build(second)?));
    }
    sheet.for_all("Remark 1: ⊕ of group codes is a group code", LINEAR, |(first, second)| {
        let code = plotkin(build(first)?, build(second)?)?;
        let words = Matrix::from_rows(code.field(), &code.words()?.collect_vec())?;
        Ok(word_set(&code)?.len() == 1 << words.rank())
    });
    let (first, second) = (build(LINEAR[0].0)?, build(LINEAR[0].1)?);
    let are_cyclic = is_cyclic(&first, 1)? && is_cyclic(&second, 1)?;
    let claim = "Remark 1: ⊕ of the cyclic Hamming and parity codes of length 7 is not cyclic";
    sheet.holds(claim, are_cyclic && !is_cyclic(&plotkin(first, second)?, 1)?);

    let claim = "Remark 3: the direct sum has the smaller of the two distances";
    sheet.for_all(claim, [LINEAR, NON_LINEAR].concat(), |(first, second)| {
        let (first, second) = (build(first)?, build(second)?);
        let smaller = measure::distance(&first)?.min(measure::distance(&second)?);
        Ok(measure::distance(&direct_sum(first, second)?)? == smaller)
    });
    Ok(())
}

fn theorem_1(first: SharedCode, second: SharedCode) -> Result<bool> {
    let (field, xs, ys) = (first.field(), word_set(&first)?, word_set(&second)?);
    let joined = iproduct!(&xs, &ys).map(|(x, y)| [sum(field, x, y), y.clone()].concat());
    let by_definition = from_words(&Matrix::from_rows(field, &joined.collect_vec())?)?;
    let (code, distance) = (plotkin(first.clone(), second.clone())?, measure::distance(&first)?);
    let printed = format!("({}, {}, {distance})", 2 * first.length(), xs.len() * ys.len());
    Ok(measure::distance(&second)? >= distance.div_ceil(2)
        && word_set(&code)? == word_set(&by_definition)?
        && measure::listed(&code)? == printed)
}
