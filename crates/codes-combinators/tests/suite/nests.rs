//! Random nests of combinators, against brute force.

use crate::brute_force::*;
use codes_combinators::{Code, Recipe};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const BINARY: &[&str] = &[
    "repetition(3)",
    "repetition(8)",
    "parity(1)",
    "parity(3)",
    "parity(8)",
    "hamming(3)",
    "simplex(3)",
    "bch(7, t=1)",
    "bch(15, t=3)",
    "rm(1, 3)",
    "julin(8)",
    "conference(5)",
    "words([[1, 0, 1]])",
    "generator([[1, 0, 1, 0], [1, 0, 1, 0], [0, 1, 1, 0]])",
    "concatenate(rs(3, 2, q=4), parity(3))",
    "construction_x(rm(1, 3), rm(0, 3), hamming(3))",
    "construction_x(parity(7), simplex(3), parity(4))",
    "locating(repetition(3), rs(3, 1, q=4))",
];
const TERNARY: &[&str] = &[
    "repetition(4, q=3)",
    "parity(4, q=3)",
    "hamming(2, q=3)",
    "bch(8, d=5, q=3)",
    "parity(1, q=3)",
    "words([[0, 0, 0, 0], [1, 1, 2, 0], [2, 0, 1, 1]], q=3)",
    "concatenate(rs(3, 1, q=9), hamming(2, q=3))",
];

fn nests(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(4, 8, 2, |part| {
        (part.clone(), part, 0..14, 0..4).prop_map(|(a, b, choice, n)| match choice {
            0 => format!("dual({a})"),
            1 => format!("extend({a})"),
            2 => format!("even({a})"),
            3 => format!("subcode({a}, {n})"),
            4 => format!("residual({a})"),
            5 => format!("shorten({a}, {n})"),
            6 => format!("shorten({a}, at=[{n}, 0])"),
            7 => format!("puncture({a}, {n})"),
            8 => format!("puncture({a}, at=[{n}])"),
            9 => format!("plotkin({a}, {b})"),
            10 => format!("plotkin(even({a}), {a})"),
            11 => format!("construction_x({a}, even({a}), repetition({n}))"),
            12 => format!("direct_sum({a}, {b})"),
            _ => format!("product({a}, {b})"),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500, rng_seed: RngSeed::Fixed(1970), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn nests_are_what_they_claim(text in prop_oneof![2 => nests(BINARY), 1 => nests(TERNARY)]) {
        let recipe: Recipe = text.parse()?;
        prop_assert_eq!(&recipe.to_string(), &text);
        let code = match recipe.build() {
            Ok(code) if code.size() <= 1024u32.into() && code.length() <= 64 => code,
            Ok(_) => return Ok(()),
            Err(error) => {
                prop_assert!(!error.to_string().contains("it is known to be"), "{}", error);
                return Ok(());
            }
        };
        let (distance, decoder) = (measure(&code), code.decoder()?);
        prop_assert!(distance.is_none_or(|d| decoder.reach().distance() == d));
        keeps_the_contract(&code, &*decoder, 9);
        if decoder.reach().radius() <= 2 {
            corrects_every_pattern(&code, &*decoder);
        }
    }
}
