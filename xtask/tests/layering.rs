//! A crate depends only on the crates before it.

use serde_json::Value;
use std::process::Command;

const LAYERS: [&str; 7] = [
    "gf-core",
    "linalg-gf",
    "codes-linear",
    "codes-bch",
    "codes-combinators",
    "code-bounds",
    "codes-cli",
];

fn published_packages() -> Vec<Value> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    packages.iter().filter(|package| package["publish"].is_null()).cloned().collect()
}

fn layer(package: &Value) -> usize {
    let name = &package["name"];
    LAYERS.iter().position(|layer| name == layer).unwrap_or_else(|| panic!("{name} has no layer"))
}

fn local_dependencies(package: &Value) -> impl Iterator<Item = &Value> {
    package["dependencies"].as_array().unwrap().iter().filter(|entry| entry["path"].is_string())
}

#[test]
fn crates_depend_only_on_earlier_layers() {
    let packages = published_packages();
    assert!(!packages.is_empty());
    for package in &packages {
        let own = layer(package);
        for dependency in local_dependencies(package) {
            assert!(layer(dependency) < own, "{} uses {}", package["name"], dependency["name"]);
        }
    }
}
