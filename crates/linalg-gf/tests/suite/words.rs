//! Words and lines from a stream.

use crate::reading::resavings;
use linalg_gf::Field;
use linalg_gf::format::{ErrorKind, Lines, Words};
use std::io::{self, BufReader, Read};

#[test]
fn words_are_read_however_they_are_saved_and_delivered() {
    let text = "\n1 0 2\n# a comment\n[\n[[1, ?, 2],\n(1;0;2)\n\n?0?  % two erasures\n[ 1.0\t0 -1 ]]\n[Z(3)^0, 0*Z(3), Z(3)]";
    let word = |line| (line, vec![1, 0, 2], vec![]);
    let expected = [
        word(2),
        (5, vec![1, 0, 2], vec![1]),
        word(6),
        (8, vec![0; 3], vec![0, 2]),
        word(9),
        word(10),
    ];
    for bytes in resavings(text) {
        for capacity in [1, 3, 1000] {
            let words =
                Words::new(BufReader::with_capacity(capacity, &bytes[..]), &Field::new(3).unwrap());
            let parts = words
                .map(Result::unwrap)
                .map(|w| (w.line(), w.symbols().to_vec(), w.erasures().to_vec()));
            assert_eq!(parts.collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn a_bad_word_is_located_and_the_next_is_read() {
    let words = Words::new(&b"102\nhello\n[1,0],[0,1]\n1"[..], &Field::binary());
    let results: Vec<_> =
        words.map(|w| w.map(|w| w.into_symbols()).map_err(|e| (e.line(), e.column()))).collect();
    assert_eq!(
        results,
        [Err((Some(1), Some(3))), Err((Some(2), Some(1))), Err((Some(3), Some(5))), Ok(vec![1])]
    );
}

#[test]
fn a_line_is_given_before_more_input_is_asked_for() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    for start in [&b"7\n"[..], b"7\r", b"\n7\n", b"\xff\xfe7\0\r\0"] {
        let mut lines = Lines::new(BufReader::new(start.chain(Broken)));
        assert_eq!(lines.next().unwrap().unwrap().text(), "7");
        assert_eq!(lines.next().unwrap().unwrap_err().kind(), ErrorKind::Io);
        assert!(lines.next().is_none());
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut lines = Lines::new(BufReader::new(io::repeat(b'1')));
    assert_eq!(lines.next().unwrap().unwrap_err().kind(), ErrorKind::TooLarge);
    assert!(lines.next().is_none());
}
