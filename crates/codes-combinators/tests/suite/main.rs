//! Tests of the public API.

#[allow(dead_code)]
#[path = "../../../codes-linear/tests/suite/brute_force.rs"]
mod brute_force;
mod combinators;
mod families;
mod nests;
mod recipes;

fn build(recipe: &str) -> codes_combinators::SharedCode {
    let recipe: codes_combinators::Recipe =
        recipe.parse().unwrap_or_else(|error| panic!("{error}"));
    recipe.build().unwrap_or_else(|error| panic!("{error}"))
}
