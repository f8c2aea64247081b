//! Where the matrix begins. A damaged first row must never pass for a title.

use super::{entry::is_usual_generator, table::opens_group};
use crate::Matrix;
use crate::format::{Error, ErrorKind, cursor::Cursor};

/// The text from the first row, or the first bracket of the matrix, on.
pub(super) fn find_matrix(text: Cursor) -> Option<Cursor> {
    let start = |line| opening_bracket(line).or_else(|| is_row(line).then_some(line));
    text.lines().find_map(start).map(|start| text.from(start))
}

/// Refuses a line above the matrix that would be one of its rows but for a few words.
pub(super) fn check_titles(head: Cursor, matrix: &Matrix) -> Result<(), Error> {
    let (columns, order) = (matrix.column_count(), matrix.field().order());
    let resembles_row = |&line: &Cursor| {
        let text = line.rest();
        let opens_call =
            text.contains(['(', '<']) && text.trim_end().ends_with(['(', ',', '|', '!', '*']);
        if opens_call || defines_z(line) || text.contains("GF(") {
            return false;
        }
        let ((entries, others), elements) = (census(line), count_elements(line, order));
        entries > others && (entries == columns || entries + others == columns)
            || elements == columns && columns > 1
            || elements + 1 == columns && columns > 3
    };
    let message = "this line may be a title or a damaged row; start it with #, or correct it";
    let suspect = head.lines().find(resembles_row);
    suspect.map_or(Ok(()), |line| Err(line.error(ErrorKind::Ambiguous, message)))
}

/// How many elements the digits of a line could stand for. Those of a name like `c1` do not count.
fn count_elements(mut line: Cursor, order: u64) -> usize {
    let mut count = 0;
    while !line.is_empty() {
        let is_in_name = line.take_while(|c| !c.is_ascii_digit()).ends_with(char::is_alphabetic);
        let value = { line }.digits();
        let digits = line.take_while(|c| c.is_ascii_digit());
        count += match order {
            _ if is_in_name && digits.len() < 3 => 0,
            11.. => usize::from(value.is_some_and(|value| value < order)),
            _ if digits.bytes().all(|digit| u64::from(digit - b'0') < order) => digits.len(),
            _ => 0,
        };
    }
    count
}

/// The n and k of Magma's heading `[n, k, d] … Code over GF(q)`.
pub(super) fn parameters(mut line: Cursor) -> Option<(u64, u64)> {
    line.eat_padded("[").then_some(())?;
    let (length, dimension) = (line.digits()?, line.skip(b", ").digits()?);
    line.rest().contains("Code over GF(").then_some((length, dimension))
}

fn opening_bracket(line: Cursor) -> Option<Cursor> {
    // A real line has few brackets before the matrix; the bound keeps the search linear.
    let brackets = line.rest().match_indices(['[', '(', '{']).take(64);
    brackets.map(|(at, _)| at).find_map(|at| {
        let mut bracket = line;
        let before = bracket.take(at).rest().trim_end();
        let mut inside = bracket;
        inside.take(1);
        let is_nested = opens_group(*inside.skip_blanks());
        let is_placed = match bracket.peek() {
            Some(b'[') => {
                before.ends_with(['=', '(', ',', '|', '*', '!'])
                    || is_nested && before.ends_with([':', '>'])
            }
            _ => before.ends_with('=') && (is_nested || inside.is_empty()),
        };
        let is_modulus = before.trim_end_matches([' ', '=']).ends_with("modulus")
            || before.rsplit(';').next().is_some_and(|statement| statement.contains("ext<"));
        let is_title = !is_nested && is_part_of_title(inside);
        ((before.is_empty() || is_placed) && !is_modulus && !is_title).then_some(bracket)
    })
}

/// Whether a bracket is one like those of `[7,4,3] Hamming code` and `(exported today)`.
fn is_part_of_title(mut inside: Cursor) -> bool {
    let contents = inside.take(inside.rest().find([']', ')', '}']).unwrap_or(0));
    if contents.is_empty() || contents.rest().contains('(') {
        return false;
    }
    inside.take(1);
    let (entries, _) = census(contents);
    entries == 0 && has_word(contents.rest()) && !contents.rest().contains('<')
        || inside.skip(b" -_:0123456789").rest().starts_with(char::is_alphabetic)
}

fn is_row(line: Cursor) -> bool {
    let (entries, others) = census(line);
    let is_label =
        line.rest().ends_with([':', '=']) && line.rest().starts_with(char::is_alphabetic);
    let is_prose = is_label || others > 0 && has_word(line.rest());
    entries > 0 && entries >= others && !is_prose && !defines_z(line)
}

/// The first line of GAP's `Display` over an extension field.
pub(super) fn defines_z(line: Cursor) -> bool {
    line.rest().starts_with("z = Z(")
}

fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().nth(1).is_some())
}

/// How many cells of the line look like entries, even damaged ones, and how many do not.
fn census(line: Cursor) -> (usize, usize) {
    const VALUES: [&str; 9] =
        ["true", "false", "nan", "na", "n", "inf", "none", "null", "ZmodpZObj"];
    let (mut entries, mut others) = (0, 0);
    for mut cell in line.cells() {
        let text = cell.skip(b"[({'+-|#").rest();
        let name = cell.name();
        let is_entry = text.starts_with(|c: char| c.is_ascii_digit() || ".?…".contains(c))
            || text.starts_with("Z(")
            || is_usual_generator(name) && !cell.eat("=")
            || VALUES.iter().any(|value| name.eq_ignore_ascii_case(value))
                && text != "n"
                && !cell.eat("=")
            || text.len() > 3 && text.bytes().filter(|byte| !byte.is_ascii_digit()).count() == 1;
        entries += usize::from(is_entry);
        others += usize::from(!is_entry && !text.is_empty());
    }
    (entries, others)
}
