//! The benchmark's peer: `svd2rust SVD LIB_RS [--impl-debug]` does what svd2rust's own command does.

use std::{env, fs};

use anyhow::{Result, bail};
use svd2rust::{Config, Target};

fn main() -> Result<()> {
    let [svd, lib_rs, options @ ..] = &env::args_os().skip(1).collect::<Vec<_>>()[..] else {
        bail!("usage: svd2rust SVD LIB_RS [--impl-debug]");
    };
    let mut config = Config::default();
    config.target = Target::None;
    config.impl_debug = options == ["--impl-debug"];
    let code = svd2rust::generate(&fs::read_to_string(svd)?, &config)?.lib_rs;
    Ok(fs::write(lib_rs, code.replace(" # [", "\n#["))?)
}
