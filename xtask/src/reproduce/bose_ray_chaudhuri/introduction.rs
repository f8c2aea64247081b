use super::{odd_exponents, power_rows};
use crate::reproduce::samples::{self, small_codes};
use crate::reproduce::words::{digits, patterns, some_word, sum, word};
use crate::reproduce::{measure, sheet::Sheet};
use anyhow::Result;
use code_bounds::LinearCodes;
use codes_bch::BchCode;
use codes_linear::gf_core::Cosets;
use codes_linear::linalg_gf::Vector;
use codes_linear::{Code, Decoder, Field, LinearCode, SyndromeDecoder, families};
use itertools::{Itertools, iproduct};
use num_integer::binomial;
use rand::RngExt;

/// t, n, k and the rate R.
type TableLine = (usize, usize, usize, &'static str);

pub(in crate::reproduce) const TABLE_I: [TableLine; 12] = [
    (1, 15, 11, "0.73"),
    (2, 15, 7, "0.47"),
    (2, 31, 21, "0.68"),
    (2, 63, 51, "0.81"),
    (2, 127, 113, "0.89"),
    (3, 15, 5, "0.33"),
    (3, 31, 16, "0.52"),
    (3, 63, 45, "0.71"),
    (3, 127, 106, "0.83"),
    (4, 63, 39, "0.64"),
    (4, 127, 99, "0.78"),
    (5, 127, 92, "0.72"),
];

/// At n = 31: t, the k that Varshamov's inequality allows, and the k of this paper.
const AT_LENGTH_31: [(usize, usize, usize); 2] = [(2, 18, 21), (3, 13, 16)];

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let binary = Field::binary();
    let (a, b) = (Vector::new(&binary, &word("110011"))?, Vector::new(&binary, &word("101001"))?);
    sheet.check("γ₁ + γ₂", "011010", digits(&a.add(&b)?.to_vec()));
    sheet.check("w(γ₁)", 4, a.weight());
    sheet.check("w(γ₂)", 3, b.weight());
    sheet.check("d(γ₁, γ₂)", 3, a.distance(&b)?);
    slepian(sheet)?;
    varshamov(sheet)?;
    table_i(sheet, &TABLE_I)?;
    codes_of_table_i(sheet);
    Ok(())
}

fn slepian(sheet: &mut Sheet) -> Result<()> {
    let (binary, codes) = (Field::binary(), small_codes(2, 9)?);
    sheet.for_all("Slepian's decoder corrects exactly the coset leaders", &codes, |&code| {
        let (decoder, sent) = (SyndromeDecoder::complete(code)?, some_word(code)?);
        let mut corrected = Vec::new();
        for errors in (0..=9).flat_map(|weight| patterns(&binary, 9, weight)) {
            if decoder.decode(&sum(&binary, &sent, &errors))?.codeword() == sent {
                corrected.push(errors);
            }
        }
        Ok(corrected.iter().sorted().eq(decoder.coset_leaders()?.iter().sorted()))
    });
    sheet.for_all("Lemma 1: t errors are corrected just if d ≥ 2t + 1", &codes, |&code| {
        let leaders = SyndromeDecoder::complete(code)?.coset_leaders()?;
        let all_lead = |&t: &usize| patterns(&binary, 9, t).all(|errors| leaders.contains(&errors));
        Ok((1..=9).take_while(all_lead).count() == (measure::distance(code)? - 1) / 2)
    });
    Ok(())
}

/// The largest k that satisfies (1), given the order of the sum S in each term.
fn largest_dimension(n: usize, orders: &[usize]) -> usize {
    let satisfies = |&k: &usize| {
        let sphere = |order| (0..=order).map(|i| binomial(n - k, i)).sum::<usize>();
        let terms = orders.iter().enumerate().map(|(i, &order)| binomial(k - 1, i) * sphere(order));
        (terms.sum::<usize>() as u64) < 1 << (n - k)
    };
    (1..n).rfind(satisfies).unwrap_or(0)
}

