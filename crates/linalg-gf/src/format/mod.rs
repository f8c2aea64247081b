//! Matrices and words in files, as people and other programs write them.
//!
//! A [`Reader`] finds the encoding and the format by itself. Where a file could mean two things it
//! does not guess: the [`Error`] gives the line, the column and the remedy.
//!
//! ```
//! use linalg_gf::format::{Format, Reader};
//!
//! let magma = "[5, 2, 4] Linear Code over GF(2^2)
//! Generator matrix:
//! [  1   0   1   w   w]
//! [  0   1   w   w   1]";
//! let file = Reader::new().read(magma.as_bytes())?;
//! assert_eq!(file.format(), Format::Magma);
//! assert_eq!(Format::Text.display(file.matrix()).to_string(), "1 0 1 2 2\n0 1 2 2 1\n");
//! # Ok::<(), linalg_gf::format::Error>(())
//! ```

mod alist;
mod cursor;
mod decode;
mod error;
mod field;
mod json;
mod market;
mod reader;
mod rows;
#[cfg(feature = "std")]
mod stream;
mod write;

pub use error::{Error, ErrorKind};
pub use reader::{MatrixFile, Numbering, Reader};
#[cfg(feature = "std")]
pub use stream::{Line, Lines, Word, Words};

use crate::Matrix;
use alloc::{format, vec::Vec};
use core::{fmt, str::FromStr};

/// A way to write a matrix down. It prints as its name, and parses from it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `text`: one row a line. When read, also CSV, nested lists, and what numpy and Julia print.
    #[default]
    Text,
    /// `alist`: MacKay's sparse format, which by custom holds a parity-check matrix.
    Alist,
    /// `matrixmarket`, or `mtx`: MatrixMarket, with the field line of MTXE.
    MatrixMarket,
    /// `gap`: GAP and GUAVA.
    Gap,
    /// `magma`: Magma.
    Magma,
    /// `sage`: SageMath.
    Sage,
    /// `json`: an object with the keys `q`, `columns` and `rows`.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Alist,
        Self::MatrixMarket,
        Self::Gap,
        Self::Magma,
        Self::Sage,
        Self::Json,
    ];

    /// The name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Alist => "alist",
            Self::MatrixMarket => "matrixmarket",
            Self::Gap => "gap",
            Self::Magma => "magma",
            Self::Sage => "sage",
            Self::Json => "json",
        }
    }

    /// The matrix in this format, for `write!` or `to_string`. Every line is ended.
    ///
    /// The text is made as it is written, and is never held in memory as a whole.
    pub fn display(self, matrix: &Matrix) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| match self {
            Self::Text => write::text(f, matrix),
            Self::Alist => alist::write(f, matrix),
            Self::MatrixMarket => market::write(f, matrix),
            Self::Gap => write::gap(f, matrix),
            Self::Magma => write::magma(f, matrix),
            Self::Sage => write::sage(f, matrix),
            Self::Json => json::write(f, matrix),
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Ignores letter case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = Self::ALL.iter().map(|&format| (format.name(), format));
        let mut known = named.chain([("mtx", Self::MatrixMarket)]);
        let found = known.find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, format)| format).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            let message = format!("`{name}` is not a format; choose from {}", names.join(", "));
            Error::new(ErrorKind::UnknownFormat, message)
        })
    }
}
