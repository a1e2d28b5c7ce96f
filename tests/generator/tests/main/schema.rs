//! The JSON Schema, as an independent validator reads it.

use std::fs;

use serde_json::Value;

use crate::yaml_files;

fn validator() -> impl Fn(&str) -> Result<(), String> {
    let mut compiler = boon::Compiler::new();
    let schema = serde_json::from_str(&regmap_gen::yaml::schema("make")).unwrap();
    compiler.add_resource("urn:schema", schema).unwrap();
    let mut schemas = boon::Schemas::new();
    let schema = compiler.compile("urn:schema", &mut schemas).unwrap();
    move |map| {
        let map: Value = serde_norway::from_str(map).unwrap();
        schemas
            .validate(&map, schema)
            .map_err(|error| format!("{error:#}"))
    }
}

#[test]
fn good_maps_pass() {
    let validate = validator();
    for (name, path) in [yaml_files("maps"), yaml_files("../../regmap")].concat() {
        assert_eq!(
            validate(&fs::read_to_string(path).unwrap()),
            Ok(()),
            "{name}"
        );
    }
}

#[test]
fn slips_fail() {
    let validate = validator();
    let block = |register: &str| format!("block: main\nregisters: [{{ address: 0, {register} }}]");
    assert_eq!(validate(&block("name: a")), Ok(()));
    for slip in [
        "doc: no name",
        "name: a, colour: red",
        "name: 2a",
        "name: a, access: all",
        "name: a, reset: none",
    ] {
        assert!(validate(&block(slip)).is_err(), "{slip}");
    }
    assert!(validate("format: 2\ndevice: { name: a, register_bits: 8, address_bits: 8 }").is_err());
}
