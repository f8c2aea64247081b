use crate::reproduce::samples::small_codes;
use crate::reproduce::sheet::Sheet;
use crate::reproduce::words::{digits, list, matrix, weight};
use anyhow::Result;
use codes_linear::{Code, Field, LinearCode, ModularRepresentation};
use itertools::{Itertools, iproduct};

const G: [&str; 3] = ["11101", "01011", "00111"];
const WORDS: [&str; 7] = ["11101", "01011", "10110", "00111", "11010", "01100", "10001"];
const C3: [&str; 7] = ["1010101", "0110011", "1100110", "0001111", "1011010", "0111100", "1101001"];

/// C_k: its rows are the non-zero words of the code with one column of each type.
fn c_matrix(k: usize) -> Result<Vec<Vec<u32>>> {
    let code = ModularRepresentation::new(&vec![1; (1 << k) - 1])?.to_code()?;
    Ok(code.words()?.skip(1).collect())
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let code = LinearCode::from_generator(matrix(&Field::binary(), &G)?)?;
    let (columns, words) = (ModularRepresentation::of(&code)?, code.words()?.skip(1).collect_vec());
    sheet.check("N of the example", "1, 0, 1, 0, 1, 1, 1", list(columns.counts()));
    let c3 = c_matrix(3)?;
    let table = sheet.table("The example", ["i", "word", "row of C₃"]);
    for i in 0..7 {
        table.line([i + 1]);
        table.cell(WORDS[i], digits(&words[i]));
        table.cell(C3[i], digits(&c3[i]));
    }
    sheet.check("N in the product C₃·N", "1, 0, 1, 0, 1, 1", list(columns.counts())).erratum(
        "1, 0, 1, 0, 1, 1, 1",
        "One of the seven entries is missing.",
        "The text gives N in full just before.",
    );
    sheet.check("W in the product C₃·N", "4, 3, 3, 3, 2, 2", list(columns.weights())).erratum(
        "4, 3, 3, 3, 3, 2, 2",
        "One of the seven entries is missing.",
        format!("The listed words weigh {}.", list(words.iter().map(|word| weight(word)))),
    );

    sheet.for_all("(1.1): W = C_k·N", small_codes(2, 8)?, |code| {
        let columns = ModularRepresentation::of(code)?;
        let times_n = |row: &Vec<u32>| {
            row.iter().zip(columns.counts()).map(|(&c, n)| c as usize * n).sum::<usize>()
        };
        let product = c_matrix(columns.row_count())?.iter().map(times_n).collect_vec();
        let weights = code.words()?.skip(1).map(|word| weight(&word)).collect_vec();
        Ok(product == weights && columns.weights() == weights)
    });
    sheet.for_all("Lemma 1: the lower half of C_k repeats or complements the upper", 2..=7, |&k| {
        let (c, half) = (c_matrix(k)?, 1 << (k - 1));
        Ok(iproduct!(1..half, 1..2 * half)
            .all(|(i, j)| c[half + i - 1][j - 1] == c[i - 1][j - 1] ^ u32::from(j >= half)))
    });
    Ok(())
}
