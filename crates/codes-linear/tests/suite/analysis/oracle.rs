use super::samples::span;
use super::{assert_exact, searches};
use crate::brute_force::gf;
use codes_linear::analysis::{Method, Search};
use codes_linear::{BigUint, Code};
use serde_json::{Value, from_value};

#[test]
fn every_code_of_the_oracle_is_right() {
    let lines: Vec<_> = include_str!("../../data/codes.jsonl").lines().collect();
    assert_eq!(lines.len(), 78);
    for line in lines {
        let case: Value = serde_json::from_str(line).unwrap();
        let number = |key: &str| case[key].as_u64().map(|number| number as usize);
        let rows = from_value(case["generator"].clone()).unwrap();
        let (code, name) = (span(&gf(case["q"].as_u64().unwrap()), &rows), &case["name"]);
        assert_eq!(code.dimension(), number("k"), "{name}");
        let weights = from_value::<Vec<String>>(case["weights"].clone()).ok();
        let weights: Option<Vec<BigUint>> =
            weights.map(|all| all.iter().map(|w| w.parse().unwrap()).collect());
        let d = number("d").unwrap();
        for search in searches() {
            assert_exact(&code, &search, d);
            if let Some(weights) = &weights {
                assert_eq!(search.weight_distribution(&code).unwrap().counts(), weights, "{name}");
                assert_eq!(search.count_minimum_weight_words(&code).unwrap(), weights[d], "{name}");
            }
        }
        assert_exact(&code, &Search::new().method(Method::BrouwerZimmermann), d);
        if let Some(radius) = number("covering_radius") {
            assert_eq!(Search::new().covering_radius(&code), Ok(radius), "{name}");
        }
    }
}
