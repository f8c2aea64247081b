//! The text around a matrix: headings, declarations, and the call that it is an argument of.

use super::{entry::Notation, table::Sizes, title};
use crate::format::field::{self, Stated};
use crate::format::{Error, ErrorKind, Format, cursor::Cursor};
use alloc::{format, vec::Vec};
use gf_core::{Element, Field};

/// The calls that leave a matrix as it is written. Any other might transpose or reshape it.
const CONSTRUCTORS: [&str; 15] = [
    "",
    "array",
    "asarray",
    "matrix",
    "Matrix",
    "GF",
    "GF2",
    "F",
    "K",
    "tensor",
    "LinearCode",
    "GeneratorMatCode",
    "ImmutableMatrix",
    "NullMat",
    "MS",
];

/// What comes before the matrix, and what comes after it.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) head: Cursor<'a>,
    pub(super) tail: Cursor<'a>,
}

impl<'a> Frame<'a> {
    /// The field, and the meaning of the entries. `header` is the q of a line `k n q`.
    pub(super) fn notation(
        self,
        given: Option<&Field>,
        header: Option<Stated>,
    ) -> Result<Notation, Error> {
        let mut known =
            field::settle(given, header.map_or_else(|| self.stated_field(), |h| Ok(Some(h)))?)?;
        // GAP names the smallest field that will do, so the caller may give a larger one.
        let mut z = self.after("Z(").find_map(|mut text| Stated::read(&mut text));
        if known.is_none() {
            known = field::settle(None, z)?;
        }
        let mut notation = Notation::new(known);
        notation.format = self.format();
        z = z.filter(|_| self.head.lines().any(title::defines_z));
        if let Some(z) = z {
            notation.generator = Some(("z".into(), notation.subfield_generator(z.order, z.place)?));
        } else if let Some(name) = self.declared_generator().filter(|_| notation.field.degree() > 1)
        {
            notation.generator = Some((name.into(), field::root_of_modulus(&notation.field)));
        }
        Ok(notation)
    }

    fn after(self, mark: &'a str) -> impl Iterator<Item = Cursor<'a>> {
        self.head.after_each(mark).chain(self.tail.after_each(mark))
    }

    fn format(self) -> Format {
        let has = |marks: &[&'a str]| marks.iter().any(|mark| self.after(mark).next().is_some());
        if has(&["Z(", "One(", "gap>", "NullMat(", "MatCode(", "ImmutableMatrix("]) {
            Format::Gap
        } else if has(&["Code over GF(", "LinearCode<", "> :=", ">:=", "MatrixSpace("])
            && !has(&["= MatrixSpace("])
            || has(&[":="]) && has(&["Matrix("])
        {
            Format::Magma
        } else if has(&[
            "sage:",
            ".<",
            "Matrix(",
            "atrix(GF(",
            "matrix(F",
            "matrix(K",
            "Finite Field",
        ]) {
            Format::Sage
        } else {
            Format::Text
        }
    }

    /// The `w` of Magma's `F<w>` or of Sage's `F.<w>`.
    fn declared_generator(self) -> Option<&'a str> {
        self.head.after_each("<").find_map(|mut text| Some(text.name()).filter(|_| text.eat(">")))
    }

    fn stated_field(self) -> Result<Option<Stated<'a>>, Error> {
        if let Some(extension) = self.head.after_each("ext<").next() {
            return magma_extension(extension).map(Some).ok_or_else(|| {
                extension.expected("a field as `ext<GF(p) | Polynomial(GF(p), [c0, c1, …])>`")
            });
        }
        // In prose, a field counts only after `over`: "zeros in GF(16)" says nothing of the entries.
        let is_statement = |before: &str| {
            let before = before.trim_end_matches("galois.").trim_end();
            before.is_empty() || before.ends_with(['=', '(', ',', '<']) || before.ends_with("over")
        };
        let mut statements = Vec::new();
        for part in [self.head, self.tail] {
            for mark in ["GF(", "FiniteField(", "GaloisField(", "order=", "q=", "q =", " of size "]
            {
                for mut text in part.after_each(mark).take(64) {
                    let before =
                        &part.until(text).rest()[..part.until(text).rest().len() - mark.len()];
                    let counts = match mark {
                        " of size " => before.contains("Finite Field"),
                        "order=" | "q=" | "q =" => !before.ends_with(char::is_alphanumeric),
                        _ => is_statement(before),
                    };
                    statements.extend(Stated::read(&mut text).filter(|_| counts));
                }
            }
        }
        let Some(&first) = statements.first() else { return Ok(None) };
        if let Some(other) = statements.iter().find(|other| other.order != first.order) {
            let message = format!(
                "the file names both GF({}) and GF({}); keep only the field of the entries",
                first.order, other.order
            );
            return Err(other.place.error(ErrorKind::Ambiguous, message));
        }
        let mut moduli = self.after("modulus").chain(self.after("irreducible_poly"));
        let modulus = moduli.find_map(|mut text| text.eat_padded("=").then_some(text));
        Ok(Some(Stated { modulus, ..first }))
    }

