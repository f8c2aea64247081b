//! Builds a concatenated code from its recipe, and repairs a burst of errors.

use codes_combinators::Recipe;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let recipe: Recipe = "concatenate(rs(15, 9, q=16), secded(8))".parse()?;
    let code = recipe.build()?;
    let (encoder, decoder) = (code.encoder()?, code.decoder()?);
    println!("{recipe} is {}", code.parameters());

    let mut word = encoder.encode_index(&1966u32.into())?;
    word[20..20 + decoder.reach().radius()].iter_mut().for_each(|bit| *bit ^= 1);
    let decoded = decoder.decode(&word)?;
    println!("repaired {:?}", decoded.changed_positions());
    println!("message {}", encoder.index(decoded.codeword())?);
    Ok(())
}
