use crate::reproduce::samples::maximal_dimension;
use crate::reproduce::words::{digits, matrix, sum, word};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use code_bounds::LinearCodes;
use codes_linear::{Code, Field, LinearCode, families};
use itertools::iproduct;

const H: [&str; 3] = ["1000110211", "0101011021", "0011102101"];
const SENT: &str = "1220112012";
const RECEIVED: &str = "122011212";
const ERRORS: &str = "0000000200";

/// The right side of (10.1).
fn points(q: u64, r: usize) -> usize {
    ((q.pow(r as u32) - 1) / (q - 1)) as usize
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let claim = "(10.1): n₂(r, q) = (q^r − 1)/(q − 1), by a code and by the sphere bound";
    sheet.for_all(claim, iproduct!([2, 3, 4, 5, 7, 8, 9], 2..=3), |&(q, r)| {
        let (code, n) = (families::hamming(&Field::new(q)?, r)?, points(q, r));
        Ok(measure::linear(&code)? == format!("[{n}, {}, 3]", n - r)
            && LinearCodes::new(q)?.rao_packing(2, r)? == n)
    });
    let claim = "Theorem 10.1: (10.3) gives the least redundancy";
    sheet.for_all(claim, iproduct!([2, 3, 4], 3..=42), |&(q, n)| {
        let (code, r) = (families::sec(&Field::new(q)?, n)?, (1..n).find(|&r| points(q, r) >= n));
        let k = measure::dimension(&code)?;
        Ok(r == Some(n - k) && measure::distance(&code)? >= 3 && k == maximal_dimension(q, n, 3)?)
    });
    example(sheet)
}

fn example(sheet: &mut Sheet) -> Result<()> {
    let field = Field::new(3)?;
    sheet.check("the least redundancy at q = 3, n = 10", 3, 10 - maximal_dimension(3, 10, 3)?);
    let code = LinearCode::from_parity_check(matrix(&field, &H)?)?;
    sheet.check("the code of the printed H", "[10, 7, 3]", measure::linear(&code)?);
    sheet.holds("g′ is a code word", code.contains(&word(SENT)));

    let received = sum(&field, &word(SENT), &word(ERRORS));
    sheet.check("the received word v′", RECEIVED, digits(&received)).erratum(
        "1220112212",
        "One symbol of the ten is missing.",
        "The corrected word is g′ + e′, and has the printed syndrome.",
    );
    sheet.check("the syndrome of v′", "102", digits(&code.syndrome(&received)?));
    let decoded = code.decoder()?.decode(&received)?;
    let errors = received.iter().zip(decoded.codeword()).map(|(&v, &g)| field.sub(v, g));
    sheet.check("the error that the decoder finds", ERRORS, digits(&errors.collect::<Vec<_>>()));
    sheet.check("the decoded word", SENT, digits(decoded.codeword()));
    Ok(())
}
