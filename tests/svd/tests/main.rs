//! Tests that compile crates made from SVD files.

mod accessors;
mod awkward;
mod crates;
mod cross_check;
mod field;
mod layout;
mod quirks;
mod round_trip;

use regmap_gen::{Checked, Report};

const TMP: &str = env!("CARGO_TARGET_TMPDIR");

fn load(text: &str) -> Checked {
    let mut report = Report::new();
    let device = regmap_gen::load_bytes("input", text.as_bytes(), &mut report);
    device.unwrap_or_else(|| panic!("{report}"))
}
