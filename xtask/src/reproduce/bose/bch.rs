use crate::reproduce::measure::{self, Protection};
use crate::reproduce::sheet::Sheet;
use crate::reproduce::words::list;
use anyhow::{Context, Result};
use codes_bch::BchCode;
use codes_linear::{Code, Field, LinearCode, Matrix, Polynomial};
use itertools::{Itertools, iproduct};

/// q, n, c and m.
type Design = (u64, usize, usize, usize);

/// The name of each example, its design, the rank of H, and the code.
const EXAMPLES: [(&str, Design, usize, &str); 4] = [
    ("a", (2, 63, 1, 6), 18, "[63, 45, 7]"),
    ("c", (2, 63, 1, 10), 27, "[63, 36, 11]"),
    ("e", (2, 21, 1, 4), 9, "[21, 12, 5]"),
    ("f", (3, 26, 12, 3), 7, "[26, 19, 4]"),
];

/// The code with the m zeros from α^c on.
fn bch(q: u64, n: usize, c: usize, m: usize) -> Result<BchCode> {
    Ok(BchCode::builder(&Field::new(q)?, n).first_root(c).designed_distance(m + 1)?)
}

/// H over GF(q).
fn checks(code: &BchCode) -> Result<Matrix> {
    Ok(code.power_matrix()?.expand(code.extension())?)
}

/// The rank over GF(q) of some rows of H, counted from 0.
fn rank_of_rows(code: &BchCode, rows: &[usize]) -> Result<usize> {
    Ok(code.power_matrix()?.select_rows(rows)?.expand(code.extension())?.rank())
}

fn power(code: &BchCode, exponent: usize) -> u32 {
    code.extension().field().pow(code.root_of_unity(), exponent as u64)
}

fn logarithm(code: &BchCode, element: Option<u32>) -> Result<usize> {
    (0..code.length()).find(|&e| Some(power(code, e)) == element).context("not a power of α")
}

fn minimal_polynomial(code: &BchCode, exponent: usize) -> Polynomial {
    code.extension().minimal_polynomial(power(code, exponent))
}

/// The exponents of α^e and its conjugates.
fn conjugates(code: &BchCode, exponent: usize) -> Result<String> {
    let roots = code.extension().conjugates(power(code, exponent));
    roots.into_iter().map(|root| logarithm(code, Some(root))).process_results(|logs| list(logs))
}

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let table = sheet.table("The examples", ["example", "q", "c", "m", "rank of H", "code"]);
    for (name, (q, n, c, m), rank, parameters) in EXAMPLES {
        let h = checks(&bch(q, n, c, m)?)?;
        table.line([format!("({name})"), q.to_string(), c.to_string(), m.to_string()]);
        table.cell(rank, h.rank());
        table.cell(parameters, measure::linear(&LinearCode::from_parity_check(h)?)?);
    }
    general(sheet);
    matrices(sheet)?;
    rule_for_rank(sheet)?;
    last_examples(sheet)
}

fn general(sheet: &mut Sheet) {
    let spaces = [(2, 15), (2, 21), (3, 13), (3, 26), (4, 15), (4, 17), (5, 24), (8, 9)];
    let cases =
        iproduct!(spaces, [1, 2, 5], 2..=4).map(|((q, n), c, m)| (q, n, c, m)).collect_vec();
    sheet.for_all("H has (P_m), so the distance is above m", &cases, |&&(q, n, c, m)| {
        let code = LinearCode::from_parity_check(checks(&bch(q, n, c, m)?)?)?;
        Ok(measure::distance(&code)? > m)
    });
    let claim = "(d): the rank is the degree of the factors of X^n − 1 with a root in (13.1)";
    sheet.for_all(claim, &cases, |&&(q, n, c, m)| {
        let code = bch(q, n, c, m)?;
        let extension = code.extension();
        let mut degrees = 0;
        for factor in Polynomial::cyclotomic_factors(code.field(), n)? {
            let lifted = factor.coefficients().iter().map(|&a| extension.embed(a)).collect_vec();
            let lifted = Polynomial::new(extension.field(), lifted)?;
            if (c..c + m).any(|exponent| lifted.evaluate(power(&code, exponent)) == 0) {
                degrees += factor.degree().unwrap_or(0);
            }
        }
        Ok(checks(&code)?.rank() == degrees)
    });
    let claim = "(b): the even powers add no rank, so R ≤ st";
    sheet.for_all(claim, iproduct!(4..=8, 1..=7), |&(s, t)| {
        let code = bch(2, (1 << s) - 1, 1, 2 * t)?;
        let rank = checks(&code)?.rank();
        Ok(rank <= s * t && rank == rank_of_rows(&code, &(0..2 * t).step_by(2).collect_vec())?)
    });
}

