//! Bose and Ray-Chaudhuri 1960: the binary BCH codes.

mod example;
pub(super) mod introduction;
mod theorems;

use super::paper::{Paper, Section, item, member};
use anyhow::Result;
use codes_linear::gf_core::Extension;
use codes_linear::{Field, Matrix};

pub(super) const PAPER: Paper = Paper {
    name: "bose-ray-chaudhuri-1960",
    authors: "Bose and Ray-Chaudhuri 1960",
    title: "On a Class of Error Correcting Binary Group Codes",
    sections: &[
        Section::new("§1", "Slepian's decoder, Varshamov's bound and Table I", introduction::run),
        Section::new("§2–4", "Independent rows, and the matrix of odd powers", theorems::run),
        Section::new("§5", "The (15, 5) example", example::run),
    ],
    api: &[
        ("Slepian's decoder", &[member!(codes_linear::SyndromeDecoder::complete)]),
        ("Varshamov's inequality (1)", &[member!(code_bounds::LinearCodes::varshamov_dimension)]),
        (
            "Theorem 1: a code from a matrix",
            &[
                member!(codes_linear::LinearCode::from_parity_check),
                member!(codes_linear::analysis::Search::columns_are_independent),
            ],
        ),
        ("Corollary 1: shortening", &[item!(codes_combinators::shorten)]),
        (
            "Theorem 2: the packing problem",
            &[
                member!(code_bounds::LinearCodes::packing),
                member!(code_bounds::LinearCodes::dimension),
            ],
        ),
        (
            "Theorem 3 and Table I",
            &[
                member!(codes_bch::BchCodeBuilder::correcting),
                member!(codes_bch::BchCode::smallest_binary),
            ],
        ),
        (
            "The matrix M* and its rank R(m, t)",
            &[
                member!(codes_bch::BchCode::power_matrix),
                member!(codes_linear::linalg_gf::Matrix::expand),
                item!(codes_linear::gf_core::Cosets),
            ],
        ),
    ],
    notes: &[
        "The printed C of §5 is the C of plain elimination with columns 5 and 6 exchanged, and \
         columns 7 and 8. The two codes are equivalent, so this is not an erratum.",
        "In §5, the powers that (12) reduces are those of x, not of n. The scan lacks the table of \
         GF(16) and the matrix M*, so both are rebuilt from (12).",
    ],
};

/// The transpose of M*: for each exponent e, the m binary rows of the powers of α^e.
fn power_rows(field: &Field, exponents: impl IntoIterator<Item = usize>) -> Result<Matrix> {
    let (exponents, length) = (Vec::from_iter(exponents), field.order() as usize - 1);
    let power = |row: usize, column| field.exp((exponents[row] * column) as u64);
    let powers = Matrix::from_fn(field, exponents.len(), length, power)?;
    Ok(powers.expand(&Extension::between(&Field::binary(), field)?)?)
}

/// 1, 3, …, 2t − 1.
fn odd_exponents(t: usize) -> impl Iterator<Item = usize> {
    (1..2 * t).step_by(2)
}
