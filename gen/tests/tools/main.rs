//! Tests of SVD, the register browser, `diff` and the command.

mod browser;
mod command;
mod diff;
mod foreign;
mod imports;
mod mmio;
mod project;
mod reached;
mod round_trip;
mod slips;
mod svd_codes;
mod svd_inheritance;
mod svd_limits;
mod svd_reading;

use regmap_gen::{Checked, Report};

const EVERYTHING: &str = include_str!("fixtures/everything.yaml");
const REACHED: &str = include_str!("fixtures/reached.yaml");
const VENDOR: &str = include_str!("fixtures/vendor.svd");

/// The map, if it is good, and its diagnostics.
fn try_load(text: &str) -> (Option<Checked>, String) {
    let mut report = Report::new();
    (
        regmap_gen::load_bytes("input", text.as_bytes(), &mut report),
        report.to_string(),
    )
}

fn load(text: &str) -> Checked {
    let (device, report) = try_load(text);
    device.unwrap_or_else(|| panic!("{report}"))
}

/// The text with its first `old` replaced, which must be there.
fn edit(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} in {text}");
    text.replacen(old, new, 1)
}
