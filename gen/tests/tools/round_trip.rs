//! YAML to SVD and back, with and without an edit in between.

use regmap_gen::{Checked, model::Register, svd, yaml};

use crate::{EVERYTHING, REACHED, VENDOR, edit, load, try_load};

/// Has no description, and enums whose codes are yet to be written down.
const SKETCH: &str =
    "{ format: 1, device: { name: d, register_bits: 8, address_bits: 8 }, blocks: [{ block: b,
    enums: [{ name: used, values: [] }, { name: spare, values: [] }],
    registers: [{ address: 0, name: r, fields: [{ bits: 7..0, name: f, enum: used }] }] }] }";

fn exported() -> String {
    svd::write(&load(EVERYTHING), "test")
}

fn register<'a>(device: &'a Checked, path: &str) -> &'a Register {
    device
        .placed_registers()
        .find(|placed| placed.path() == path)
        .unwrap()
        .register
}

#[test]
fn nothing_is_lost() {
    let wide_addresses = edit(EVERYTHING, "address: 0x20", "address: 0x11");
    for text in [EVERYTHING, REACHED, VENDOR, SKETCH, &wide_addresses] {
        let original = load(text);
        let (from_svd, warnings) = try_load(&svd::write(&original, "test"));
        assert_eq!(warnings, "");
        assert_eq!(load(&yaml::write(&from_svd.unwrap(), "test")), original);
    }
}

#[test]
fn the_svd_is_plain_and_valid() {
    let text = exported();
    for fancy in ["derivedFrom", "<cluster", "<dim>", "<bitRange>", "<lsb>"] {
        assert!(!text.contains(fancy), "{fancy}");
    }
    let strict = svd_parser::Config::default().validate_level(svd_parser::ValidateLevel::Strict);
    let device = svd_parser::parse_with_config(&text, &strict).unwrap();
    let facts = |peripheral: &str, name: &str| {
        let peripheral = device.get_peripheral(peripheral).unwrap();
        let register = peripheral.get_register(name).unwrap();
        let properties = register.properties;
        (
            peripheral.base_address + u64::from(register.address_offset),
            properties.reset_value.unwrap(),
            properties.reset_mask.unwrap(),
        )
    };
    assert_eq!(facts("right", "control"), (0x200, 0x20, 0xFF));
    assert_eq!(facts("left", "rate_high"), (0x102, 0x02, 0x0F));
    assert_eq!(facts("system", "serial"), (0x20, 0, 0));
}

#[test]
fn the_device_has_the_description_that_the_schema_requires() {
    let text = svd::write(&load(SKETCH), "test");
    assert!(text.contains("</version>\n  <description>d</description>"));
    let edited = edit(&text, "<description>d<", "<description>A dial.<");
    assert_eq!(load(&edited).doc, "A dial.");
}

#[test]
fn an_edit_of_one_instance_wins_and_leaves_the_other() {
    let device = load(&edit(&exported(), "Sets the channel up.", "Edited."));
    assert_eq!(register(&device, "left.control").about.doc, "Edited.");
    assert_eq!(
        register(&device, "right.control").about.doc,
        "Sets the channel up."
    );
    for path in ["left.control", "right.control"] {
        assert_eq!(
            register(&device, path)
                .field("trim")
                .unwrap()
                .meaning
                .unit
                .as_deref(),
            Some("dB")
        );
    }
}

#[test]
fn edited_addresses_resets_and_codes_win() {
    let text = edit(&exported(), "<baseAddress>0x10<", "<baseAddress>0x4010<");
    let text = edit(&text, "<resetValue>0x34<", "<resetValue>0x35<");
    let device = load(&text.replace("<name>low</name>", "<name>soft</name>"));
    assert_eq!(register(&device, "system.serial").offset, 0x4020);
    let resets = &register(&device, "left.rate_low").resets;
    assert_eq!([resets[0].value, resets[1].value], [0x35, 0x34]);
    assert_eq!(device.enums().next().unwrap().values[1].name, "soft");
}

#[test]
fn facts_that_an_edit_has_overtaken_are_dropped_with_a_warning() {
    let text = exported()
        .replace("<bitWidth>4</bitWidth>", "<bitWidth>3</bitWidth>")
        .replace("<name>start<", "<name>go<");
    let (device, warnings) = try_load(&text);
    let device = device.unwrap();
    assert!(device.blocks[0].words.is_empty());
    let trim = register(&device, "left.control").field("trim").unwrap();
    assert_eq!((trim.bits.width(), &trim.meaning.range), (3, &None));
    for dropped in ["the word `rate`", "the range of `trim`", "says of `start`"] {
        assert!(warnings.contains(dropped), "{warnings}");
    }
}

#[test]
fn a_later_extension_is_refused() {
    let (device, report) = try_load(&edit(&exported(), "format=\"1\"", "format=\"2\""));
    assert!(
        device.is_none() && report.contains("only format 1"),
        "{report}"
    );
}
