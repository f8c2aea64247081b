//! Matrices written row by row: plain text, CSV, nested lists, and the algebra systems.
//!
//! They share one reader, since people mix them. `title` finds where the matrix begins, `frame`
//! reads what stands around it, and `table`, `row` and `entry` read the matrix itself.

mod entry;
mod frame;
mod row;
mod table;
mod title;

pub(super) use entry::Notation;
#[cfg(feature = "std")]
pub(super) use row::Row;

use super::{Error, ErrorKind, Format, Reader, cursor::Cursor, field::Stated};
use crate::Matrix;
use alloc::vec::Vec;
use frame::Frame;
use gf_core::Field;
use table::{Sizes, Table, opens_group};

pub(super) fn skip_titles(text: Cursor) -> Cursor {
    title::find_matrix(text).unwrap_or(text)
}

pub(super) fn read(reader: &Reader, text: Cursor) -> Result<(Matrix, Format), Error> {
    if let Some(place) = text.after_each("Construction of a linear code").next() {
        let message = "this is a construction from codetables.de, not a matrix; run it in Magma and \
                       save the generator matrix";
        return Err(place.error(ErrorKind::NoMatrix, message));
    }
    let given = reader.field.as_ref();
    let Some(body) = title::find_matrix(text) else { return read_without_rows(given, text) };
    let head = text.until(body);
    if opens_group(body) {
        read_bracketed(given, head, body)
    } else {
        read_plain(given, head, body)
    }
}

fn read_bracketed(
    given: Option<&Field>,
    head: Cursor,
    body: Cursor,
) -> Result<(Matrix, Format), Error> {
    // The field may be stated after the matrix, so find the end before reading the entries.
    let mut tail = body;
    table::skip_brackets(&mut tail)?;
    let frame = Frame { head, tail };
    let mut table = Table::new(frame.notation(given, None)?, frame.sizes(), body)?;
    table.read_brackets(&mut body.until(tail))?;
    let factor = frame.factor(&mut table.notation)?;
    let matrix = table.finish(body)?;
    title::check_titles(head, &matrix)?;
    Ok((if factor == 1 { matrix } else { matrix.scaled(factor) }, table.notation.format))
}

fn read_plain(
    given: Option<&Field>,
    head: Cursor,
    body: Cursor,
) -> Result<(Matrix, Format), Error> {
    let frame = Frame { head, tail: head.from(body) };
    let last_title = head.lines().last().and_then(|line| Header::find(given, line, body));
    let first_line = body
        .lines()
        .next()
        .zip(body.lines().nth(1))
        .and_then(|(first, second)| Header::find(given, first, body.from(second)));
    let header = last_title.or(first_line);
    let notation = frame.notation(given, header.and_then(|header| header.field))?;
    let mut table =
        Table::new(notation, header.map_or(frame.sizes(), |header| header.sizes), body)?;
    table.read_lines(header.map_or(body, |header| header.rows))?;
    let matrix = table.finish(body)?;
    if header.is_none() {
        title::check_titles(head, &matrix)?;
    }
    Ok((matrix, table.notation.format))
}

/// GAP's `NullMat(k, n, F)`, Magma's heading of a zero code, or else a file with no matrix.
fn read_without_rows(given: Option<&Field>, text: Cursor) -> Result<(Matrix, Format), Error> {
    let frame = Frame { head: text, tail: text.until(text) };
    let columns = text.after_each("NullMat(0,").find_map(|mut rest| rest.skip_blanks().digits());
    let columns = columns.and_then(|columns| columns.try_into().ok());
    if let Some(columns) =
        columns.or(frame.sizes().columns.filter(|_| frame.sizes().rows == Some(0)))
    {
        let sizes = Sizes { rows: Some(0), columns: Some(columns) };
        let mut table = Table::new(frame.notation(given, None)?, sizes, text)?;
        return Ok((table.finish(text)?, table.notation.format));
    }
    let is_summary = |line: &Cursor| {
        [
            "matrix over GF2>",
            "immutable compressed matrix",
            "dense matrix over",
            "sparse matrix over",
            "matrix over GF(",
        ]
        .iter()
        .any(|summary| line.rest().contains(summary) && line.rest().contains('x'))
            && !line.rest().starts_with(char::is_alphabetic)
    };
    Err(text.lines().find(is_summary).map_or_else(|| no_matrix(text), elided))
}

/// A line `k n q` or `k n`, perhaps with words after it, above rows of n entries.
#[derive(Clone, Copy)]
struct Header<'a> {
    sizes: Sizes,
    field: Option<Stated<'a>>,
    rows: Cursor<'a>,
}

impl<'a> Header<'a> {
    fn find(given: Option<&Field>, line: Cursor<'a>, rows: Cursor<'a>) -> Option<Self> {
        let is_number = |cell: &Cursor| cell.rest().bytes().all(|byte| byte.is_ascii_digit());
        let cells: Vec<_> = line.cells().take_while(is_number).take(4).collect();
        let numbers: Vec<usize> =
            cells.iter().map(|cell| cell.count().ok()).collect::<Option<_>>()?;
        let (&[height, columns] | &[height, columns, _]) = &numbers[..] else { return None };
        let rows = skip_titles(rows);
        let first = rows.lines().next()?;
        let width = match first.cells().count() {
            1 => first.cells().next()?.rest().len(),
            width => width,
        };
        let is_element = |&number: &usize| (number as u64) < given.map_or(u64::MAX, Field::order);
        let states_field = given.is_none() && cells.len() == 3 && rows.lines().count() == height;
        let may_be_row = line.cells().count() == width && numbers.iter().all(is_element);
        (columns > 1 && width == columns && (!may_be_row || states_field)).then(|| Self {
            sizes: Sizes { rows: Some(height), columns: Some(columns) },
            field: cells.get(2).and_then(|&cell| Stated::read(&mut { cell })),
            rows,
        })
    }
}

/// Reads a list of rows that has nothing around it.
pub(super) fn read_list(
    list: Cursor,
    field: Option<Field>,
    columns: Option<usize>,
) -> Result<Matrix, Error> {
    let mut table = Table::new(Notation::new(field), Sizes { rows: None, columns }, list)?;
    table.read_brackets(&mut { list })?;
    table.finish(list)
}

/// Reads a line that holds one word. It may be a line of a nested list, with unmatched brackets.
#[cfg(feature = "std")]
pub(super) fn read_word(mut line: Cursor, notation: &mut Notation) -> Result<Row, Error> {
    let mut word = line.skip(b" \t[({").rest().trim_end_matches([' ', '\t', ',', ';', ']', '}']);
    let mut unmatched = word.matches(')').count().saturating_sub(word.matches('(').count());
    while unmatched > 0
        && let Some(shorter) = word.strip_suffix(')')
    {
        (word, unmatched) = (shorter.trim_end_matches([' ', ']']), unmatched - 1);
    }
    notation.start_word();
    let mut row = Row::default();
    row.read(line.take(word.len()), notation).map(|()| row)
}

fn elided(place: Cursor) -> Error {
    let message = "the program that printed this left entries out; print it in full, with \
                   numpy.savetxt, Print in GAP or .str() in Sage";
    place.error(ErrorKind::Elided, message)
}

fn no_matrix(text: Cursor) -> Error {
    let message = "there is no matrix here; write one row a line, as integers between blanks and \
                   without labels";
    text.lines().next().unwrap_or(text).error(ErrorKind::NoMatrix, message)
}
