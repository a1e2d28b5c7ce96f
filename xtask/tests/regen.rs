//! `cargo xtask regen`, run in a checkout that has only a small map.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::SystemTime,
};

use tempfile::TempDir;

const HEAD: &str = "format: 1\ndevice: { name: chip, register_bits: 8, address_bits: 8 }\n";
const LED: &str = "block: led\nregisters: [{ address: 1, name: level, reset: 0 }]\n";
const FAN: &str = "block: fan\nregisters: [{ address: 2, name: speed, reset: 0 }]\n";
const CORE: &str = "blocks: [{ block: rx, registers: [{ address: 4, name: rate, reset: 0 }] }]\n";
const CORE_MAP: &str = "fpga/axi_ad9361.yaml";
const LED_CODE: &str = "pac/src/generated/blocks/led.rs";
const FAN_CODE: &str = "pac/src/generated/blocks/fan.rs";

struct Checkout(TempDir);

impl Checkout {
    /// A checkout whose generated files are up to date.
    fn new() -> Self {
        let checkout = Self(tempfile::tempdir().unwrap());
        for (path, text) in [
            ("regmap/device.yaml", HEAD),
            ("regmap/led.yaml", LED),
            ("regmap/fan.yaml", FAN),
            ("pac/src/lib.rs", "mod generated;"),
            (CORE_MAP, &format!("{HEAD}{CORE}")),
        ] {
            checkout.write(path, text);
        }
        checkout.regen(&[]).unwrap();
        checkout
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), contents).unwrap();
    }

    /// What the command printed, as an error if it failed.
    fn regen(&self, options: &[&str]) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        command.env("CARGO_MANIFEST_DIR", self.path("xtask"));
        let output = command.arg("regen").args(options).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let text = text.replace('\\', "/");
        if output.status.success() {
            Ok(text)
        } else {
            Err(text)
        }
    }

    fn files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let mut files = BTreeMap::new();
        let mut folders = vec![self.0.path().to_owned()];
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder)
                .unwrap()
                .map(|entry| entry.unwrap().path())
            {
                if path.is_dir() {
                    folders.push(path);
                } else {
                    let name = path.strip_prefix(self.0.path()).unwrap().to_owned();
                    files.insert(name, fs::read(path).unwrap());
                }
            }
        }
        files
    }

    fn modified(&self, path: &str) -> SystemTime {
        fs::metadata(self.path(path)).unwrap().modified().unwrap()
    }
}

#[test]
fn two_checkouts_get_the_same_files_and_each_names_the_command() {
    let files = Checkout::new().files();
    assert!(files == Checkout::new().files());
    assert!(files.contains_key(Path::new("pac/ad9364.svd")));
    for (path, contents) in files {
        let is_source = path.extension().unwrap() == "yaml" || path.ends_with("lib.rs");
        let text = String::from_utf8(contents).unwrap();
        let is_named = text
            .lines()
            .take(3)
            .any(|line| line.contains("cargo xtask regen"));
        assert_eq!(is_named, !is_source, "{}", path.display());
    }
}

#[test]
fn only_what_changed_is_rewritten() {
    let checkout = Checkout::new();
    let before = checkout.modified(FAN_CODE);
    assert_eq!(
        checkout.regen(&[]).unwrap(),
        "The generated files are up to date.\n"
    );
    checkout.write("regmap/led.yaml", LED.replace("reset: 0", "reset: 7"));
    let said = checkout.regen(&[]).unwrap();
    assert!(said.contains(&format!("updated {LED_CODE}")), "{said}");
    assert_eq!(checkout.modified(FAN_CODE), before);
}

#[test]
fn missing_and_broken_files_come_back() {
    let checkout = Checkout::new();
    let good = checkout.files();
    fs::remove_dir_all(checkout.path("pac/src/generated/runtime")).unwrap();
    checkout.write(LED_CODE, "<<<<<<< HEAD");
    checkout.write("pac/ad9364.svd", b"\xFF\x00");
    checkout.write("regmap/schema.json", "");
    checkout.regen(&[]).unwrap();
    assert!(checkout.files() == good);
}

#[test]
fn the_code_of_a_removed_block_goes_and_other_code_stays() {
    let checkout = Checkout::new();
    fs::remove_file(checkout.path("regmap/fan.yaml")).unwrap();
    checkout.regen(&[]).unwrap();
    assert!(!checkout.path(FAN_CODE).exists());
    assert!(checkout.path("pac/src/lib.rs").exists());
}

#[test]
fn check_names_each_difference_and_writes_nothing() {
    let checkout = Checkout::new();
    checkout.regen(&["--check"]).unwrap();
    fs::rename(
        checkout.path(FAN_CODE),
        checkout.path("pac/src/generated/old.rs"),
    )
    .unwrap();
    checkout.write(LED_CODE, "edited");
    let before = checkout.files();
    let said = checkout.regen(&["--check"]).unwrap_err();
    for line in [
        &format!("missing {FAN_CODE}"),
        &format!("differs {LED_CODE}"),
        "stale   pac/src/generated/old.rs",
    ] {
        assert!(said.contains(line), "{said}");
    }
    assert!(checkout.files() == before);
}

#[test]
fn the_fpga_cores_map_is_checked_and_generated_too() {
    let checkout = Checkout::new();
    checkout.write(CORE_MAP, format!("{HEAD}{}", CORE.replace("rx", "tx")));
    let said = checkout.regen(&["--check"]).unwrap_err();
    assert!(said.contains("fpga/src/generated/blocks/tx.rs"), "{said}");
    checkout.regen(&[]).unwrap();
    assert!(checkout.path("fpga/src/generated/blocks/tx.rs").exists());
    assert!(!checkout.path("fpga/src/generated/blocks/rx.rs").exists());
}

#[test]
fn a_faulty_map_gets_all_its_errors_and_changes_nothing() {
    let checkout = Checkout::new();
    checkout.write("regmap/led.yaml", LED.replace("reset: 0", "reset: 256"));
    checkout.write("regmap/fan.yaml", FAN.replace("reset", "rest"));
    let before = checkout.files();
    let said = checkout.regen(&[]).unwrap_err();
    assert!(
        said.contains("regmap/led.yaml:2:") && said.contains("regmap/fan.yaml:2:"),
        "{said}"
    );
    assert!(checkout.files() == before);
}
