//! The benchmark's peer: `svd2rust SVD LIB_RS` does what svd2rust's own command does.

use std::{env, fs};

use anyhow::{Result, bail};
use svd2rust::{Config, Target};

fn main() -> Result<()> {
    let [svd, lib_rs] = &env::args_os().skip(1).collect::<Vec<_>>()[..] else {
        bail!("usage: svd2rust SVD LIB_RS");
    };
    let mut config = Config::default();
    config.target = Target::None;
    let code = svd2rust::generate(&fs::read_to_string(svd)?, &config)?.lib_rs;
    Ok(fs::write(lib_rs, code.replace(" # [", "\n#["))?)
}
