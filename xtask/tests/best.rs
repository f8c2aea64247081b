//! The tasks that hunt for codes and check them.

use std::path::Path;
use std::process::Command;

/// Standard output after a success, and standard error after a failure.
fn xtask(line: &str, file: &Path) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.args(line.split(' ')).arg("--file").arg(file).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn file_of(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

#[test]
fn each_method_finds_a_code_that_the_families_lack() {
    for (method, q, goal) in [
        ("growth", 2, "18,9,6"),
        ("growth", 3, "14,7,6"),
        ("orbits", 2, "27,7,12"),
        ("orbits", 4, "12,6,6"),
        ("neighbours", 2, "28,13,8"),
        ("neighbours", 2, "53,10,22"),
        ("named", 5, "12,6,6"),
    ] {
        let file = file_of("");
        let line = format!("search {goal} --q {q} --methods {method} --max-n 12 --attempts 3000");
        let finds = xtask(&line, file.path()).unwrap();
        assert!(!finds.is_empty(), "{line}");
        assert_eq!(std::fs::read_to_string(&file).unwrap(), finds);
        xtask(&format!("best verify --q {q} --max-n 8"), file.path()).unwrap();
    }
}

#[test]
fn a_resumed_hunt_finds_what_an_unbroken_one_does() {
    let hunt = |file: &Path, start, attempts| {
        let line = format!(
            "search --q 3 --max-n 16 --methods growth --start {start} --attempts {attempts}"
        );
        xtask(&line, file).unwrap()
    };
    let (whole, parts) = (file_of(""), file_of(""));
    let (first, second) = (hunt(parts.path(), 1, 20), hunt(parts.path(), 21, 50));
    assert!(!second.is_empty());
    assert_eq!(hunt(whole.path(), 1, 70), first + &second);
}

#[test]
fn a_false_claim_fails_verification() {
    for line in ["2 17 9 6 qr(17)", "2 17 10 5 qr(17)", "2 11 6 5 golay(11)"] {
        let error = xtask("best verify --q 2 --max-n 8", file_of(line).path()).unwrap_err();
        assert!(error.contains(line.rsplit(' ').next().unwrap()), "{error}");
    }
}

#[test]
fn pruning_drops_what_is_implied_and_coverage_counts_cells() {
    let base = file_of("# heading\n2 46 23 11 shorten(qr(47), 1)\n2 47 24 11 qr(47)\n");
    xtask("best prune", base.path()).unwrap();
    assert_eq!(std::fs::read_to_string(&base).unwrap(), "# heading\n2  47  24 11  qr(47)\n");

    let table = file_of("n k lower upper\n7 4 3 3\n18 9 7 7\n");
    let coverage = format!("best coverage {}", table.path().display());
    assert!(xtask(&coverage, base.path()).unwrap().contains("1 of 2 cells, 50.0%"));
    assert_eq!(xtask(&format!("{coverage} --missing"), base.path()).unwrap(), "18,9,7\n");
}
