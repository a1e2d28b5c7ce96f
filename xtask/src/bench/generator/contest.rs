//! Both generators on one SVD: making a crate, and checking it.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    time::SystemTime,
};

use anyhow::Result;

use super::{cost::Cost, workshop::Workshop};
use crate::process::finish;

const GENERATION_ROUNDS: usize = 9;
const OURS: &str = "ours";
const PEER: &str = "peer";
const PEER_MANIFEST: &str = r#"[package]
name = "peer"
edition = "2021"

[dependencies]
critical-section = { version = "1", optional = true }
vcell = "0.1.3"

[lints.rust]
warnings = "allow"
"#;

/// One job's cost to each side.
#[derive(Clone, Copy)]
pub struct Pair {
    pub ours: Cost,
    pub peer: Cost,
}

pub struct Contest {
    pub generate: Pair,
    /// The part of the peer's generation that comes before rustfmt.
    pub peer_unformatted: Cost,
    pub check: Pair,
}

impl Contest {
    /// The sides take turns, so that a change in the machine's load falls on both.
    pub fn run(
        workshop: &Workshop,
        svd: &Path,
        peer_options: &[&str],
        check_rounds: usize,
    ) -> Result<Self> {
        let [generate_ours, peer_unformatted, generate_peer] = quickest(GENERATION_ROUNDS, || {
            let ours = generate_ours(workshop, svd)?;
            let [unformatted, formatted] = generate_peer(workshop, svd, peer_options)?;
            Ok([ours, unformatted, formatted])
        })?;
        finish(&mut workshop.cargo(
            OURS,
            "check --package arbitrary-int --package embedded-hal-async",
        ))?;
        finish(&mut workshop.cargo(PEER, "check --package vcell"))?;
        let [ours, peer] = quickest(check_rounds, || {
            Ok([check(workshop, OURS)?, check(workshop, PEER)?])
        })?;
        Ok(Self {
            generate: Pair {
                ours: generate_ours,
                peer: generate_peer,
            },
            peer_unformatted,
            check: Pair { ours, peer },
        })
    }
}

fn quickest<const N: usize>(
    rounds: usize,
    round: impl Fn() -> Result<[Cost; N]>,
) -> Result<[Cost; N]> {
    (1..rounds).try_fold(round()?, |best, _| {
        let next = round()?;
        Ok(std::array::from_fn(|index| {
            best[index].quicker(next[index])
        }))
    })
}

fn generate_ours(workshop: &Workshop, svd: &Path) -> Result<Cost> {
    let package = workshop.clear(OURS)?;
    let mut tool = workshop.tool("regmap-gen");
    Cost::of(
        tool.arg("generate")
            .arg(svd)
            .arg("--out")
            .arg(package)
            .stderr(Stdio::null()),
    )
}

/// The cost before and after formatting.
fn generate_peer(workshop: &Workshop, svd: &Path, options: &[&str]) -> Result<[Cost; 2]> {
    let package = workshop.clear(PEER)?;
    fs::write(package.join("Cargo.toml"), PEER_MANIFEST)?;
    let lib_rs = package.join("src/lib.rs");
    let generation = Cost::of(
        workshop
            .tool("examples/svd2rust")
            .arg(svd)
            .arg(&lib_rs)
            .args(options),
    )?;
    let formatting = Cost::of(Command::new("rustfmt").arg("--edition=2021").arg(&lib_rs))?;
    Ok([generation, generation.then(formatting)])
}

fn check(workshop: &Workshop, name: &str) -> Result<Cost> {
    let lib_rs = workshop.path(name).join("package/src/lib.rs");
    fs::File::options()
        .append(true)
        .open(lib_rs)?
        .set_modified(SystemTime::now())?;
    Cost::of(&mut workshop.cargo(name, "check --offline"))
}
