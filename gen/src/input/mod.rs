//! Reads a map in either format, and checks it.

mod foreign;

use std::path::Path;

use crate::{Checked, Report, check, report::FileId, svd, yaml};

/// Reads and checks a YAML file, a folder of them or an SVD. Gives `None` after reporting errors.
pub fn load(path: &Path, report: &mut Report) -> Option<Checked> {
    if path.is_dir() {
        return check(yaml::load(path, report)?, report);
    }
    let file = report.read_file(path)?;
    let is_named_svd = path
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("svd"));
    read(file, is_named_svd, report)
}

/// As [`load`], for the contents of one file, which diagnostics call `name`.
pub fn load_bytes(name: &str, bytes: &[u8], report: &mut Report) -> Option<Checked> {
    let file = report.add_bytes(name, bytes);
    read(file, false, report)
}

fn read(file: FileId, is_named_svd: bool, report: &mut Report) -> Option<Checked> {
    if let Some(error) = foreign::refusal(report.name(file), report.text(file)) {
        report.push(error);
        return None;
    }
    let device = if is_named_svd || report.text(file).trim_start().starts_with('<') {
        svd::read(file, report)
    } else {
        yaml::read(&[Some(file)], report)
    };
    check(device?, report)
}
