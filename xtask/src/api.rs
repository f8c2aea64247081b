//! The snapshot of the public API.

use crate::workspace::{LIBRARIES, cargo, output_of, root};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeSet;
use std::fs;

/// Check the public API against xtask/api
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Record additions. A removed or changed item still fails, since that breaks users' programs
    #[arg(long)]
    update: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (mut removed, mut added) = (0, 0);
    for library in LIBRARIES {
        let path = root().join("xtask/api").join(format!("{library}.txt"));
        let (snapshot, current) = (
            fs::read_to_string(&path).with_context(|| path.display().to_string())?,
            listing(library)?,
        );
        let [old, new] = [&snapshot, &current].map(|text| text.lines().collect::<BTreeSet<_>>());
        removed += old.difference(&new).inspect(|item| println!("- {item}")).count();
        added += new.difference(&old).inspect(|item| println!("+ {item}")).count();
        if args.update && old.is_subset(&new) {
            fs::write(&path, &current)?;
        }
    }
    ensure!(removed == 0, "{removed} released items are gone or changed");
    ensure!(
        added == 0 || args.update,
        "{added} items are new; record them with `cargo xtask api --update`"
    );
    println!("every released item is still there");
    Ok(())
}

/// Rustdoc's JSON is unstable, so `public-api` must be the version that reads this toolchain's.
fn listing(library: &str) -> Result<String> {
    let target = root().join("target/api");
    output_of(
        cargo(root())
            .env("RUSTC_BOOTSTRAP", "1")
            .args([
                "rustdoc",
                "--quiet",
                "--lib",
                "--all-features",
                "--package",
                library,
                "--target-dir",
            ])
            .arg(&target)
            .args(["--", "-Zunstable-options", "--output-format=json"]),
    )?;
    let json = target.join("doc").join(library.replace('-', "_")).with_extension("json");
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    // Of the automatic traits, only `Send` and `Sync` are promised.
    let is_noise = |line: &String| {
        ["::Freeze for", "Unpin for", "UnwindSafe for", "StructuralPartialEq"]
            .iter()
            .any(|name| line.contains(name))
    };
    Ok(api.items().map(|item| format!("{item}\n")).filter(|line| !is_noise(line)).collect())
}
