//! The generator and the PAC, tested by compiling and running what is generated.

mod behaviour;
mod chips;
mod manual;
mod misuse;
mod mocks;
mod names;
mod output;
mod pac;
mod panics;
mod random;
mod reading;
mod schema;
mod snapshots;

use std::{fs, path::PathBuf};

use generator_tests::Scratch;
use regmap_gen::{Checked, Report, check, output::Output, rust, yaml};

/// Where scratch workspaces go.
const TMP: &str = env!("CARGO_TARGET_TMPDIR");

/// The name and path of each YAML file in a folder, counted from this package.
fn yaml_files(folder: &str) -> Vec<(String, PathBuf)> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "yaml")
    });
    let files: Vec<_> = paths
        .map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), path))
        .collect();
    assert!(!files.is_empty());
    files
}

/// Reads and checks a map's text.
fn load(name: &str, text: &str) -> Result<Checked, Report> {
    let mut report = Report::new();
    yaml::parse(name, text, &mut report)
        .and_then(|device| check(device, &mut report))
        .ok_or(report)
}

/// A map of `maps/`.
fn sample(name: &str) -> Checked {
    let text = fs::read_to_string(format!("maps/{name}.yaml")).unwrap();
    load(name, &text).unwrap()
}

/// Generates a map's crate as a member of the workspace.
fn write_crate(scratch: &Scratch, name: &str, device: &Checked) {
    let files = rust::emit(device, &rust::Options::new("cargo test").crate_name(name));
    let output = Output::new(scratch.path("crates").join(name), files);
    output.plan().unwrap().apply().unwrap();
}
