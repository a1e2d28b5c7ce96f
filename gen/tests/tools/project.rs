//! The command among a user's own files.

use std::{fs, process::Command};

use crate::{EVERYTHING, command::Folder, edit};

const GENERATE: &str = "generate map.yaml --out pac";

fn named(name: &str) -> String {
    format!("format: 1\ndevice: {{ name: {name}, register_bits: 8, address_bits: 5 }}")
}

#[test]
fn a_module_is_written_and_kept_in_step() {
    let folder = Folder::new();
    let generate = "generate map.yaml --out src/chip --module";
    let inner = "generate map.yaml --out src/chip/inner --module";
    assert_eq!(folder.run(inner).code, 0);
    let outcome = folder.run(generate);
    assert!(
        outcome.errors.contains("arbitrary-int = \"2\""),
        "{}",
        outcome.errors
    );
    assert!(!folder.read("src/chip/mod.rs").unwrap().contains("no_std"));
    assert_eq!(folder.read("src/chip/Cargo.toml"), None);
    let has_defmt = || folder.read("src/chip/enums.rs").unwrap().contains("defmt");
    assert!(!has_defmt());
    assert_eq!(folder.run(&format!("{generate} --defmt")).code, 0);
    assert!(has_defmt());
    assert!(folder.read("src/chip/blocks/system.rs").is_some());

    folder.write("map.yaml", &named("empty"));
    assert_eq!(folder.run(&format!("{generate} --check")).code, 1);
    assert_eq!(folder.run(generate).code, 0);
    assert_eq!(folder.read("src/chip/blocks/system.rs"), None);
    assert!(folder.read("src/chip/inner/blocks/system.rs").is_some());

    assert_eq!(
        folder
            .run("generate map.yaml --out src/chip.rs --module")
            .code,
        2
    );
    assert_eq!(folder.run(&format!("{generate} --backend mmio")).code, 1);
}

#[test]
fn an_edited_manifest_is_left_alone_while_the_code_follows_the_map() {
    let takings: [fn(&str) -> String; 3] = [
        |text| text.split_once('\n').unwrap().1.to_owned(),
        |text| format!("{text}log = \"0.4\"\n"),
        |text| edit(text, "0.1.0", "1.2.0"),
    ];
    for backend in ["bus", "mmio"] {
        for take_over in takings {
            let (folder, generate) = (Folder::new(), format!("{GENERATE} --backend {backend}"));
            assert_eq!(folder.run(&generate).code, 0);
            let mine = take_over(&folder.read("pac/Cargo.toml").unwrap());
            folder.write("pac/Cargo.toml", &mine);
            assert_eq!(folder.run(&format!("{generate} --check")).code, 0);

            folder.write("map.yaml", &edit(EVERYTHING, "name: armed", "name: primed"));
            assert_eq!(folder.run(&format!("{generate} --check")).code, 1);
            let outcome = folder.run(&generate);
            assert!(
                outcome.errors.contains("Cargo.toml alone"),
                "{}",
                outcome.errors
            );
            assert!(!outcome.errors.contains("lacks"), "{}", outcome.errors);
            assert_eq!(folder.read("pac/Cargo.toml").unwrap(), mine);
            let code = folder.read("pac/src/blocks/system.rs");
            assert!(
                code.or(folder.read("pac/src/lib.rs"))
                    .unwrap()
                    .contains("fn primed")
            );
        }
    }
}

#[test]
fn line_ends_alone_do_not_take_a_manifest_over() {
    let folder = Folder::new();
    folder.run(GENERATE);
    let manifest = folder.read("pac/Cargo.toml").unwrap();
    folder.write("pac/Cargo.toml", &manifest.replace('\n', "\r\n"));
    folder.run(&format!("{GENERATE} --name other"));
    assert!(folder.read("pac/Cargo.toml").unwrap().contains("\"other\""));
}

#[test]
fn a_manifest_of_the_users_gets_code_only_where_it_has_none() {
    let folder = Folder::new();
    folder.write(
        "pac/Cargo.toml",
        "[package]\nname = \"mine\"\n# arbitrary-int\n",
    );
    folder.write("pac/src/main.rs", "fn main() {}");
    assert_eq!(folder.run(GENERATE).code, 1);
    assert_eq!(folder.read("pac/src/lib.rs"), None);

    fs::remove_dir_all(folder.0.path().join("pac/src")).unwrap();
    let outcome = folder.run(GENERATE);
    assert!(folder.read("pac/src/lib.rs").is_some());
    let warning = "lacks these [dependencies]:\n  arbitrary-int = \"2\"";
    assert!(outcome.errors.contains(warning), "{}", outcome.errors);
}

#[test]
fn a_converted_map_among_the_sources_is_not_swept_away() {
    let folder = Folder::new();
    assert_eq!(folder.run("convert map.yaml pac/src/map.svd").code, 0);
    assert_eq!(folder.run("generate pac/src/map.svd --out pac").code, 1);
    assert!(folder.read("pac/src/map.svd").is_some());
}

#[test]
fn a_part_number_stays_whole_but_in_a_crate_that_has_it_split() {
    let svd = "<device><name>nRF24L01</name><peripherals><peripheral><name>P</name>\
        <baseAddress>4</baseAddress></peripheral></peripherals></device>";
    for map in [&named("nRF24L01"), svd] {
        let folder = Folder::new();
        folder.write("map.yaml", map);
        let package = |options: &str| {
            assert_eq!(folder.run(&format!("{GENERATE}{options}")).code, 0);
            let manifest = folder.read("pac/Cargo.toml").unwrap();
            manifest.split('"').nth(1).unwrap().to_owned()
        };
        assert_eq!(package(""), "nrf24l01-pac");
        let root = folder.read("pac/src/lib.rs").unwrap();
        assert!(root.contains("pub struct Nrf24l01<B>") && root.contains("pub type NRf24l01<B>"));

        let released =
            "# @generated by `regmap-gen generate`.\n\n[package]\nname = \"n-rf24l01-pac\"\n";
        folder.write("pac/Cargo.toml", released);
        assert_eq!([package(""), package("")], ["n-rf24l01-pac"; 2]);
        assert!(
            folder
                .read("pac/Cargo.toml")
                .unwrap()
                .contains("arbitrary-int")
        );
        assert_eq!(package(" --name nrf24l01-pac"), "nrf24l01-pac");
    }
}

#[test]
fn formatting_a_crate_does_not_put_it_out_of_date() {
    for backend in ["bus", "mmio"] {
        let (folder, generate) = (Folder::new(), format!("{GENERATE} --backend {backend}"));
        assert_eq!(folder.run(&generate).code, 0);
        let root = folder.0.path().join("pac/src/lib.rs");
        let Ok(status) = Command::new("rustfmt")
            .arg("--edition=2021")
            .arg(root)
            .status()
        else {
            return eprintln!("skipped, since rustfmt is absent");
        };
        let outcome = folder.run(&format!("{generate} --check"));
        assert!(status.success() && outcome.code == 0, "{}", outcome.errors);
    }
}
