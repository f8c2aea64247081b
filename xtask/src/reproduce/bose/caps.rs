use crate::reproduce::samples::maximal_dimension;
use crate::reproduce::words::{Word, list, patterns};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::{Context, Result};
use code_bounds::LinearCodes;
use codes_linear::{Code, Field, LinearCode, Matrix, families};
use itertools::Itertools;

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    binary(sheet)?;
    for q in [3, 5, 7, 9, 11] {
        let (code, printed) =
            (families::conic(&Field::new(q)?)?, format!("[{}, {}, 4]", q + 1, q - 2));
        sheet.check(format!("the conic over GF({q})"), printed, measure::linear(&code)?);
    }
    for q in [3, 5, 7] {
        sheet.check(format!("(11.5): n₃(3, {q}), by a complete search"), q + 1, largest_cap(q, 3)?);
    }
    for q in [3, 4, 5, 7, 8, 9] {
        let code = families::ovoid(&Field::new(q)?)?;
        let printed = format!("[{}, {}, 4]", q * q + 1, q * q - 3);
        sheet.check(format!("the elliptic quadric over GF({q})"), printed, measure::linear(&code)?);
    }
    sheet.check("n₃(4, 3), by a complete search", 3 * 3 + 1, largest_cap(3, 4)?);

    let ovoid = families::ovoid(&Field::new(3)?)?;
    sheet
        .check("the weights of the quadric's code at q = 3", 4, list(measure::weights(&ovoid)?))
        .erratum(
            "4, 5, 6, 7, 8, 9, 10",
            "Four is the least weight, not the weight of every word.",
            format!("The code has {}.", measure::spectrum(&ovoid)?),
        );
    Ok(())
}

fn binary(sheet: &mut Sheet) -> Result<()> {
    let field = Field::binary();
    let claim = "(11.2): n₃(r, 2) = 2^(r−1), by the points of odd weight and by Rao's bound";
    sheet.for_all(claim, 3..=8, |&r| {
        let points =
            (1..=r).step_by(2).flat_map(|weight| patterns(&field, r, weight)).collect_vec();
        let code = LinearCode::from_parity_check(Matrix::from_rows(&field, &points)?.transpose())?;
        let n = 1 << (r - 1);
        Ok(measure::linear(&code)? == format!("[{n}, {}, 4]", n - r)
            && LinearCodes::BINARY.rao_packing(3, r)? == n)
    });

    // The r with 2^(r−1) − slack ≥ n > 2^(r−2) − slack.
    let redundancy = |n: usize, slack| (2..=n).find(|r| 1 << (r - 1) >= n + slack).context("no r");
    let extended = families::secded(8)?;
    sheet.check("(11.4) at n = 8", redundancy(8, 1)?, 8 - measure::dimension(&extended)?).erratum(
        redundancy(8, 0)?,
        "Both ends are one too small: by (11.2), the range is 2^(r−1) ≥ n > 2^(r−2).",
        format!("The extended Hamming code measures {}.", measure::linear(&extended)?),
    );
    sheet.for_all("Theorem 11.1, so corrected, gives the least redundancy", 4..=72, |&n| {
        let code = families::secded(n)?;
        let k = measure::dimension(&code)?;
        Ok(code.length() - k == redundancy(n, 0)?
            && measure::distance(&code)? >= 4
            && k == maximal_dimension(2, n, 4)?)
    });
    Ok(())
}

/// The most points of PG(r − 1, q) with no three collinear.
fn largest_cap(q: u64, r: usize) -> Result<usize> {
    let field = Field::new(q)?;
    let points = families::simplex(&field, r)?.generator_matrix()?.transpose().to_rows();
    // A largest cap spans the space (Theorem 8.1), so it may as well hold the unit vectors.
    let mut cap = Matrix::identity(&field, r)?.to_rows();
    grow(&field, &mut cap, &points)
}

fn grow(field: &Field, cap: &mut Vec<Word>, points: &[Word]) -> Result<usize> {
    let fits = |point: &&Word| {
        let spans_plane =
            |(a, b)| Matrix::from_rows(field, &[a, b, *point]).is_ok_and(|m| m.rank() == 3);
        cap.iter().tuple_combinations().all(spans_plane)
    };
    let candidates = points.iter().filter(fits).cloned().collect_vec();
    let mut largest = cap.len();
    for (i, point) in candidates.iter().enumerate() {
        cap.push(point.clone());
        largest = largest.max(grow(field, cap, &candidates[i + 1..])?);
        cap.pop();
    }
    Ok(largest)
}
