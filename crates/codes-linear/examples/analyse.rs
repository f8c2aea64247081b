//! Finds the true parameters of a code that is given as a bare matrix.

use codes_linear::{Code, Error, Field, LinearCode, Matrix, analysis::Search};

fn main() -> Result<(), Error> {
    let first_row = [1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0];
    let circulant = Matrix::from_fn(&Field::binary(), 11, 11, |i, j| first_row[(11 + j - i) % 11])?;
    let code = LinearCode::from_redundancy(circulant)?;
    println!("at first sight: {}", code.parameters());

    let search = Search::new();
    println!("after a search: {}", search.refine(&code)?.parameters());
    println!("weights: {:?}", search.weight_distribution(&code)?.counts());
    println!("covering radius: {}", search.covering_radius(&code)?);
    Ok(())
}
