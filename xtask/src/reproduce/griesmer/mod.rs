//! Griesmer 1960: the least length N(k, d) of a binary linear code.

mod bounds;
mod codes;
mod comparison;
mod programme;
mod representation;

use super::paper::{Paper, Section, item, member};
use code_bounds::LinearCodes;

const BINARY: LinearCodes = LinearCodes::BINARY;

pub(super) const PAPER: Paper = Paper {
    name: "griesmer-1960",
    authors: "Griesmer 1960",
    title: "A Bound for Error-Correcting Codes",
    sections: &[
        Section::new("§1", "The modular representation", representation::run),
        Section::new("§1–2", "The integer programme, and the bounds against it", programme::run),
        Section::new("§2", "Lower bounds on N(k, d)", bounds::run),
        Section::new("§3", "Comparison with other bounds", comparison::run),
        Section::new("§4", "Codes that meet the bound", codes::run),
    ],
    api: &[
        (
            "The modular representation, and (1.1)",
            &[
                item!(codes_linear::ModularRepresentation),
                member!(codes_linear::ModularRepresentation::weights),
            ],
        ),
        ("The integer programme (1.2), (1.3)", &[item!(code_bounds::GriesmerProgramme)]),
        (
            "Theorem 1 and Table 2",
            &[
                member!(codes_linear::LinearCode::residual),
                member!(code_bounds::LinearCodes::residual_length),
            ],
        ),
        ("Theorem 2: the Griesmer bound", &[member!(code_bounds::LinearCodes::griesmer_length)]),
        ("The Hamming bound (2.12)", &[member!(code_bounds::LinearCodes::hamming_length)]),
        ("Theorem 3 and Table 1", &[member!(code_bounds::LinearCodes::griesmer_hamming_length)]),
        (
            "McCluskey's (3.1) and (3.2), and Theorem 4",
            &[member!(code_bounds::LinearCodes::mccluskey_length)],
        ),
        (
            "Plotkin's (3.6) to (3.11)",
            &[
                member!(code_bounds::AnyCodes::plotkin_size),
                member!(code_bounds::LinearCodes::plotkin_dimension),
            ],
        ),
        (
            "Theorem 5 and Table 3",
            &[
                member!(codes_linear::families::GriesmerFamily::First),
                member!(codes_linear::families::GriesmerFamily::Second),
                item!(codes_linear::families::griesmer),
            ],
        ),
        ("Theorem 6", &[member!(codes_linear::ModularRepresentation::reduce)]),
    ],
    notes: &[
        "Table 1 is a bound, not always the optimum: the integer programme gives N(5, 5) = 13.",
        "McCluskey's bound first falls short at k = 4, d = 10 if the cases are taken in order of \
         k. In order of d, it falls short earlier, at k = 5, d = 6.",
        "The scan often shows the index j as i, splits the 28 at d = 9, k = 12 in Table 1, and \
         loses the range of p in Theorem 3(i), which is that of (ii). It shows 2^5 as 25 in the \
         first example of §2, and 2^k as 2* in (3.7).",
        "Many sums over the column types end at 2^(k−1) in the scan, where 2^k − 1 is meant. In \
         Case B of Theorem 5(i), the last block of columns adds 2^(k−2) to a weight, not 2^(k−1).",
        "The range of d over Table 2 includes its ends. The first column of Table 3 is d.",
    ],
};
