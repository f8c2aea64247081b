//! MatrixMarket, and MTXE, which adds a comment that states the field.

use super::field::{self, Stated};
use super::{Error, ErrorKind, Numbering, Reader, cursor::Cursor, write};
use crate::{Matrix, Shape};
use alloc::format;
use core::fmt;
use gf_core::{Element, Field};

const BANNER: &str = "MatrixMarket";

/// The text from the banner on, if only titles and comments come before it.
pub(super) fn find_banner(text: Cursor) -> Option<Cursor> {
    let is_banner = |line: &Cursor| {
        let start = { *line }.skip(b"%\"").rest().get(..BANNER.len());
        line.rest().contains('%') && start.is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
    };
    let mut heading = text.lines().take_while(|line| { *line }.digits().is_none());
    heading.find(is_banner).map(|line| text.from(line))
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    has_values: bool,
    symmetry: Symmetry,
}

impl Banner {
    fn read(line: Cursor) -> Result<Self, Error> {
        let mut words = line.cells().skip(1);
        let mut choose = |choices: &[&str]| {
            let word = words.next().ok_or_else(|| line.cut_short("a word of the banner"))?;
            if word.rest().eq_ignore_ascii_case("complex") {
                let message = "the type `complex` holds a quantum stabilizer matrix; a classical \
                               code needs `integer` or `pattern`";
                return Err(word.error(ErrorKind::Malformed, message));
            }
            let choice = choices.iter().position(|name| word.rest().eq_ignore_ascii_case(name));
            choice.ok_or_else(|| word.expected(&format!("`{}`", choices.join("` or `"))))
        };
        choose(&["matrix"])?;
        let is_array = choose(&["coordinate", "array"])? == 1;
        let types = ["integer", "unsigned-integer", "real", "double", "pattern"];
        let has_values = choose(&types[..types.len() - usize::from(is_array)])? != 4;
        let symmetry = [Symmetry::General, Symmetry::Symmetric, Symmetry::Skew]
            [choose(&["general", "symmetric", "skew-symmetric"])?];
        Ok(Self { is_array, has_values, symmetry })
    }
}

/// How the integers of the file stand for elements.
struct Values {
    field: Field,
    is_known: bool,
    numbering: Option<Numbering>,
    primitive: Element,
}

impl Values {
    fn new(reader: &Reader, comments: Cursor) -> Result<Self, Error> {
        let field_line = comments.lines().find(|line| {
            let first = { *line }.skip(b"% \t\"").name();
            first.eq_ignore_ascii_case("field") && line.rest().contains("GF(")
        });
        let record = |key| Some(*field_line?.after_each(key).next()?.skip_blanks());
        let modulus = record("PrimitiveP(x):");
        let stated = record("GF(")
            .map(|mut text| Stated::read(&mut text).ok_or_else(|| text.expected("an order")))
            .transpose()?;
        let known = field::settle(reader.field.as_ref(), stated.map(|s| Stated { modulus, ..s }))?;
        let (is_known, field) = (known.is_some(), known.unwrap_or_else(Field::binary));
        let numbering = match record("Format:").map(|place| (place, { place }.name())) {
            Some((_, "PowerInt")) => Some(Numbering::Exponent),
            Some((_, "VectorInt")) => Some(Numbering::Digits),
            Some((_, "AdditiveInt")) | None if field.degree() == 1 => None,
            Some((place, _)) => return Err(place.expected("`PowerInt` or `VectorInt`")),
            None if stated.is_some() => Some(Numbering::Exponent),
            None => reader.numbering,
        };
        let primitive = match modulus.filter(|_| numbering == Some(Numbering::Exponent)) {
            Some(place)
                if field.degree() == 1 || field.generator() != field::root_of_modulus(&field) =>
            {
                let message = "exponents need a primitive polynomial of degree 2 or more; correct \
                               it, or leave it out for the Conway polynomial";
                return Err(place.error(ErrorKind::WrongField, message));
            }
            None if stated.is_some() => field::conway_generator(&field),
            _ => field.generator(),
        };
        Ok(Self { field, is_known, numbering, primitive })
    }

    fn element(&self, cell: Cursor) -> Result<Element, Error> {
        let (field, value) = (&self.field, cell.integer()?);
        match (self.numbering, value) {
            (None, ..0 | 2..) if !self.is_known => Err(field::needed(cell)),
            (None, _) if field.degree() == 1 => {
                Ok(value.rem_euclid(field.order() as i64) as Element)
            }
            (None, _) => {
                let message = format!(
                    "the values may be exponents or digits; after the banner, add the line \
                     `% Field: {field} Format: PowerInt` for exponents, or the same with `VectorInt`"
                );
                Err(cell.error(ErrorKind::Ambiguous, message))
            }
            (Some(Numbering::Digits), _) => field::element(field, value, cell),
            (Some(numbering), _) => match value - i64::from(numbering != Numbering::Exponent) {
                -1 => Ok(0),
                ..-1 => Err(cell.expected("an exponent, or the value that stands for zero")),
                exponent => Ok(field.pow(self.primitive, exponent as u64)),
            },
        }
    }
}

