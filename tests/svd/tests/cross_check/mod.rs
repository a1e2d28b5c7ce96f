//! svd2rust's crate for `pac/ad9364.svd` and our PAC, laid over one byte array, must agree.
//!
//! Nothing of our generator is used: svd-parser reads the file and svd2rust writes the crate.

mod probe;

use std::{collections::BTreeSet, fs};

use ad9364_pac::metadata::{Access, REGISTERS, Role};
use generator_tests::{Scratch, repository, run};
use svd_parser::{ValidateLevel, svd::Device};
use svd2rust::{Config, Target, config::IdentFormats};

fn parse() -> Device {
    let text = fs::read_to_string(repository().join("pac/ad9364.svd")).unwrap();
    for fancy in ["derivedFrom", "<cluster", "<dim>", "<bitRange>", "<lsb>"] {
        assert!(!text.contains(fancy), "the SVD is not plain: {fancy}");
    }
    let strict = svd_parser::Config::default().validate_level(ValidateLevel::Strict);
    svd_parser::parse_with_config(&text, &strict).unwrap()
}

#[test]
fn svd2rust_agrees_on_every_address_position_and_reset() {
    let device = parse();
    let mut config = Config::default();
    config.target = Target::None;
    config.ident_formats = IdentFormats::default_theme();
    let peer = svd2rust::generate::device::render(&device, &config, &mut String::new()).unwrap();

    let scratch = Scratch::new(crate::TMP, "cross-check");
    let manifest = "[package]\nname = \"peer\"\nedition = \"2021\"\n\n[dependencies]\n\
        critical-section = { version = \"1\", optional = true }\nvcell = \"0.1.3\"\n";
    scratch.write("crates/peer/Cargo.toml", manifest);
    scratch.write("crates/peer/src/lib.rs", &peer.to_string());
    let dependencies = format!(
        "peer = {{ path = \"../peer\" }}\n{}",
        Scratch::pac_dependency()
    );
    scratch.package(
        "probe",
        &dependencies,
        "main.rs",
        &probe::program(&device, &config),
    );
    scratch.write(
        "crates/probe/src/bench.rs",
        include_str!("../../fixtures/bench.rs"),
    );

    let printed = run(&mut scratch.cargo("run --package probe"));
    let agreed: BTreeSet<_> = printed.lines().map(str::to_owned).collect();
    let expected = all_that_the_pac_has();
    let unmatched: Vec<_> = agreed.symmetric_difference(&expected).collect();
    assert!(unmatched.is_empty(), "only one side has {unmatched:#?}");
}

/// So that a register or field that the SVD lacks does not go unseen.
fn all_that_the_pac_has() -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    for register in REGISTERS.iter() {
        let path = format!("{}.{}", register.instance, register.name);
        facts.extend([format!("{path} address"), format!("{path} reset")]);
        if register.access != Access::ReadOnly {
            facts.insert(format!("{path} must-be bits"));
        }
        let fields = register
            .fields
            .iter()
            .filter(|field| field.role == Role::Value);
        facts.extend(fields.map(|field| format!("{path}.{}", field.name)));
    }
    facts
}

/// svd2rust's code has no trace of `resetMask`.
#[test]
fn unknown_resets_are_clear_in_the_reset_mask() {
    let mut masks = Vec::new();
    for peripheral in &parse().peripherals {
        masks.extend(peripheral.registers().map(|register| {
            let address = peripheral.base_address + u64::from(register.address_offset);
            (address, register.properties.reset_mask.unwrap())
        }));
    }
    masks.sort_unstable();
    let ours = REGISTERS
        .iter()
        .map(|register| (register.address.into(), register.reset_mask.into()));
    assert_eq!(masks, ours.collect::<Vec<_>>());
    assert!(masks.iter().any(|&(_, mask)| mask == 0));
}
