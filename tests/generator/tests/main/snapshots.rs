//! Snapshots of generated code and of diagnostics. `cargo insta review` accepts changes.

use std::{fs, path::Path};

use generator_tests::maps::FOLDER;
use regmap_gen::{Report, svd, yaml};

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
        let blocks = fs::read_dir(Path::new(FOLDER).join(&map).join("blocks")).unwrap();
        let mut blocks: Vec<_> = blocks.map(|entry| entry.unwrap().path()).collect();
        blocks.sort();
        let code: String = blocks.iter().map(|path| generated(&map, path)).collect();
        snapshot(format!("code_{map}"), &code);
    }
}

#[test]
fn each_shared_file_gives_its_code() {
    for (name, map, file) in [
        ("root", "instances", "mod.rs"),
        ("sizes", "wide", "runtime/chip.rs"),
        ("interfaces", "framing", "runtime/chip.rs"),
        ("enums", "enums", "enums.rs"),
        ("defmt", "numbers", "defmt_impls.rs"),
        ("metadata", "origins", "metadata/tables.rs"),
    ] {
        snapshot(format!("file_{name}"), &generated(map, file));
    }
}

#[test]
fn each_map_comes_back_from_its_svd_and_its_yaml() {
    for (name, _) in yaml_files("maps") {
        let original = crate::sample(&name);
        let mut report = Report::new();
        let text = svd::write(&original, "test");
        let from_svd = regmap_gen::load_bytes(&name, text.as_bytes(), &mut report);
        assert_eq!(report.to_string(), "");
        let again = load(&name, &yaml::write(&from_svd.unwrap(), "test")).unwrap();
        assert_eq!(again, original);
    }
}

#[test]
fn each_fault_gives_its_diagnostics() {
    for (name, path) in yaml_files("faults") {
        let report = load(&format!("{name}.yaml"), &fs::read_to_string(path).unwrap()).unwrap_err();
        snapshot(format!("fault_{name}"), &report.to_string());
    }
}
