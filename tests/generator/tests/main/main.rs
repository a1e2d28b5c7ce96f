//! The generator and the PAC, tested by compiling and running what is generated.

mod behaviour;
mod manual;
mod misuse;
mod names;
mod output;
mod pac;
mod panics;
mod random;
mod reading;
mod schema;
mod snapshots;

use std::{fs, path::PathBuf};

use regmap_gen::{Checked, Report, check, yaml};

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
