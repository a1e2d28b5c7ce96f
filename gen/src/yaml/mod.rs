//! Reads maps in YAML, and describes their format to editors.
//!
//! A reader goes on past a fault, so that one run finds them all: it returns what it could make
//! out, and [`check`](crate::check()) refuses any device whose report holds an error.

mod array;
mod block;
mod device;
mod field;
mod interface;
mod keys;
mod port;
mod record;
mod scalar;
mod schema;
mod tree;
mod write;

use std::{
    fs, io,
    path::{Path, PathBuf},
};

pub use array::{MAX_ARRAY_BYTES, MAX_COUNT};
pub use schema::schema;
pub use tree::{MAX_ALIASED_BYTES, MAX_DEPTH};
pub use write::write;

use crate::{Diagnostic, Report, model::Device, report::FileId};

/// The version of the map format that this generator reads.
pub const FORMAT: u32 = 1;

/// Reads a map from one file, or from the `.yaml` and `.yml` files directly in a folder.
pub fn load(path: &Path, report: &mut Report) -> Option<Device> {
    let paths = match path.is_dir().then(|| yaml_files(path)) {
        None => vec![path.to_owned()],
        Some(Ok(paths)) if !paths.is_empty() => paths,
        Some(listing) => {
            let cause = listing.map_or_else(|e| e.to_string(), |_| "it has no .yaml file".into());
            report.push(Diagnostic::error(format!(
                "cannot read a map from {}: {cause}",
                path.display()
            )));
            return None;
        }
    };
    let files: Vec<_> = paths.iter().map(|path| report.read_file(path)).collect();
    read(&files, report)
}

/// Reads a map from text, which diagnostics call `name`.
pub fn parse(name: &str, text: &str, report: &mut Report) -> Option<Device> {
    let file = report.add_source(name, text);
    read(&[Some(file)], report)
}

pub(crate) fn read(files: &[Option<FileId>], report: &mut Report) -> Option<Device> {
    let mut allowance = MAX_ALIASED_BYTES;
    let roots: Vec<_> = files
        .iter()
        .map(|file| tree::parse((*file)?, &mut allowance, report))
        .collect();
    device::read(&roots, report)
}

fn yaml_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if !name.starts_with('.') && (name.ends_with(".yaml") || name.ends_with(".yml")) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
