//! Opens a file for `decode`, `lint` and `diff`, whatever its kind.

use std::path::Path;

use super::account;
use crate::input::file::File;
use crate::input::readers;
use crate::input::reference::ReferenceOption;
use crate::input::settings;
use crate::script;
use crate::terminal::console::Console;
use crate::text::error::{Error, Result};
use crate::text::source::Source;

const IS_A_SCRIPT: &str = "this is a script of `ad9364 run`: \
    try `ad9364 export FILE --format eval --out - | ad9364 decode -`";

pub fn load(
    path: &Path,
    reference: &ReferenceOption,
    only: Option<&str>,
    console: &mut Console,
) -> Result<File> {
    let source = console.read(path)?;
    // A program that holds both settings and writes is asked for its writes by naming them.
    let imported = match only {
        None => settings::read(&source, reference.given(), None)?,
        Some(_) => None,
    };
    if let Some(imported) = imported {
        (imported.warnings.iter()).for_each(|warning| console.warning(warning));
        return File::of_settings(&source, &imported);
    }
    let recording = readers::read(&source, only)?.ok_or_else(|| unrecognised(&source))?;
    account::tell(source.name(), &recording, console);
    File::new(&source, recording, reference)
}

fn unrecognised(source: &Source) -> Error {
    let cause = format!("not in a known format ({})", readers::formats());
    match readers::first_command(source) {
        Some(line) if script::is_command(line.text) => source.error(line, IS_A_SCRIPT),
        Some(line) => source.error(line, cause),
        None => Error::in_file(source.name(), "empty, or nothing but comments"),
    }
}
