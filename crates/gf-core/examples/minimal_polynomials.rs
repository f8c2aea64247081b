//! Factors x^15 − 1 over GF(2), one minimal polynomial for each cyclotomic coset.

use gf_core::{Cosets, Error, Extension, Field};

fn main() -> Result<(), Error> {
    let cosets = Cosets::new(&Field::binary(), 15)?;
    let extension = Extension::new(&Field::binary(), cosets.splitting_degree())?;
    println!("{:#}", extension.field());
    for coset in cosets.iter() {
        let root = extension.field().exp(coset[0] as u64);
        println!("α^{coset:?}: {}", extension.minimal_polynomial(root));
    }
    Ok(())
}
