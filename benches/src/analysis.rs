//! The codes on which distance and weights are timed.

use anyhow::Context;
use codes_linear::{Field, LinearCode};
use linalg_gf::format::Reader;

/// A matrix in `benches/data`.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// How a report names it.
    pub name: &'static str,
    /// Its true minimum distance.
    pub distance: usize,
    order: u64,
    file: &'static str,
}

impl Case {
    /// A random binary [64, 28] code.
    pub const RANDOM_64: Self = Self::new("random [64,28]", 11, 2, "random-q2-n64-k28");
    /// A random binary [120, 60] code.
    pub const RANDOM_120: Self = Self::new("random [120,60]", 15, 2, "random-q2-n120-k60");
    /// A random binary [150, 50] code.
    pub const RANDOM_150: Self = Self::new("random [150,50]", 29, 2, "random-q2-n150-k50");
    /// The quadratic-residue code of length 103.
    pub const QR_103: Self = Self::new("QR [103,52]", 19, 2, "qr-q2-n103-k52");
    /// The BCH code of length 127 that corrects ten errors.
    pub const BCH_127: Self = Self::new("BCH [127,64]", 21, 2, "bch-q2-n127-k64");
    /// A random ternary [70, 35] code.
    pub const TERNARY: Self = Self::new("random GF(3) [70,35]", 13, 3, "random-q3-n70-k35");
    /// A random [30, 14] code over GF(4).
    pub const QUATERNARY: Self = Self::new("random GF(4) [30,14]", 8, 4, "random-q4-n30-k14");

    const fn new(name: &'static str, distance: usize, order: u64, file: &'static str) -> Self {
        Self { name, distance, order, file }
    }

    /// The span of the bare matrix, with nothing known of its distance or structure.
    pub fn load(&self) -> anyhow::Result<LinearCode> {
        let path = format!("{}/data/{}.txt", env!("CARGO_MANIFEST_DIR"), self.file);
        let file = Reader::new().field(&Field::new(self.order)?).read_path(&path).context(path)?;
        Ok(LinearCode::from_generator(file.into_matrix())?)
    }
}
