//! Tests that compile crates made from SVD files.

mod awkward;
mod crates;
mod cross_check;
mod field;
mod layout;
mod quirks;

const TMP: &str = env!("CARGO_TARGET_TMPDIR");
