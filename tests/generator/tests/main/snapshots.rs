//! Snapshots of generated code and of diagnostics. `cargo insta review` accepts changes.

use std::{fs, path::Path};

use generator_tests::maps::FOLDER;

use crate::{load, yaml_files};

fn snapshot(name: String, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

fn generated(map: &str, file: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(FOLDER).join(map).join(file)).unwrap()
}

#[test]
fn each_feature_gives_its_code() {
    for (map, _) in yaml_files("maps") {
        let block = fs::read_dir(Path::new(FOLDER).join(&map).join("blocks"))
            .unwrap()
            .next()
            .unwrap();
        snapshot(
            format!("code_{map}"),
            &generated(&map, block.unwrap().path()),
        );
    }
}

#[test]
fn each_shared_file_gives_its_code() {
    for (name, map, file) in [
        ("root", "instances", "mod.rs"),
        ("sizes", "wide", "runtime/chip.rs"),
        ("enums", "enums", "enums.rs"),
        ("defmt", "numbers", "defmt_impls.rs"),
        ("metadata", "origins", "metadata/tables.rs"),
    ] {
        snapshot(format!("file_{name}"), &generated(map, file));
    }
}

#[test]
fn each_fault_gives_its_diagnostics() {
    for (name, path) in yaml_files("faults") {
        let report = load(&format!("{name}.yaml"), &fs::read_to_string(path).unwrap()).unwrap_err();
        snapshot(format!("fault_{name}"), &report.to_string());
    }
}
