//! Bose 1966: linear codes over any field, from syndromes to error-locating codes.

mod bch;
mod caps;
mod hamming;
mod locating;
mod packing;
mod syndromes;
mod ternary;

use super::paper::{Paper, Section, item, member};

pub(super) const PAPER: Paper = Paper {
    name: "bose-1966",
    authors: "Bose 1966",
    title: "Error Correcting, Error Detecting and Error Locating Codes",
    sections: &[
        Section::new("§2–7", "Matrices, cosets and syndromes", syndromes::run),
        Section::new("§8–9", "The packing problem", packing::run),
        Section::new("§10", "Hamming codes", hamming::run),
        Section::new("§11", "Distance 4", caps::run),
        Section::new("§12", "Ternary codes", ternary::run),
        Section::new("§13", "BCH codes", bch::run),
        Section::new("§14", "Error-locating codes", locating::run),
        Section::new("§14", "The same promise over the default fields", locating::run_recipe),
    ],
    api: &[
        (
            "§3–4: G, H and the systematic form",
            &[
                item!(codes_linear::LinearCode),
                member!(codes_linear::LinearCode::systematic),
                member!(codes_linear::LinearCode::redundancy_matrix),
            ],
        ),
        (
            "Theorem 3.2: the property (P_m)",
            &[member!(codes_linear::analysis::Search::columns_are_independent)],
        ),
        (
            "§5: syndromes and the standard array",
            &[
                member!(codes_linear::LinearCode::syndrome),
                member!(codes_linear::SyndromeDecoder::standard_array),
            ],
        ),
        (
            "Theorem 6.1: correct t, detect t + d",
            &[item!(codes_linear::LimitedDecoder), member!(codes_linear::Reach::detects)],
        ),
        ("§7: detecting one error", &[item!(codes_linear::families::parity)]),
        (
            "§8: n_m(r, q) and its bounds",
            &[
                member!(code_bounds::LinearCodes::packing),
                member!(code_bounds::LinearCodes::varshamov_packing),
                member!(code_bounds::LinearCodes::rao_packing),
            ],
        ),
        ("Theorem 8.3: shortening", &[item!(codes_combinators::shorten)]),
        ("§9: k_m(n, q)", &[member!(code_bounds::LinearCodes::dimension)]),
        (
            "§10 and Theorem 10.1",
            &[item!(codes_linear::families::hamming), item!(codes_linear::families::sec)],
        ),
        ("Theorem 11.1", &[item!(codes_linear::families::secded)]),
        (
            "§11: the conic and the elliptic quadric",
            &[item!(codes_linear::families::conic), item!(codes_linear::families::ovoid)],
        ),
        (
            "§12: the ternary codes",
            &[item!(codes_linear::families::golay), item!(codes_linear::families::cap20)],
        ),
        (
            "§13: BCH codes for any q, n and c",
            &[
                member!(codes_bch::BchCode::builder),
                member!(codes_bch::BchCodeBuilder::first_root),
                member!(codes_bch::BchCode::power_matrix),
            ],
        ),
        (
            "Theorem 14.1",
            &[item!(codes_combinators::LocatingCode), member!(codes_combinators::Locator::locate)],
        ),
    ],
    notes: &[
        "Theorem 3.1 needs g′H′ for g′H. The proof of Theorem 8.2 should suppose that n₁ is above \
         n_m(r, q), not below it. In the proof of Theorem 8.3, P is k × (n − k). In that of \
         Theorem 9.1, it is the weight of a word that is at least m + 1, not its length.",
        "In §11, no three points of S are collinear, not two, and the sum (11.3) ends at x_r.",
        "In §12, two displays are numbered (12.4), and the first is cited as (12.6).",
        "In §13, a vector of length s ends at a_(s−1); the subfield in (c) lies in GF(2⁶), not in \
         GF(2); and example (e) is labelled (3).",
        "In §14, n is n₀N, the blocks of the Kronecker product are multiples of H₀, and the \
         elements written as βθ + δ are those of GF(2⁶).",
    ],
};
