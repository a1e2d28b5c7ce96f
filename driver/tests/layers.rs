//! The modules of `src` import downwards only, so they form no cycle.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may import those before it.
const ORDER: &str = "units path math field modes error pll engine port filters states tuning gain \
                     calibration auxiliary radio asynch files";

/// What the crate's root hands on from the first of them, and any later one may name from there.
const VOCABULARY: &str = "Celsius Millicelsius Decibels Hertz Millivolts Samples Path Duplex State Error Fault \
                          Operation Refusal";

fn rank(name: &str) -> Option<usize> {
    ORDER.split(' ').position(|module| module == name)
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    (fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path())
}

fn check(path: &Path, own: usize) {
    if path.is_dir() {
        return entries(path).for_each(|inner| check(&inner, own));
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim().starts_with("//"));
    for import in code.collect::<String>().split("crate::").skip(1) {
        let names = match import.strip_prefix('{') {
            Some(list) => list.split('}').next().unwrap(),
            None => import.split([':', ';', '(', ',', ')']).next().unwrap(),
        };
        for name in names.split(',').map(str::trim).filter(|it| !it.is_empty()) {
            let is_lower = rank(name).is_some_and(|rank| rank <= own);
            let is_allowed = is_lower || VOCABULARY.split(' ').any(|word| word == name);
            assert!(is_allowed, "{} imports `{name}`", path.display());
        }
    }
}

#[test]
fn modules_import_only_lower_ones() {
    for path in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        match path.file_stem().unwrap().to_str().unwrap() {
            // Nothing imports the readers of files.
            "lib" | "files" => {}
            name => check(
                &path,
                rank(name).unwrap_or_else(|| panic!("{name} has no rank")),
            ),
        }
    }
}
