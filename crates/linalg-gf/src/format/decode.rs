//! From bytes to text in which every line ends in `\n`, and then to text without comments.

use super::{Error, ErrorKind, cursor::Cursor};
use alloc::{string::String, vec::Vec};

#[derive(Clone, Copy, Debug, Default)]
enum Encoding {
    #[default]
    Unknown,
    /// Also any code page that extends ASCII: its other letters can only stand in titles.
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Turns UTF-8 or UTF-16 into UTF-8 a byte at a time, so that it never waits on a pipe.
#[derive(Debug, Default)]
pub(super) struct Decoder {
    encoding: Encoding,
    held: Option<u8>,
    after_return: bool,
}

impl Decoder {
    pub(super) fn push(&mut self, byte: u8, text: &mut Vec<u8>) {
        match (self.encoding, self.held.take()) {
            (Encoding::Utf8, _) => self.emit(byte, text),
            (_, None) => self.held = Some(byte),
            (Encoding::Utf16(unit), Some(first)) => {
                let letter = char::from_u32(unit([first, byte]).into());
                let letter = letter.unwrap_or(char::REPLACEMENT_CHARACTER);
                letter.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| self.emit(byte, text));
            }
            (Encoding::Unknown, Some(first)) => {
                self.encoding = match [first, byte] {
                    [0xff, 0xfe] | [_, 0] => Encoding::Utf16(u16::from_le_bytes),
                    [0xfe, 0xff] | [0, _] => Encoding::Utf16(u16::from_be_bytes),
                    _ => Encoding::Utf8,
                };
                self.push(first, text);
                self.push(byte, text);
            }
        }
    }

    pub(super) fn finish(&mut self, text: &mut Vec<u8>) -> Result<(), Error> {
        match (self.encoding, self.held.take()) {
            (_, None) => {}
            (Encoding::Utf16(_), _) => {
                let message = "the UTF-16 text ends in half a character; save it again, as UTF-8";
                return Err(Error::new(ErrorKind::Encoding, message));
            }
            (_, Some(byte)) => self.emit(byte, text),
        }
        Ok(())
    }

    fn emit(&mut self, byte: u8, text: &mut Vec<u8>) {
        if !(byte == b'\n' && self.after_return) {
            text.push(if byte == b'\r' { b'\n' } else { byte });
        }
        self.after_return = byte == b'\r';
    }
}

/// Decoded text, and what is needed to name a place in it.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) text: String,
    first_line: usize,
    /// The offsets at which a backslash and a line end were taken out.
    joins: Vec<usize>,
}

impl Source {
    pub(super) fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let (mut decoder, mut text) = (Decoder::default(), Vec::with_capacity(bytes.len()));
        bytes.iter().for_each(|&byte| decoder.push(byte, &mut text));
        decoder.finish(&mut text)?;
        Self::new(text, 1)
    }

    /// Takes the output of a [`Decoder`], and replaces what word processors put for ASCII.
    pub(super) fn new(decoded: Vec<u8>, first_line: usize) -> Result<Self, Error> {
        if decoded.contains(&0) {
            let message = "this is not text in UTF-8 or UTF-16; unpack it if it is compressed, or \
                           export it as text or CSV";
            return Err(Error::new(ErrorKind::Encoding, message));
        }
        let mut text = String::from_utf8(decoded)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        if !text.is_ascii() || text.contains(['\x0b', '\x0c', '\x1a']) {
            text = text.chars().filter_map(plain).collect();
        }
        if text.contains('\x1b') {
            text = without_colours(&text);
        }
        Ok(Self { text, first_line, joins: Vec::new() })
    }

    /// Drops comments, and joins the lines that GAP broke with a backslash.
    pub(super) fn without_comments(self) -> Self {
        let (mut text, mut joins) = (String::with_capacity(self.text.len()), Vec::new());
        let mut rest = self.text.as_str();
        // A comment that is never closed stays, to be refused: it must not swallow rows.
        let last_close = rest.rfind("*/").map_or(usize::MAX, |at| rest.len() - at);
        while let Some(mark) = rest.bytes().position(|byte| b"#%/`\\".contains(&byte)) {
            text.push_str(&rest[..mark]);
            rest = &rest[mark..];
            if let Some(next_line) = rest.strip_prefix("\\\n") {
                joins.push(text.len());
                rest = next_line;
            } else if rest.starts_with("/*") && rest.len() > last_close {
                let end = rest.find("*/").map_or(rest.len(), |end| end + 2);
                text.extend(rest[..end].chars().map(|c| if c == '\n' { c } else { ' ' }));
                rest = &rest[end..];
            } else if starts_comment(&text, rest) {
                rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
            } else {
                text.push_str(&rest[..1]);
                rest = &rest[1..];
            }
        }
        text.push_str(rest);
        Self { text, joins, ..self }
    }

    pub(super) fn cursor(&self) -> Cursor<'_> {
        Cursor::new(self)
    }

    /// Gives the error the line and column of a byte offset.
    pub(super) fn locate(&self, offset: usize, error: Error) -> Error {
        let before = &self.text[..offset];
        let joins = &self.joins[..self.joins.partition_point(|&join| join <= offset)];
        let line = self.first_line + before.matches('\n').count() + joins.len();
        let start = before.rfind('\n').map_or(0, |end| end + 1).max(*joins.last().unwrap_or(&0));
        error.at(line, Some(before[start..].chars().count() + 1))
    }
}

fn plain(letter: char) -> Option<char> {
    match letter {
        '\u{feff}' | '\u{200b}' | '\x1a' => None,
        '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{2212}' => Some('-'),
        '“' | '”' => Some('"'),
        _ if letter != '\t' && letter.is_whitespace() => Some(' '),
        _ => Some(letter),
    }
}

/// Drops the codes with which a terminal's output was coloured.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let after_code = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_code.strip_prefix('m') {
            Some(rest) => plain.push_str(rest),
            None => plain.extend(["\x1b[", piece]),
        }
    }
    plain
}

fn starts_comment(before: &str, rest: &str) -> bool {
    // A spreadsheet's failed cell would otherwise take its row with it.
    const FAILED_CELLS: [&str; 7] =
        ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    match rest.as_bytes()[0] {
        b'#' => !FAILED_CELLS.iter().any(|cell| rest.starts_with(cell)),
        b'%' => !before.ends_with(|c: char| c.is_ascii_digit()),
        _ => rest.starts_with("//") || rest.starts_with("```"),
    }
}
