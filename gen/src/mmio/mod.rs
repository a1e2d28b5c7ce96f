//! A crate for registers that are in memory, made by svd2rust from the same model.
//!
//! It is for cores and peripherals. A microcontroller with interrupts wants svd2rust itself.

mod arrays;
mod codes;
mod identifiers;
mod layout;
mod peripheral;

use svd2rust::{Config, Target, config::IdentFormats, generate::device::render};

use crate::{
    Checked, Diagnostic, Report,
    output::{self, File},
    rust::{self, Options},
};

/// So that `cargo fmt` does not put the crate out of date.
const UNFORMATTED: &str = "#![cfg_attr(rustfmt, rustfmt::skip)]";

/// A manifest that its user has taken over need not have `critical-section`.
const ANY_FEATURES: &str = "#![allow(unexpected_cfgs)]";

/// The files of the crate, or `None` after reporting errors. Addresses are taken as those of bytes.
///
/// svd2rust's code must be the root of a crate, so [`Options::as_module`] is an error here.
pub fn emit(device: &Checked, options: &Options, report: &mut Report) -> Option<Vec<File>> {
    if options.as_module {
        report.push(Diagnostic::error(
            "the mmio backend writes only whole crates",
        ));
    }
    let mut config = Config::default();
    config.target = Target::None;
    config.ident_formats = IdentFormats::default_theme();
    layout::check(device, report);
    let described = peripheral::describe(device, &config, report);
    if report.has_errors() {
        return None;
    }
    let source = described
        .map_err(|error| error.to_string())
        .and_then(|(described, additions)| {
            let tokens = render(&described, &config, &mut String::new());
            let tokens = tokens.map_err(|error| format!("{error:#}"))?;
            let source = syn::parse2(tokens).and_then(|mut source: syn::File| {
                additions.add_to(&mut source.items).map(|()| source)
            });
            source.map_err(|error| error.to_string())
        })
        .map_err(|cause| {
            report.push(Diagnostic::error(format!(
                "svd2rust refuses this map: {cause}"
            )))
        })
        .ok()?;
    let header = output::header(&options.command);
    Some(vec![
        rust::manifest::file(device, options, manifest),
        File::new(
            "src/lib.rs",
            format!(
                "// {header}\n{UNFORMATTED}\n{ANY_FEATURES}\n{}",
                prettyplease::unparse(&source)
            ),
        ),
    ])
}

fn manifest(package: &str) -> String {
    format!(
        r#"
[package]
name = "{package}"
version = "0.1.0"
edition = "2021"

[dependencies]
critical-section = {{ version = "1", optional = true }}
vcell = "0.1.3"
"#
    )
}
