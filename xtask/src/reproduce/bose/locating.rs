use crate::reproduce::measure::{self, Protection};
use crate::reproduce::sheet::Sheet;
use crate::reproduce::words::{Word, digits, list, matrix, patterns, some_word};
use anyhow::{Context, Result};
use codes_bch::BchCode;
use codes_combinators::{LocatingCode, Recipe};
use codes_linear::gf_core::Extension;
use codes_linear::{Code, Field, LinearCode, Matrix};
use itertools::{Itertools, iproduct};

/// (14.1).
const H0: [&str; 3] = ["1001110", "0100111", "0011101"];
/// α³ + α² + 1 and θ⁶ + θ + 1. Neither is the Conway polynomial.
const MODULI: (u64, u64) = (0b1101, 0b100_0011);
/// 63·28 + C(63, 2)·28², for the 28 patterns of one or two errors in a sub-word.
const PATTERNS: usize = 1_532_916;
const RECIPE: &str = "locating(hamming(3), bch(63, t=2, q=8))";

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let (binary, octic) = (Field::binary(), Field::with_modulus(8, MODULI.0)?);
    let over_binary = Extension::between(&binary, &octic)?;
    let inner = LinearCode::from_parity_check(matrix(&binary, &H0)?)?;
    sheet.check("the errors that C₀ detects", 2, Protection::of(&inner, 0)?.detects);
    let powers = Matrix::from_fn(&octic, 1, 7, |_, i| octic.exp(i as u64))?;
    let expanded = powers.expand(&over_binary)?.to_rows();
    let claim = "H₀ of (14.1), from the powers of α";
    sheet.check(claim, H0.join(" "), expanded.iter().map(|row| digits(row)).join(" "));

    let outer = BchCode::builder(&octic, 63).modulus(MODULI.1).correcting(2)?;
    fields(sheet, &outer)?;
    let outer_checks = outer.power_matrix()?.expand(outer.extension())?;
    sheet.check("H* over GF(8)", "8×63", shape(&outer_checks));
    let of_checks = LinearCode::from_parity_check(outer_checks.clone())?;
    sheet.check("the code C*", "[63, 55, 5]", measure::linear(&of_checks)?);

    let checks = outer_checks.kronecker(&powers)?.expand(&over_binary)?;
    sheet.check("H* ⊗ H₀ over GF(2)", "24×441", shape(&checks));
    let code = LocatingCode::new(inner, outer)?;
    let is_same = measure::bare(&code)? == LinearCode::from_parity_check(checks.clone())?;
    sheet.holds("it checks the `LocatingCode` of C₀ and C*", is_same);
    let claim = "Q in Theorem 14.1, for the example";
    sheet.check(claim, 1 << checks.rank(), octic.order()).erratum(
        1 << H0.len(),
        "Q is q^(r₀), not q^r.",
        "The columns of H₀, which have r₀ entries, are the elements of GF(Q).",
    );
    promise(sheet, "the paper's code", &code)?;

    let claim = "the distinct syndromes of the permitted patterns";
    sheet.check(claim, PATTERNS, distinct_syndromes(&checks)?).erratum(
        63 * 7 + 63 * 62 / 2 * 7 * 7,
        "The proof calls them all different. They differ only if the damaged sub-words, or their \
         syndromes under H₀, do; and that is all that the theorem needs.",
        "The 28 patterns of a sub-word share 7 syndromes. Otherwise the code would correct them.",
    );
    Ok(())
}

pub(super) fn run_recipe(sheet: &mut Sheet) -> Result<()> {
    let code = RECIPE.parse::<Recipe>()?.build_locating()?.context("not a locating code")?;
    promise(sheet, &format!("`{RECIPE}`"), &code)
}

fn shape(matrix: &Matrix) -> String {
    format!("{}×{}", matrix.row_count(), matrix.column_count())
}

fn fields(sheet: &mut Sheet, outer: &BchCode) -> Result<()> {
    let (extension, theta) = (outer.extension(), outer.root_of_unity());
    let (small, large) = (extension.base(), extension.field());
    let over_binary = Extension::between(&Field::binary(), large)?;
    sheet.holds("θ is primitive", large.is_primitive(theta));
    sheet.check("the polynomial of θ", "x^6 + x + 1", over_binary.minimal_polynomial(theta));
    let alpha = large.pow(theta, 9);
    sheet.check("the polynomial of θ⁹", "x^3 + x^2 + 1", over_binary.minimal_polynomial(alpha));
    sheet.holds("θ⁹ is the α of H₀", extension.embed(small.generator()) == alpha);

    let in_subfield = (0..63).filter(|&i| extension.restrict(large.pow(theta, i)).is_some());
    sheet.check("the i with θ^i in GF(8)", list(0..7), list(in_subfield)).erratum(
        list((0..7).map(|i| 9 * i)),
        "The non-zero elements of the subfield are θ^(9i), not θ^i.",
        "θ is primitive in GF(64), so it lies in no subfield.",
    );
    let logs = extension.coordinates(large.pow(theta, 2)).into_iter().map(|a| small.log(a));
    let logs: Vec<u64> = logs.collect::<Option<_>>().context("a coordinate is zero")?;
    sheet.check("θ² over GF(8)", "α^3·θ + α^1", format!("α^{}·θ + α^{}", logs[1], logs[0]));
    Ok(())
}

/// Calls `visit` with the damaged sub-words and the wrong positions of each permitted pattern.
fn for_each_pattern(mut visit: impl FnMut(&[usize], &[usize])) {
    let binary = Field::binary();
    let places = |errors: Word| errors.iter().positions(|&bit| bit == 1).collect_vec();
    let within = (1..=2).flat_map(|weight| patterns(&binary, 7, weight)).map(places).collect_vec();
    let shifted = |block: usize| {
        within.iter().map(|places| places.iter().map(|i| 7 * block + i).collect_vec()).collect_vec()
    };
    let in_block = (0..63).map(shifted).collect_vec();
    for first in 0..63 {
        in_block[first].iter().for_each(|positions| visit(&[first], positions));
        for second in first + 1..63 {
            for (a, b) in iproduct!(&in_block[first], &in_block[second]) {
                visit(&[first, second], &[&a[..], b].concat());
            }
        }
    }
}

fn promise(sheet: &mut Sheet, name: &str, code: &LocatingCode) -> Result<()> {
    let parameters = format!("({}, {})", code.length(), measure::dimension(code)?);
    sheet.check(name, "(441, 417)", parameters);
    let (locator, mut word, mut located) = (code.locator()?, some_word(code)?, 0);
    for_each_pattern(|blocks, positions| {
        positions.iter().for_each(|&position| word[position] ^= 1);
        located += usize::from(locator.locate(&word).is_ok_and(|found| found == blocks));
        positions.iter().for_each(|&position| word[position] ^= 1);
    });
    let claim = format!("{name}: patterns located, of one or two errors in one or two sub-words");
    sheet.check(claim, PATTERNS, located);
    Ok(())
}

fn distinct_syndromes(checks: &Matrix) -> Result<usize> {
    let (columns, mut syndromes) = (checks.transpose(), Vec::new());
    let packed = (0..columns.row_count()).map(|i| columns.binary_row(i).map(|bits| bits[0]));
    let packed: Vec<u64> = packed.collect::<Option<_>>().context("H is not binary")?;
    for_each_pattern(|_, positions| {
        syndromes.push(positions.iter().fold(0, |s, &i| s ^ packed[i]))
    });
    Ok(syndromes.into_iter().sorted_unstable().dedup().count())
}
