//! Runs the command in this process.

use std::path::{Path, PathBuf};

use anstream::adapter::strip_str;

#[derive(Debug)]
pub struct Run {
    pub code: u8,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

pub fn ad9364(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let code = ad9364_cli::execute(arguments, &mut stdin.as_ref(), &mut stdout, &mut stderr);
    let plain = |bytes| strip_str(&String::from_utf8(bytes).unwrap()).to_string();
    Run {
        code,
        stdout: plain(stdout),
        stderr: plain(stderr),
    }
}

/// Other people's files, which the project does not hold, when they lie beside the checkout.
pub fn field(name: &str) -> Option<PathBuf> {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/field");
    let folder = std::env::var_os("AD9364_FIELD_FILES").map_or(beside, PathBuf::from);
    let path = folder.join(name);
    if !path.exists() {
        eprintln!("skipped: {} is absent", path.display());
    }
    path.exists().then_some(path)
}

/// 40 MHz in, BBPLL 960 MHz, 15 MS/s, Rx at 920 MHz, Tx at 2450 MHz.
pub const START_UP: &str = include_str!("fixtures/start-up.txt");

/// [`START_UP`] with some text changed.
#[track_caller]
pub fn edited(from: &str, to: &str) -> String {
    assert!(START_UP.contains(from), "the script has no `{from}`");
    START_UP.replace(from, to)
}

/// The number of the first line that holds `text`.
#[track_caller]
pub fn line_of(file: &str, text: &str) -> usize {
    1 + file.lines().position(|line| line.contains(text)).unwrap()
}

/// The writes of a script, each put into words by `row`.
pub fn rewritten(script: &str, row: impl Fn(u16, u8) -> String) -> String {
    let writes = script.lines().filter_map(|line| {
        let (address, value) = line.strip_prefix("SPIWrite\t")?.split_once(',')?;
        let address = u16::from_str_radix(address, 16).unwrap();
        Some(row(address, u8::from_str_radix(&value[..2], 16).unwrap()))
    });
    writes.map(|row| row + "\n").collect()
}
