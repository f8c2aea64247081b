//! Runs the `console` transcripts of the manual.
//!
//! The commands of one page share a directory. Both output streams are compared, and `[..]` in a line,
//! or a line `...`, matches anything.

use snapbox::{Assert, Data};
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let entries =
        |folder| fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let readmes = entries("crates").chain([root.clone()]).map(|folder| folder.join("README.md"));
    readmes
        .chain(entries("docs").filter(|path| path.extension().is_some_and(|end| end == "md")))
        .collect()
}

#[test]
fn transcripts_are_what_the_command_prints() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_codes")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages() {
        let (text, directory) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
        for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .env("PATH", &path)
                .current_dir(&directory);
            let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            println!("{}: {command}", page.display());
            Assert::new()
                .normalize_paths(false)
                .eq(printed.trim_end(), Data::text(expected.trim_end()));
            count += 1;
        }
    }
    assert!(count > 20);
}

#[test]
fn every_recipe_is_in_the_manual() {
    let page = include_str!("../../../../docs/recipes.md");
    for form in codes_combinators::RecipeForm::all() {
        assert!(
            page.contains(&format!("| `{form}` | {} |", form.summary())),
            "| `{form}` | {} |",
            form.summary()
        );
    }
}

#[test]
fn every_rust_example_is_compiled() {
    let compiled = include_str!("../../../../xtask/src/lib.rs");
    for page in pages().iter().filter(|page| fs::read_to_string(page).unwrap().contains("```rust"))
    {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(compiled.contains(&format!("{name}\"")), "xtask/src/lib.rs does not list {name}");
    }
}
