use super::bose_ray_chaudhuri::introduction::{TABLE_I, table_i};
use super::paper::{Report, Section};
use super::sheet::{Sheet, Status};
use super::*;

fn report(run: fn(&mut Sheet) -> Result<()>) -> Report {
    Report { paper: PAPERS[0], sheets: vec![Section::new("§1", "Test", run).fill()] }
}

fn statuses(report: &Report) -> Vec<Status> {
    report.rows().map(|(_, row)| row.status()).collect()
}

#[test]
fn a_falsified_printed_value_fails_the_run() {
    assert!(verdict(&[report(|sheet| table_i(sheet, &TABLE_I))]).is_ok());

    let falsified = report(|sheet| {
        let mut printed = TABLE_I;
        printed[2].2 += 1;
        table_i(sheet, &printed)
    });
    let mut output = Vec::new();
    print::json(&mut output, std::slice::from_ref(&falsified)).unwrap();
    let output = String::from_utf8(output).unwrap();
    let mismatch = output.lines().filter(|line| line.contains("mismatch")).exactly_one().unwrap();
    assert!(mismatch.contains("t = 2, n = 31") && mismatch.contains(r#""printed":"22""#));
    assert!(verdict(&[falsified]).is_err());
}

#[test]
fn an_erratum_excuses_only_the_misprint_that_it_lists() {
    let falsified = report(|sheet| {
        let printed = TABLE_I.map(|(t, n, k, rate)| (t, n, k, if k == 39 { "0.65" } else { rate }));
        table_i(sheet, &printed)
    });
    assert_eq!(falsified.count(Status::Mismatch), 1);
}

#[test]
fn an_erratum_must_be_both_needed_and_right() {
    let report = report(|sheet| {
        sheet.check("right", 1, 2).erratum(2, "reason", "evidence");
        sheet.check("wrongly corrected", 1, 3).erratum(2, "reason", "evidence");
        sheet.check("computed as printed", 1, 1).erratum(2, "reason", "evidence");
        sheet.check("not needed", 2, 2).erratum(2, "reason", "evidence");
        Ok(())
    });
    assert_eq!(statuses(&report)[0], Status::Erratum);
    assert_eq!(statuses(&report)[1..], [Status::Mismatch; 3]);
}

#[test]
fn a_counterexample_an_empty_range_and_an_error_are_mismatches() {
    let report = report(|sheet| {
        sheet.for_all("true", 0..3, |&case| Ok(case < 3));
        sheet.for_all("false", 0..3, |&case| Ok(case < 2));
        sheet.for_all("empty", 0..0, |_| Ok(true));
        sheet.for_all("error", 0..3, |_| bail!("no code"));
        bail!("no code")
    });
    assert_eq!(statuses(&report)[0], Status::Match);
    assert_eq!(statuses(&report)[1..], [Status::Mismatch; 4]);
}

#[test]
fn papers_are_found_by_unambiguous_prefixes() {
    for paper in PAPERS {
        assert_eq!(find_paper(paper.name).unwrap().name, paper.name);
    }
    assert_eq!(find_paper("Bose-R").unwrap().name, "bose-ray-chaudhuri-1960");
    assert_eq!(find_paper("g").unwrap().name, "griesmer-1960");
    for name in ["bose", "s", "", "hamming"] {
        assert!(find_paper(name).is_err(), "{name}");
    }
}

#[test]
fn a_measured_distance_ignores_what_the_code_assumes() -> Result<()> {
    use codes_linear::{Code, Distance, families};
    let hamming = measure::bare(&families::hamming(&codes_linear::Field::binary(), 3)?)?;
    let mislabelled = hamming.assume_distance(Distance::exactly(2))?;
    assert_eq!(mislabelled.distance(), Some(Distance::exactly(2)));
    assert_eq!(measure::distance(&mislabelled)?, 3);
    Ok(())
}
