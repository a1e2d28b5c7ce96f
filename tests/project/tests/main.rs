//! A build script and `include!`, under the real Cargo.

use std::{collections::BTreeSet, fs, path::PathBuf};

use generator_tests::{Scratch, repository, run};
use regmap_gen::{Report, rust};

const HEAD: &str = "format: 1\ndevice: { name: nRF24L01, register_bits: 8, address_bits: 5 }\n";

fn block(name: &str, address: u8) -> String {
    format!("block: {name}\nregisters: [{{ address: {address}, name: config, reset: 8 }}]\n")
}

fn include(name: &str) -> String {
    format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"));\n")
}

fn scratch(name: &str) -> Scratch {
    Scratch::new(env!("CARGO_TARGET_TMPDIR"), name)
}

fn write_build_script(scratch: &Scratch, package: &str, maps: &[impl std::fmt::Debug]) {
    let body = env!("CARGO_BIN_EXE_build-script");
    let code = format!(
        "fn main() {{
            let status = std::process::Command::new({body:?}).args({maps:?}).status();
            std::process::exit(status.unwrap().code().unwrap());
        }}"
    );
    scratch.write(format!("crates/{package}/build.rs"), &code);
}

/// Whether Cargo succeeded, and all that it said.
fn outcome(scratch: &Scratch, arguments: &str) -> (bool, String) {
    let quiet = scratch.cargo(arguments);
    let mut cargo = std::process::Command::new(quiet.get_program());
    cargo.args(quiet.get_args().filter(|argument| *argument != "--quiet"));
    cargo.envs(
        quiet
            .get_envs()
            .filter_map(|(key, value)| Some((key, value?))),
    );
    let output = cargo.current_dir(scratch.path("")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    (output.status.success(), said)
}

#[test]
fn every_map_is_included_without_a_warning() {
    let folder = fs::read_dir(repository().join("tests/generator/maps")).unwrap();
    let maps: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
    let (mut dependencies, mut modules) = (BTreeSet::new(), String::new());
    for map in &maps {
        let device = regmap_gen::load(map, &mut Report::new()).unwrap();
        dependencies.extend(rust::dependencies(&device));
        let name = map.file_stem().unwrap().to_str().unwrap();
        if name != "words" {
            modules += &format!("mod map_{name} {{ {} }}\n", include(name));
        }
    }
    let dependencies = Vec::from_iter(dependencies).join("\n");
    let features = "defmt = { version = \"1\", optional = true }\n[features]\nmetadata = []\n\
        defmt = [\"dep:defmt\", \"arbitrary-int/defmt\"]";
    let (program, library) = ("fn main() {}", "#![no_std]\n#![warn(clippy::pedantic)]");
    let root = include("words");

    let scratch = scratch("included");
    for (package, edition, features, file, code) in [
        (
            "old-program",
            2021,
            features,
            "main.rs",
            format!("{root}{modules}{program}"),
        ),
        (
            "new-program",
            2024,
            "",
            "main.rs",
            format!("{root}{modules}{program}"),
        ),
        (
            "old-library",
            2021,
            "",
            "lib.rs",
            format!("{library}\n{root}"),
        ),
        (
            "new-library",
            2024,
            features,
            "lib.rs",
            format!("{library}\n{root}{modules}"),
        ),
    ] {
        let manifest = format!(
            "[package]\nname = \"{package}\"\nedition = \"{edition}\"\n[dependencies]\n{dependencies}\n{features}"
        );
        scratch.write(format!("crates/{package}/Cargo.toml"), &manifest);
        scratch.write(format!("crates/{package}/src/{file}"), &code);
        write_build_script(&scratch, package, &maps);
    }
    run(&mut scratch.cargo("clippy --workspace --all-features --keep-going"));
}

#[test]
fn the_code_follows_each_file_of_the_map() {
    let scratch = scratch("followed");
    let write = |file: &str, text: &str| scratch.write(format!("crates/user/{file}"), text);
    let program = |shown: &str| {
        let (one, many) = (include("one"), include("many"));
        format!("{one} mod many {{ {many} }} fn main() {{ print!(\"{{:?}}\", {shown}); }}")
    };
    let single = |address| {
        format!(
            "{HEAD}blocks: [{{ {} }}]",
            block("radio", address).replacen('\n', ", ", 1)
        )
    };
    let shown = "(radio::Config::OFFSET, many::radio::Config::OFFSET)";
    let shown = format!("{{ use many::Register as _; {shown} }}");
    scratch.package("user", "arbitrary-int = \"2\"", "main.rs", &program(&shown));
    write_build_script(&scratch, "user", &["one.yaml", "many"]);
    write("one.yaml", &single(1));
    write("many/device.yaml", HEAD);
    write("many/radio.yaml", &block("radio", 2));
    let printed = || run(&mut scratch.cargo("run"));
    assert_eq!(printed(), "(1, 2)");

    write("notes.txt", "Not a part of the map.");
    let (_, said) = outcome(&scratch, "build");
    assert!(!said.contains("Compiling"), "{said}");

    write("one.yaml", &single(3));
    assert_eq!(printed(), "(3, 2)");
    write("many/radio.yaml", &block("radio", 4));
    assert_eq!(printed(), "(3, 4)");

    write("many/added.yaml", &block("added", 5));
    let both_names = "NRf24l01::new(Nrf24l01::new(many::added::Config(6)).release()).release()";
    write("src/main.rs", &program(both_names));
    assert_eq!(printed(), "Config(6)");

    fs::remove_file(scratch.path("crates/user/many/added.yaml")).unwrap();
    let (is_built, said) = outcome(&scratch, "build");
    assert!(!is_built && said.contains("find `added`"), "{said}");
}

#[test]
fn what_is_wrong_reaches_the_user() {
    let scratch = scratch("faulty");
    let write = |file: &str, text: &str| scratch.write(format!("crates/faulty/{file}"), text);
    scratch.package("faulty", "", "lib.rs", "");
    write("a/chip.yaml", HEAD);
    write("b/chip.yaml", HEAD);
    write("bad.yaml", &HEAD.replace("address_bits", "adress_bits"));
    fs::copy(
        repository().join("gen/tests/tools/fixtures/vendor.svd"),
        scratch.path("crates/faulty/vendor.svd"),
    )
    .unwrap();
    for (maps, builds, words) in [
        (&["bad.yaml"][..], false, "bad.yaml:2:"),
        (&["absent.yaml"], false, "cannot read absent.yaml"),
        (&["a/chip.yaml", "b/chip.yaml"], false, "both be chip.rs"),
        (&["a/chip.yaml", "b/chip.yaml=b"], true, ""),
        (&["a/chip.yaml=../b"], false, "cannot be the name of a file"),
        (&["vendor.svd"], true, "warnings; `regmap-gen check`"),
        (&["vendor.svd=quietly"], true, ""),
    ] {
        write_build_script(&scratch, "faulty", maps);
        let (is_built, said) = outcome(&scratch, "check");
        assert!(is_built == builds && said.contains(words), "{said}");
        assert!(!words.is_empty() || !said.contains("warning"), "{said}");
    }
}
