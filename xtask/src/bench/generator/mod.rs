//! The generator and its crates, beside svd2rust.

use std::path::Path;

use anyhow::Result;

use super::{cargo, finish};

pub fn run(_root: &Path) -> Result<()> {
    finish(&mut cargo("build --release --package regmap-gen"))
}
