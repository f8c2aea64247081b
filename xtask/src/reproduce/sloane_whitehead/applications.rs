use super::cosets::{CosetUnion, lambda};
use super::family::seed_size;
use crate::reproduce::words::Word;
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use codes_combinators::families::{distance7, reed_muller, sloane_whitehead};
use codes_combinators::{extend, plotkin, shorten};
use codes_linear::{BigUint, Code, Field, LinearCode, Matrix, families};
use itertools::{Itertools, iproduct};
use num_integer::binomial;

/// The first and last length, and λ.
const DISTANCE_7: [(usize, usize, &str); 3] = [(32, 32, "9/4"), (40, 40, "19/16"), (41, 47, "9/8")];

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    reed_muller_codes(sheet);
    sheet.for_all("the shortened Golay codes are (n, 2^(n−11), 7)", 17..=23, |&n| {
        let code = shorten(families::golay(23)?, 23 - n)?;
        Ok(measure::linear(&code)? == format!("[{n}, {}, 7]", n - 11))
    });

    let table = sheet.table("The codes (n, λ·2^(n−17), 7)", ["n", "λ", "distance"]);
    for (first, last, printed) in DISTANCE_7 {
        for n in first..=last {
            let union = cosets(n)?;
            table.line([n]);
            table.cell(printed, lambda(&union.size(), n - 17));
            table.cell(7, union.distance()?);
        }
    }
    sheet.for_all(
        "from 33 to 39, the distance is 7 but the size is below 2^(n−16)",
        33..=39,
        |&n| {
            let union = cosets(n)?;
            Ok(union.distance()? == 7 && union.size() < BigUint::from(1u32) << (n - 16))
        },
    );

    let longest = plotkin(families::golay(23)?, extend(sloane_whitehead(22)?)?)?;
    sheet
        .check("the greatest length from the Golay codes that are named", 47, longest.length())
        .erratum(
            46,
            "The list of parts stops at length 23. Length 47 needs the extended Golay code too.",
            format!(
                "With the {} code and one position deleted, λ is {} at length 47.",
                measure::linear(&families::golay(24)?)?,
                lambda(&cosets(47)?.size(), 47 - 17)
            ),
        );
    Ok(())
}

/// The first part is a (17, 36, 8) code or its puncture up to length 33, and then a Golay code.
fn cosets(length: usize) -> Result<CosetUnion> {
    let (code, half) = (distance7(length)?, length.div_ceil(2));
    match length {
        32 => CosetUnion::of(&code, 0, 36),
        33 => CosetUnion::of(&code, 0, 36 * seed_size(half - 1)?),
        _ => CosetUnion::of(&code, half - 11 - length % 2, seed_size(half - 1)?),
    }
}

/// The values of the polynomials of degree up to r in m variables. Position i is the point whose
/// coordinates are the bits of i.
fn by_polynomials(r: usize, m: usize) -> Result<LinearCode> {
    let monomials = (0..1usize << m).filter(|variables| variables.count_ones() as usize <= r);
    let values = |variables: usize| -> Word {
        (0..1 << m).map(|point| (point & variables == variables).into()).collect()
    };
    Ok(LinearCode::from_generator(Matrix::from_rows(
        &Field::binary(),
        &monomials.map(values).collect_vec(),
    )?)?)
}

fn reed_muller_codes(sheet: &mut Sheet) {
    let cases = iproduct!(0..6, 1..=6).filter(|(r, m)| r < m).collect_vec();
    let claim = "RM(r, m) ⊕ RM(r + 1, m) is RM(r + 1, m + 1), by polynomials and by `reed_muller`";
    sheet.for_all(claim, &cases, |&&(r, m)| {
        let joined = measure::bare(&plotkin(by_polynomials(r, m)?, by_polynomials(r + 1, m)?)?)?;
        Ok(joined == by_polynomials(r + 1, m + 1)?
            && joined == measure::bare(&reed_muller(r + 1, m + 1)?)?)
    });
    let short = cases.iter().filter(|(_, m)| *m <= 5);
    sheet.for_all("it has the stated k, and distance 2^(m−r)", short, |&&(r, m)| {
        let k: usize = (0..=r + 1).map(|i| binomial(m + 1, i)).sum();
        let printed = format!("[{}, {k}, {}]", 2 << m, 1 << (m - r));
        Ok(measure::linear(&reed_muller(r + 1, m + 1)?)? == printed)
    });
}