pub(super) fn read(reader: &Reader, text: Cursor) -> Result<Matrix, Error> {
    let Banner { is_array, has_values, symmetry } =
        Banner::read(text.lines().next().unwrap_or(text))?;
    let is_data = |line: &Cursor| !matches!({ *line }.skip(b"\"").peek(), Some(b'%' | b'#'));
    let mut lines = text.lines().skip(1).filter(is_data);
    let sizes = lines.next().ok_or_else(|| text.cut_short("the line of sizes"))?;
    let values = Values::new(reader, text.until(sizes))?;
    let [rows, columns, count] = cells(sizes, if is_array { 2 } else { 3 })?;
    let (rows, columns) = (rows.count()?, columns.count()?);
    let mut matrix =
        Matrix::zeros(&values.field, rows, columns).map_err(|error| sizes.too_large(error))?;
    if symmetry != Symmetry::General && rows != columns {
        return Err(sizes.expected("the sizes of a square matrix, since it is symmetric"));
    }

    let mut next = |width| cells(lines.next().ok_or_else(|| text.cut_short("an entry"))?, width);
    let mut store = |place: Cursor, row, column, value| {
        if matrix.at(row, column) != 0 {
            let message = format!("entry ({}, {}) is given twice; keep one", row + 1, column + 1);
            return Err(place.error(ErrorKind::Ambiguous, message));
        }
        match symmetry {
            Symmetry::General => {}
            Symmetry::Symmetric => matrix.put(column, row, value),
            Symmetry::Skew => matrix.put(column, row, values.field.neg(value)),
        }
        matrix.put(row, column, value);
        Ok(())
    };
    if is_array {
        for column in 0..columns {
            let top = match symmetry {
                Symmetry::General => 0,
                Symmetry::Symmetric => column,
                Symmetry::Skew => column + 1,
            };
            for row in top..rows {
                let [value, ..] = next(1)?;
                store(value, row, column, values.element(value)?)?;
            }
        }
    } else {
        for _ in 0..count.count()? {
            let [row, column, value] = next(2 + usize::from(has_values))?;
            let value = if has_values { values.element(value)? } else { 1 };
            store(row, index(row, rows)?, index(column, columns)?, value)?;
        }
    }
    match lines.next() {
        Some(extra) => {
            let message = "there are more entries than the line of sizes promises; correct it";
            Err(extra.error(ErrorKind::Inconsistent, message))
        }
        None => Ok(matrix),
    }
}

/// The cells of a line that must have `width` of them, up to three.
fn cells(line: Cursor, width: usize) -> Result<[Cursor; 3], Error> {
    let mut found = line.cells().take_while(|cell| !matches!(cell.peek(), Some(b'%' | b'#')));
    let mut cells = [line; 3];
    for cell in &mut cells[..width] {
        *cell = found.next().ok_or_else(|| line.cut_short("a number"))?;
    }
    found.next().map_or(Ok(cells), |extra| Err(extra.expected("the end of the line")))
}

fn index(cell: Cursor, count: usize) -> Result<usize, Error> {
    let index = cell.count()?.checked_sub(1).filter(|&index| index < count);
    index.ok_or_else(|| cell.expected(&format!("an index from 1 to {count}")))
}

pub(super) fn write(f: &mut fmt::Formatter<'_>, matrix: &Matrix) -> fmt::Result {
    let (field, Shape { rows, columns }) = (matrix.field(), matrix.shape());
    let as_powers = write::has_cheap_powers(field);
    write!(f, "%%{BANNER} matrix coordinate integer general\n% Field: {field}")?;
    if field.degree() > 1 {
        let modulus = write::polynomial(field.modulus().coefficients().to_vec(), "x", "+");
        let numbering = if as_powers { "PowerInt" } else { "VectorInt" };
        write!(f, " PrimitiveP(x): {modulus} Format: {numbering}")?;
    }
    let entries = || (0..rows).flat_map(|row| matrix.support(row).map(move |entry| (row, entry)));
    writeln!(f, "\n{rows} {columns} {}", entries().count())?;
    entries().try_for_each(|(row, (column, value))| {
        let exponent = as_powers.then(|| field.log(value)).flatten();
        writeln!(f, "{} {} {}", row + 1, column + 1, exponent.unwrap_or(value.into()))
    })
}
