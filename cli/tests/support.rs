//! Runs the command in this process.

use std::path::{Path, PathBuf};

use anstream::adapter::strip_str;
use serde_json::Value;

#[derive(Debug)]
pub struct Run {
    pub code: u8,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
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

/// The JSON object has these keys and values, among others.
#[track_caller]
pub fn assert_holds(found: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(found.get(key), Some(value), "{key}");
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
