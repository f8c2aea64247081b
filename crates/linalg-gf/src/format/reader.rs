//! Reading a whole file.

use super::{Error, ErrorKind, Format, alist, decode::Source, json, market, rows};
use crate::Matrix;
use alloc::format;
use gf_core::Field;

/// Reads a matrix in any [`Format`], from UTF-8 or UTF-16 with any line end.
///
/// A file that neither states its field nor is binary needs [`field`](Self::field).
///
/// ```
/// use linalg_gf::{Field, format::Reader};
///
/// let file = Reader::new().field(&Field::new(3)?).read(b"# a comment\r\n1;0;2\r\n0;1;1\r\n")?;
/// assert_eq!(file.matrix().to_rows(), [[1, 0, 2], [0, 1, 1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(super) field: Option<Field>,
    pub(super) numbering: Option<Numbering>,
}

/// What the values of a sparse file stand for. Below, α is the field's primitive element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Numbering {
    /// The base-p digits of the value are the coefficients, as in an [`Element`](crate::Element).
    Digits,
    /// The value e stands for α^e, and −1 for zero.
    Exponent,
    /// The value e stands for α^(e−1), and 0 for zero.
    ExponentPlusOne,
}

/// Reads `digits`, `exponent` or `exponent+1`.
impl core::str::FromStr for Numbering {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "digits" => Ok(Self::Digits),
            "exponent" => Ok(Self::Exponent),
            "exponent+1" => Ok(Self::ExponentPlusOne),
            _ => Err(Error::new(
                ErrorKind::UnknownFormat,
                "the numbering must be digits, exponent or exponent+1",
            )),
        }
    }
}

/// A matrix that was read, and the format that it was in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixFile {
    matrix: Matrix,
    format: Format,
}

impl Reader {
    /// The size of the largest file.
    pub const MAX_BYTES: usize = 1 << 28;

    /// A reader with no field.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the field. A file that states another order is refused.
    ///
    /// A modulus in the file takes the place of the Conway polynomial, but of no other.
    #[must_use]
    pub fn field(mut self, field: &Field) -> Self {
        self.field = Some(field.clone());
        self
    }

    /// Sets the meaning of the values where the file leaves it open.
    ///
    /// That is so in a q-ary alist file, where the default is [`Numbering::Digits`], and in a
    /// MatrixMarket file over an extension field without a field line, where there is no default.
    #[must_use]
    pub fn numbering(mut self, numbering: Numbering) -> Self {
        self.numbering = Some(numbering);
        self
    }

    /// Reads the contents of a file.
    pub fn read(&self, bytes: &[u8]) -> Result<MatrixFile, Error> {
        check_size(bytes.len() as u64)?;
        let source = Source::decode(bytes)?;
        let (matrix, format) = if let Some(banner) = market::find_banner(source.cursor()) {
            (market::read(self, banner)?, Format::MatrixMarket)
        } else if let Some(object) = json::find_object(source.cursor()) {
            (json::read(self, object)?, Format::Json)
        } else {
            let source = source.without_comments();
            if let Some(matrix) = alist::read(self, rows::skip_titles(source.cursor())) {
                (matrix?, Format::Alist)
            } else {
                rows::read(self, source.cursor())?
            }
        };
        Ok(MatrixFile { matrix, format })
    }

    /// Reads a file. Its name plays no part in finding the format, and is not in the error.
    #[cfg(feature = "std")]
    pub fn read_path(&self, path: impl AsRef<std::path::Path>) -> Result<MatrixFile, Error> {
        use std::io::Read;
        let failed = |error| Error::new(ErrorKind::Io, format!("cannot read the file: {error}"));
        let file = std::fs::File::open(path).map_err(failed)?;
        check_size(file.metadata().map_err(failed)?.len())?;
        // A pipe or a device has no size to check beforehand.
        let mut bytes = alloc::vec::Vec::new();
        file.take(Self::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
        self.read(&bytes)
    }
}

fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > Reader::MAX_BYTES as u64 {
        let message = format!(
            "the file is beyond the limit of {} MiB; a sparse matrix is smaller as alist",
            Reader::MAX_BYTES >> 20
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(())
}

impl MatrixFile {
    /// The matrix, with all its rows: they may be zero or dependent.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The matrix, without a copy.
    pub fn into_matrix(self) -> Matrix {
        self.matrix
    }

    /// The format. Rows of integers are [`Format::Text`] unless something marks their origin.
    pub fn format(&self) -> Format {
        self.format
    }
}