fn matrices(sheet: &mut Sheet) -> Result<()> {
    let (q, s) = (2u64, 6);
    let largest =
        (2..=63).rfind(|&m| bch(q, 63, 1, m).is_ok_and(|code| code.dimension() > Some(0)));
    sheet.check("the largest m at q = 2, s = 6", q - 2, largest.unwrap_or(0)).erratum(
        q.pow(s) - 2,
        "The limit q − 2 on m should be q^s − 2.",
        "As printed, it excludes every example in the section.",
    );

    let code = bch(2, 63, 1, 6)?;
    let h = code.power_matrix()?;
    let claim = "the exponent of α that ends the first row of H, in (a)";
    sheet.check(claim, 6 - 1, logarithm(&code, h.get(0, 62))?).erratum(
        63 - 1,
        "The row should end in (α^c)^(n−1), not (α^c)^(m−1).",
        "H is the transpose of H′, whose first column ends so.",
    );
    let claim = "(a): the exponent of α in row 62, column 6 of H′";
    sheet.check(claim, 6 * 2, logarithm(&code, h.get(5, 61))?).erratum(
        6 * 61 % 63,
        "(α⁶)² should be (α⁶)⁶¹.",
        "Every other entry of the row is a 61st power.",
    );

    let field = code.extension().field();
    let product = |gap: usize| {
        let pairs = iproduct!(0..6, 0..6).filter(|&(u, v)| u + gap <= v);
        let factors = pairs.map(|(u, v)| field.sub(power(&code, u), power(&code, v)));
        factors.fold(1, |product, factor| field.mul(product, factor))
    };
    let verdict = |is_zero| if is_zero { "zero" } else { "not zero" };
    let is_singular = h.select_columns(&[0, 1, 2, 3, 4, 5])?.rank() < 6;
    let claim = "det M for the first six columns, in (a)";
    sheet.check(claim, verdict(product(0) == 0), verdict(is_singular)).erratum(
        verdict(product(1) == 0),
        "The product runs over u < v, not u ≤ v.",
        "A factor with u = v is zero, yet M has full rank.",
    );
    sheet.check(
        "(a): the rank without columns 2, 4 and 6 of H′",
        18,
        rank_of_rows(&code, &[0, 2, 4])?,
    );
    sheet.check("(c): the rank of the column of α⁹", 3, rank_of_rows(&bch(2, 63, 1, 10)?, &[8])?);
    Ok(())
}

fn rule_for_rank(sheet: &mut Sheet) -> Result<()> {
    let code = bch(2, 63, 1, 10)?;
    let (field, beta) = (code.extension().field(), power(&code, 9));
    let returns = |exponent: u64| field.pow(beta, exponent) == beta;
    let degree = minimal_polynomial(&code, 9).degree().unwrap_or(0);
    sheet
        .check("(d): the index v of α⁹", (2..64).find(|&v| returns(v)).unwrap_or(0), degree)
        .erratum(
            (1..7).find(|&v| returns(1 << v)).unwrap_or(0),
            "The index is the least v with β^(q^v) = β, not with β^v = β.",
            format!("The minimal polynomial of α⁹ is {}.", minimal_polynomial(&code, 9)),
        );

    let order = field.multiplicative_order(code.root_of_unity()).unwrap_or(0);
    let evidence = "As printed, the polynomial is a power of X − 1, and α is no root of it.";
    sheet.check("(d): the power of X in the remark on (a)", 64, order).erratum(
        63,
        "X^(2^6) − 1 should be X^(2^6 − 1) − 1.",
        evidence,
    );
    sheet.check("(d): the power of X in the rule, at q = 2, s = 6", 32, order).erratum(
        63,
        "X^(p^(s−1)) − 1 should be X^(q^s − 1) − 1.",
        evidence,
    );
    Ok(())
}

fn last_examples(sheet: &mut Sheet) -> Result<()> {
    let code = bch(2, 21, 1, 4)?;
    sheet.check(
        "(e): the exponents of the roots of φ₁",
        "1, 2, 4, 8, 16, 11",
        conjugates(&code, 1)?,
    );
    sheet.check("(e): the exponents of the roots of φ₂", "3, 6, 12", conjugates(&code, 3)?);
    sheet.check("(e): α⁶⁴ as a power of α", 0, logarithm(&code, Some(power(&code, 64)))?).erratum(
        1,
        "α⁶⁴ = α²² is α, not 1.",
        "α has order 21, and the conjugates must return to α.",
    );

    let code = bch(3, 26, 12, 3)?;
    sheet.check("(f): the exponents of the roots of φ₁", "12, 10, 4", conjugates(&code, 12)?);
    sheet.check("(f): the exponents of the roots of φ₂", "14, 16, 22", conjugates(&code, 14)?);
    let root = code.extension().restrict(power(&code, 13)).context("α¹³ is not in GF(3)")?;
    sheet.check("(f): α¹³", 2, root);
    sheet.check("(f): the code", Protection { corrects: 1, detects: 2 }, Protection::of(&code, 1)?);
    Ok(())
}