fn varshamov(sheet: &mut Sheet) -> Result<()> {
    let allowed = |n, t| LinearCodes::BINARY.varshamov_dimension(n, 2 * t + 1);
    for (t, varshamov, ours) in AT_LENGTH_31 {
        sheet.check(format!("k from (1) at n = 31, t = {t}"), varshamov, allowed(31, t)?);
        let code = BchCode::builder(&Field::binary(), 31).correcting(t)?;
        sheet.check(
            format!("k of this paper at n = 31, t = {t}"),
            ours,
            measure::dimension(&code)?,
        );
    }
    sheet
        .check("(1) at n = 31, t = 2", largest_dimension(31, &[2, 1, 1, 0]), allowed(31, 2)?)
        .erratum(
            largest_dimension(31, &[3, 2, 1, 0]),
            "The orders 2^(t−1) and 2^(t−2) of the first two sums should be 2t − 1 and 2t − 2.",
            "Only the corrected orders give the k that the paper itself derives from (1).",
        );
    sheet.for_all("a code has the k of (1), for n ≤ 31", iproduct!(7..=31, 1..=3), |&(n, t)| {
        let promised = largest_dimension(n, &(0..2 * t).rev().collect_vec());
        let code = families::greedy(&Field::binary(), n, 2 * t + 1)?;
        Ok(promised == allowed(n, t)?
            && measure::dimension(&code)? >= promised
            && measure::distance(&code)? > 2 * t)
    });
    Ok(())
}

pub(in crate::reproduce) fn table_i(sheet: &mut Sheet, printed: &[TableLine]) -> Result<()> {
    let table = sheet.table("Table I", ["t", "n", "k", "R"]);
    for &(t, n, printed_k, printed_rate) in printed {
        let k = n - power_rows(&Field::new(n as u64 + 1)?, odd_exponents(t))?.rank();
        let rate = k as f64 / n as f64;
        table.line([t, n]);
        table.cell(printed_k, k);
        let cell = table.cell(printed_rate, format!("{rate:.2}"));
        if (t, n, printed_rate) == (4, 63, "0.64") {
            cell.erratum(
                "0.62",
                "The rate does not fit the k and n of its own row.",
                format!("R(6, 4) is {}, and {k}/{n} = {rate:.3}.", n - k),
            );
        }
    }
    Ok(())
}

fn codes_of_table_i(sheet: &mut Sheet) {
    let (binary, cases) = (Field::binary(), TABLE_I.map(|(t, n, ..)| (t, n)));
    let checks = |t, n| power_rows(&Field::new(n as u64 + 1)?, odd_exponents(t));
    sheet.for_all("Table I: each rank is the size of the cyclotomic cosets", cases, |&(t, n)| {
        let cosets = Cosets::new(&binary, n)?;
        let zeros = odd_exponents(t).flat_map(|exponent| cosets.of(exponent)).unique().count();
        Ok(checks(t, n)?.rank() == zeros)
    });
    sheet.for_all("Table I: each code has distance above 2t", cases, |&(t, n)| {
        Ok(measure::distance(&LinearCode::from_parity_check(checks(t, n)?)?)? > 2 * t)
    });
    let claim = "Table I: each is a `BchCode`, and corrects 200 random patterns of t errors";
    sheet.for_all(claim, cases, |&(t, n)| {
        let code = BchCode::builder(&binary, n).correcting(t)?;
        let (decoder, sent, mut random) = (code.decoder()?, some_word(&code)?, samples::random());
        let corrects = (0..200).all(|_| {
            let mut received = sent.clone();
            let places = std::iter::repeat_with(|| random.random_range(0..n)).unique().take(t);
            places.for_each(|place| received[place] ^= 1);
            decoder.decode(&received).is_ok_and(|decoded| decoded.codeword() == sent)
        });
        Ok(corrects && measure::bare(&code)? == LinearCode::from_parity_check(checks(t, n)?)?)
    });
}
