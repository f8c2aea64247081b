use super::{beats_linear, is_cyclic};
use crate::reproduce::words::{Word, shifts, word_set};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_combinators::families::{conference, nordstrom_robinson};
use codes_combinators::{SharedCode, puncture, shorten_at};
use codes_linear::{Field, families};
use itertools::chain;
use std::collections::BTreeSet;
use std::sync::Arc;

const PRIMES: [usize; 8] = [5, 13, 17, 29, 37, 41, 53, 101];

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let table = sheet.table("Theorem 3", ["m", "code"]);
    for prime in PRIMES {
        let m = prime / 4;
        table.line([m]);
        let printed = format!("({}, {}, {})", 4 * m + 1, 8 * m + 4, 2 * m);
        table.cell(printed, measure::listed(&conference(prime)?)?);
    }
    sheet.for_all("each is cyclic: the constants, and the shifts of a and b", PRIMES, |&prime| {
        let code = conference(prime)?;
        Ok(is_cyclic(&code, 1)? && word_set(&code)? == by_definition(prime)?)
    });

    let parity: SharedCode = Arc::new(families::parity(&Field::binary(), 5)?);
    let shortened = shorten_at(nordstrom_robinson()?, &[0, 1, 2])?;
    sheet.for_all(
        "at m = 1 and 3, another code has more words",
        [(5, parity), (13, shortened)],
        |(p, other)| {
            let code = conference(*p)?;
            Ok(other.length() == *p
                && measure::distance(other)? >= measure::distance(&code)?
                && word_set(other)?.len() > word_set(&code)?.len())
        },
    );
    let punctured = puncture(conference(17)?, 1)?;
    sheet.check("the code for m = 4, punctured", "(16, 36, 7)", measure::listed(&punctured)?);
    sheet.for_all(
        "no group code has 36 words at (17, 8) or (16, 7)",
        [(17, 8), (16, 7)],
        |&(n, d)| beats_linear(n, &36u32.into(), d),
    );
    sheet.for_all("nor as many as the code, for the larger m above", &PRIMES[3..], |&&prime| {
        let code = conference(prime)?;
        beats_linear(prime, &word_set(&code)?.len().into(), measure::distance(&code)?)
    });
    Ok(())
}

fn by_definition(prime: usize) -> Result<BTreeSet<Word>> {
    let field = Field::new(prime as u64)?;
    let marks = |parity| -> Word {
        field.elements().map(|i| field.log(i).is_some_and(|log| log % 2 == parity).into()).collect()
    };
    Ok(chain!([vec![0; prime], vec![1; prime]], shifts(&marks(0), 1), shifts(&marks(1), 1))
        .collect())
}