    /// The sizes in Magma's heading, or among the arguments before the matrix.
    pub(super) fn sizes(self) -> Sizes {
        let size = |size: u64| Some(size.try_into().unwrap_or(usize::MAX));
        if let Some((length, dimension)) = self.head.lines().find_map(title::parameters) {
            return Sizes { rows: size(dimension), columns: size(length) };
        }
        let head = self.head.rest().trim_end();
        let arguments = match head.as_bytes().last() {
            Some(b',' | b'|') if self.open_calls().next().is_some() => &head[..head.len() - 1],
            // Magma's `KMatrixSpace(F, k, n) ! […]`.
            Some(b'!') => head.trim_end_matches(['!', ' ', ')']),
            _ => return Sizes::default(),
        };
        let mut numbers = arguments.rsplit([',', '(']).map_while(|text| text.trim().parse().ok());
        match (numbers.next().and_then(size), numbers.next().and_then(size)) {
            (columns, rows @ Some(_)) => Sizes { rows, columns },
            // A lone number counts the rows in Sage, and the columns in Magma.
            (rows, None) if self.format() == Format::Sage => Sizes { rows, columns: None },
            (columns, None) => Sizes { rows: None, columns },
        }
    }

    /// The name before each parenthesis that is still open where the matrix begins.
    fn open_calls(self) -> impl Iterator<Item = Cursor<'a>> {
        let (head, mut depth) = (self.head, 0usize);
        let is_open = move |&(_, mark): &(usize, &str)| {
            let is_open = mark != ")" && depth == 0;
            depth = match mark {
                "(" => depth.saturating_sub(1),
                ")" => depth + 1,
                _ => depth,
            };
            is_open && (mark == "(" || head.rest().contains("LinearCode<"))
        };
        head.rest().rmatch_indices(['(', ')', '<']).take(256).filter(is_open).map(
            move |(at, mark)| {
                let before = head.rest()[..at].trim_end_matches(char::is_alphanumeric);
                let mut name = head;
                name.take(if mark == "(" { before.len() } else { at });
                name.take(if mark == "(" { at - before.len() } else { 0 })
            },
        )
    }

    /// Checks that nothing around a bracketed matrix changes it but a factor, and returns that.
    pub(super) fn factor(self, notation: &mut Notation) -> Result<Element, Error> {
        if let Some(call) = self.open_calls().find(|call| !CONSTRUCTORS.contains(&call.rest())) {
            let message =
                format!("{} may change the matrix; keep only the list of rows", call.quote());
            return Err(call.error(ErrorKind::Ambiguous, message));
        }
        let mut factor = 1;
        if let Some(before) = self.head.rest().trim_end().strip_suffix('*') {
            let mut text = self.head;
            let start = before.rfind("One(").or(before.rfind("Z(")).unwrap_or(before.len());
            let is_whole = !text.take(start).rest().trim_end().ends_with(['*', '-', '+']);
            let place = text;
            factor = notation.factor(&mut text, place)?;
            if !is_whole || !text.eat_padded("*") || !text.is_empty() {
                return Err(place.expected("one factor such as Z(2)^0 before the matrix"));
            }
        }
        let mut tail = self.tail;
        while !tail.skip(b" \t\n)>;").is_empty() {
            if tail.eat_padded("*") {
                let place = tail;
                let next = notation.factor(&mut tail, place)?;
                factor = notation.field.mul(factor, next);
            } else if tail.eat_padded(",") || tail.rest().starts_with("GF(") {
                skip_argument(&mut tail)?;
            } else if !tail.eat("gap>") && !tail.eat("sage:") {
                return Err(after_matrix(tail));
            }
        }
        Ok(factor)
    }
}

/// Skips an argument such as `dtype=uint8` or `GF(4)`.
fn skip_argument(text: &mut Cursor) -> Result<(), Error> {
    let (start, mut depth) = (*text, 0);
    let length = text.rest().bytes().position(|byte| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth < 0 || depth == 0 && b",;\n".contains(&byte)
    });
    let argument = text.take(length.unwrap_or(text.rest().len())).rest();
    let is_harmless = argument.starts_with(|c: char| c.is_alphabetic() || c == '"');
    if is_harmless || argument.is_empty() { Ok(()) } else { Err(after_matrix(start)) }
}

fn after_matrix(place: Cursor) -> Error {
    if place.rest().starts_with("..") || place.rest().starts_with(['…', '⋮']) {
        return super::elided(place);
    }
    let message = format!(
        "{} follows the matrix; keep one matrix in a file, and start remarks with #",
        place.quote()
    );
    place.error(ErrorKind::Malformed, message)
}

/// What follows `ext<` in `ext<GF(2) | Polynomial(GF(2), [1, 1, 1])>`.
fn magma_extension(mut text: Cursor) -> Option<Stated> {
    text.eat_padded("GF(").then_some(())?;
    let base = Stated::read(&mut text)?;
    let mut definition = text.take(text.rest().find('>')?);
    definition.take(definition.rest().find('[')?);
    let degree = definition.rest().matches(',').count().min(64) as u32;
    let is_prime = Field::new(base.order).is_ok_and(|field| field.degree() == 1);
    is_prime.then(|| Stated {
        order: base.order.saturating_pow(degree),
        modulus: Some(definition),
        ..base
    })
}
