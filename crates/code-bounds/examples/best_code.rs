//! Asks how good a binary [40, 20] code can be, and builds the best one at hand.

use code_bounds::{BestCodes, LinearCodes};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bounds = LinearCodes::BINARY.distance(40, 20)?;
    println!("d is at most {}:\n{}", bounds.upper().value(), bounds.upper().reason());

    let recipe = BestCodes::new(2)?.largest_distance(40, 20)?.recipe();
    println!("{recipe} has length {}", recipe.build()?.length());
    Ok(())
}
