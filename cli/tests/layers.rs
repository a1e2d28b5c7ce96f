//! The folders of `src` import downwards only, so they form no cycle.

use std::fs;
use std::path::{Path, PathBuf};

/// A folder may import those in the rows above its own.
const LAYERS: &[&[&str]] = &[
    &["text"],
    &["terminal", "map", "filter"],
    &["script"],
    &["input", "board"],
    &["analysis", "export"],
    &["commands"],
];

fn layer(folder: &str) -> usize {
    let found = LAYERS.iter().position(|row| row.contains(&folder));
    found.unwrap_or_else(|| panic!("`{folder}` is in no layer"))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    (fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path())
}

fn check(path: &Path, own: &str, depth: usize) {
    if path.is_dir() {
        return entries(path).for_each(|inner| check(&inner, own, depth + 1));
    }
    let (text, shown) = (fs::read_to_string(path).unwrap(), path.display());
    let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
    let to_root = "super::".repeat(depth + usize::from(!path.ends_with("mod.rs")));
    assert!(!code.contains(&to_root), "{shown} climbs out with `super`");
    for import in code.split("crate::").skip(1) {
        let other = import.split(|c: char| !c.is_alphanumeric()).next().unwrap();
        let is_allowed = other == own || layer(other) < layer(own);
        assert!(is_allowed, "{shown} imports `{other}`");
    }
}

#[test]
fn folders_import_only_lower_layers() {
    for path in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        match path.file_name().unwrap().to_str().unwrap() {
            "lib.rs" | "main.rs" => {}
            loose if path.is_file() => panic!("{loose} belongs in a folder"),
            folder => check(&path, folder, 0),
        }
    }
}
