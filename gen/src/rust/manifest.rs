//! The generated crate's `Cargo.toml`.

use heck::ToKebabCase;

use crate::{model::Device, names};

pub(super) fn package(device: &Device, crate_name: Option<&str>) -> String {
    crate_name.map_or_else(
        || format!("{}-pac", device.name.to_kebab_case()),
        package_name,
    )
}

pub(super) fn emit(device: &Device, name: &str) -> String {
    let chip = names::snake(&device.name);
    format!(
        r#"[package]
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
"#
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
