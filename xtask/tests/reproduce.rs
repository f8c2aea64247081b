//! The command line of `cargo xtask reproduce`, on its quickest paper. `.ci/run` reproduces all five.

use serde_json::Value;
use std::process::{Command, Output};

fn reproduce(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_xtask")).arg("reproduce").args(args).output().unwrap()
}

#[test]
fn json_holds_a_row_for_each_claim() {
    let output = reproduce(&["bose-ray", "--json"]);
    assert!(output.status.success());
    let text = String::from_utf8(output.stdout).unwrap();
    let rows: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for row in &rows {
        assert_eq!(row["paper"], "bose-ray-chaudhuri-1960");
        assert_eq!(row["status"] == "match", row["printed"] == row["computed"], "{row}");
    }
    let rate = rows.iter().find(|row| row["claim"] == "§1: Table I, t = 4, n = 63: R").unwrap();
    assert_eq!([&rate["printed"], &rate["computed"], &rate["status"]], ["0.64", "0.62", "erratum"]);
}

#[test]
fn bad_usage_is_refused_with_the_choices() {
    for (args, hint) in [
        (&["bose"][..], "bose-ray-chaudhuri-1960, bose-1966"),
        (&["hamming"], "griesmer-1960"),
        (&["griesmer", "--write"], "cannot be used with"),
    ] {
        let output = reproduce(args);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(hint), "{args:?}");
    }
}
