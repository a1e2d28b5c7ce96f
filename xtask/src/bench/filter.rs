//! The filter designer's time and quality, beside libad9361's.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{cargo, finish, output};

pub fn run(root: &Path) -> Result<()> {
    let folder = root.join("target/bench");
    fs::create_dir_all(&folder)?;
    let peer = folder.join("libad9361-peer");
    let mut compile = Command::new("cc");
    compile.args(["-O2", "filter/benches/peer.c", "-lad9361", "-o"]);
    output(compile.arg(&peer)).context("the peer needs Debian's gcc and libad9361-dev")?;
    finish(cargo("bench --package ad9364-filter --bench design --").arg(peer))
}
