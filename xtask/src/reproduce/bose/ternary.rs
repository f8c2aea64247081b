use crate::reproduce::measure::{self, Protection};
use crate::reproduce::sheet::Sheet;
use crate::reproduce::words::{digits, list, matrix, sum};
use anyhow::Result;
use code_bounds::LinearCodes;
use codes_linear::{Code, Field, LinearCode, Matrix, families};
use itertools::Itertools;

/// (12.1).
const H: [&str; 6] = [
    "011111100000",
    "101122010000",
    "110221001000",
    "112012000100",
    "122101000010",
    "121212000001",
];
/// (12.2).
const G: [&str; 6] = [
    "100000022222",
    "010000202211",
    "001000220112",
    "000100221021",
    "000010211202",
    "000001212121",
];
/// (12.3).
const H1: [&str; 5] = ["01111110000", "10112201000", "11022100100", "11201200010", "12210100001"];
/// The second (12.4).
const H2: [&str; 5] = [
    "1111110000111110000",
    "01122010001220012111",
    "10221001002100211211",
    "12012000102012011121",
    "22101000010021211112",
];

pub(super) fn run(sheet: &mut Sheet) -> Result<()> {
    let field = Field::new(3)?;
    let h = twelve_points(sheet, &field)?;
    let h1 = eleven_points(sheet, &h)?;
    twenty_points(sheet, &h1)
}

fn protection(corrects: usize, detects: usize) -> Protection {
    Protection { corrects, detects }
}

fn twelve_points(sheet: &mut Sheet, field: &Field) -> Result<Matrix> {
    let mut h = matrix(field, &H)?;
    let as_printed = measure::linear(&LinearCode::from_parity_check(h.clone())?)?;
    let mut repairs = Vec::new();
    for entry in field.elements() {
        h.set(5, 5, entry)?;
        repairs.extend((measure::strength(&h)? == 5).then_some(entry));
    }
    sheet.check("row 6, column 6 of (12.1)", &H[5][5..6], list(repairs)).erratum(
        0,
        "The diagonal of the left half is zero throughout.",
        format!("As printed, the code is {as_printed}. Only 0 leaves no five columns dependent."),
    );
    h.set(5, 5, 0)?;

    let code = LinearCode::from_parity_check(h.clone())?;
    let as_printed = measure::linear(&LinearCode::from_generator(matrix(field, &G)?)?)?;
    let table = sheet.table("G of (12.2), from the corrected H", ["row", "entries"]);
    for (i, row) in code.generator_matrix()?.to_rows().iter().enumerate() {
        table.line([i + 1]);
        let cell = table.cell(G[i], digits(row));
        if G[i] == "000001212121" {
            let evidence = format!("As printed, G generates a {as_printed} code.");
            cell.erratum("000001212120", "The last entry inherits the fault in (12.1).", evidence);
        }
    }
    sheet.check("the code C", "[12, 6, 6]", measure::linear(&code)?);
    sheet.check("its weights", "6, 9, 12", list(measure::weights(&code)?));
    let golay = measure::spectrum(&families::golay(12)?)?;
    sheet.holds("`golay(12)` has the same weights", golay == measure::spectrum(&code)?);
    sheet.check(
        "Rao's bound on n₅(6, 3), which C meets",
        12,
        LinearCodes::new(3)?.rao_packing(5, 6)?,
    );
    for (t, detects) in [(2, 3), (1, 4), (0, 5)] {
        sheet.check(format!("C at t = {t}"), protection(t, detects), Protection::of(&code, t)?);
    }
    Ok(h)
}

fn eleven_points(sheet: &mut Sheet, h: &Matrix) -> Result<Matrix> {
    let h1 = h.select_rows(&[0, 1, 2, 3, 4])?.select_columns(&(0..11).collect_vec())?;
    sheet.check("H₁ of (12.3)", H1.join(" "), h1.to_rows().iter().map(|row| digits(row)).join(" "));
    sheet.check("the most columns of H₁ that are always independent", 4, measure::strength(&h1)?);
    let code = LinearCode::from_parity_check(h1.clone())?;
    sheet.check("the code C₁", "[11, 6, 5]", measure::linear(&code)?);
    sheet.check(
        "Rao's bound on n₄(5, 3), which C₁ meets",
        11,
        LinearCodes::new(3)?.rao_packing(4, 5)?,
    );
    sheet.check("the first use of C₁", protection(0, 2), Protection::of(&code, 2)?).erratum(
        protection(2, 2),
        "Detecting stands where correcting is meant.",
        "Every pattern of one or two errors is decoded; detection alone reaches four.",
    );
    for (t, detects) in [(1, 3), (0, 4)] {
        sheet.check(format!("C₁ at t = {t}"), protection(t, detects), Protection::of(&code, t)?);
    }
    Ok(h1)
}

fn twenty_points(sheet: &mut Sheet, h1: &Matrix) -> Result<()> {
    let (field, points) = (h1.field(), h1.transpose().to_rows());
    let sums = points[1..].iter().map(|point| sum(field, &points[0], point));
    let columns = points[1..].iter().cloned().chain(sums).collect_vec();
    let h2 = Matrix::from_rows(field, &columns)?.transpose();
    let table = sheet.table("H₂, from the points Pᵢ and P₀ + Pᵢ", ["row", "entries"]);
    for (i, row) in h2.to_rows().iter().enumerate() {
        table.line([i + 1]);
        let cell = table.cell(H2[i], digits(row));
        if H2[i] == "1111110000111110000" {
            cell.erratum(
                "11111100001111110000",
                "A 1 is missing, which leaves 19 entries.",
                "P₀ begins with 0, so the second half of this row repeats the first.",
            );
        }
    }
    sheet.check("the most columns of H₂ that are always independent", 3, measure::strength(&h2)?);
    let code = LinearCode::from_parity_check(h2)?;
    sheet.check("the code C₂", "[20, 15, 4]", measure::linear(&code)?);
    sheet.check("`cap20()`", "[20, 15, 4]", measure::linear(&families::cap20()?)?);
    let bounds = LinearCodes::new(3)?.packing(3, 5)?;
    sheet.holds(
        "20 ≤ n₃(5, 3) ≤ 26",
        *bounds.lower().value() >= 20 && *bounds.upper().value() <= 26,
    );

    let evidence = "Distance 4 cannot correct two errors. Every pattern was tried on the decoder.";
    sheet.check("the first use of C₂", protection(2, 1), Protection::of(&code, 1)?).erratum(
        protection(1, 2),
        "Detecting and correcting are exchanged.",
        evidence,
    );
    sheet.check("the second use of C₂", protection(3, 3), Protection::of(&code, 0)?).erratum(
        protection(0, 3),
        "Correcting stands where detecting is meant.",
        evidence,
    );
    Ok(())
}
