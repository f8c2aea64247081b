use crate::{codes, json, refusal};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

/// A file with the matrix of a binary [300, 150] code, whose distance is out of reach.
fn hard_code() -> NamedTempFile {
    let bit = |i: u64| ["0 ", "1 "][(i.pow(3) % 1_000_003 % 2) as usize];
    let row = |row: u64| (0..300).map(|column| bit(row * 300 + column + 999)).collect::<String>();
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, (0..150).map(row).collect::<Vec<_>>().join("\n")).unwrap();
    file
}

fn assert_has_witness(report: &Value) {
    let weight = report["witness"].as_array().unwrap().iter().filter(|&symbol| symbol != 0).count();
    assert_eq!(report["upper"], weight);
}

#[test]
fn the_witness_is_a_code_word_of_the_least_weight() {
    for (recipe, distance) in
        [("qr(47)", 11), ("golay(11)", 5), ("bch(127, t=10)", 21), ("rs(255, 223)", 33)]
    {
        let report = json(&["distance", recipe, "--threads", "2"]);
        assert_eq!((&report["lower"], &report["upper"]), (&json!(distance), &json!(distance)));
        assert_has_witness(&report);
        let symbols: Vec<_> =
            report["witness"].as_array().unwrap().iter().map(Value::to_string).collect();
        let decoded = codes(&["decode", recipe, "--json"], symbols.join(" ")).json_lines();
        assert_eq!(decoded[0]["errors"], json!([]));
    }
}

#[test]
fn a_long_reed_solomon_code_needs_no_matrix() {
    let report = json(&["distance", "rs(60000, 59000, q=65536)"]);
    assert_eq!(report["lower"], 1001);
    assert_has_witness(&report);
}

#[test]
fn a_non_linear_code_has_a_closest_pair_and_the_zero_code_has_no_distance() {
    let report = json(&["distance", "nordstrom_robinson()"]);
    let word = |i: usize| report["closest_pair"][i].as_array().unwrap();
    assert_eq!(word(0).iter().zip(word(1)).filter(|(a, b)| a != b).count(), 6);
    assert_eq!(json(&["distance", "generator([[0,0,0]])"])["lower"], Value::Null);
}

#[test]
fn a_time_limit_gives_the_proven_interval() {
    let file = hard_code();
    let report = json(&["distance", file.path().to_str().unwrap(), "--time-limit", "0.2"]);
    assert!(report["lower"].as_u64() < report["upper"].as_u64());
    assert_has_witness(&report);
}

#[cfg(unix)]
#[test]
fn long_work_is_announced_and_ctrl_c_prints_what_is_proven() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let file = hard_code();
    let mut command = Command::new(env!("CARGO_BIN_EXE_codes"));
    command.args(["distance", "--json", "--threads", "1"]).arg(file.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let warning = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(warning.contains("Ctrl-C") && output.status.success(), "{warning}");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(report["lower"].as_u64() < report["upper"].as_u64());
}

#[test]
fn weights_print_as_a_table_as_json_and_as_a_plot() {
    let table = "weight  words\n     0  1\n     3  7\n     4  7\n     7  1\n";
    assert_eq!(codes(&["weights", "hamming(3)"], "").text(), table);
    let folder = tempfile::tempdir().unwrap();
    let plot = folder.path().join("weights.svg");
    let report = json(&["weights", "nordstrom_robinson()", "--plot", plot.to_str().unwrap()]);
    assert_eq!(report["weights"].as_array().unwrap().len(), 17);
    assert_eq!((&report["weights"][6], &report["weights"][8]), (&json!("112"), &json!("30")));
    assert!(std::fs::read_to_string(plot).unwrap().contains("Weights of nordstrom_robinson()"));
}

#[test]
fn hopeless_work_and_bad_limits_are_refused() {
    assert!(refusal(&["weights", "bch(1023, k=513)"]).contains("beyond the limit"));
    for limit in ["-1", "nan", "soon"] {
        assert!(refusal(&["distance", "hamming(3)", "--time-limit", limit]).contains("seconds"));
    }
    assert!(refusal(&["distance", "hamming(3)", "--threads", "0"]).contains("1..=1024"));
}
