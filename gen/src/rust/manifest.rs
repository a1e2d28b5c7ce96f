//! The generated crate's `Cargo.toml`.

use heck::ToKebabCase;

use super::options::Options;
use crate::{model::Device, names, output::File};

/// The manifest whose text for a package's name is `body`.
pub(crate) fn file(device: &Device, options: &Options, body: impl Fn(&str) -> String) -> File {
    let named = |words: &str| format!("{}-pac", words.to_kebab_case());
    let (name, former) = match &options.crate_name {
        Some(chosen) => (package_name(chosen), None),
        // The first release split a part number at each capital, and dependents spell it so.
        None => (
            named(&names::device_words(&device.name)),
            Some(named(&device.name)),
        ),
    };
    File::manifest(&options.command, &name, former.as_deref(), body)
}

pub(super) fn emit(device: &Device, name: &str) -> String {
    let chip = names::device_words(&device.name);
    let buses = match device.spi.is_some() || device.i2c.is_some() {
        true => "embedded-hal = \"1\"\nembedded-hal-async = \"1\"\n",
        false => "",
    };
    format!(
        r#"
[package]
name = "{name}"
description = "Typed registers of the {chip}"
version = "0.1.0"
edition = "2024"
rust-version = "1.85"

[features]
defmt = ["dep:defmt", "arbitrary-int/defmt"]
metadata = []

[dependencies]
arbitrary-int = "2"
defmt = {{ version = "1", optional = true }}
{buses}"#
    )
}

fn package_name(wanted: &str) -> String {
    let name = wanted.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name
    } else {
        format!("pac-{name}")
    }
}
