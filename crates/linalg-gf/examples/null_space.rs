//! Reads a matrix as GAP prints it, and writes its null space for Sage.

use linalg_gf::Field;
use linalg_gf::format::{Format, Reader};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let gap = "[ [ Z(2)^0, 0*Z(2), Z(2^2), Z(2^2)^2 ], [ 0*Z(2), Z(2)^0, Z(2)^0, Z(2^2) ] ]";
    let matrix = Reader::new().field(&Field::new(4)?).read(gap.as_bytes())?.into_matrix();
    println!("rank {}", matrix.rank());
    print!("{}", Format::Sage.display(&matrix.null_space()?));
    Ok(())
}
