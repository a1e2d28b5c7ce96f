//! Finds register traffic in what people write and log, whatever its shape.
//!
//! Each kind of text is cut into rows of cells: the arguments of a call, an entry of a table, the
//! numbers on a line. Which cells are the address and the value, and which rows are for this chip
//! at all, is then decided by how well they fit the register map. What cannot be known is never
//! guessed: the register becomes unknown.

mod capture;
mod cells;
mod code;
mod evidence;
mod language;
mod layout;
mod listing;
mod log;
mod names;
mod shell;

use crate::input::preprocessor::tokens::Dialect;
use crate::input::recording::Recording;
use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::Source;
use language::Language;

pub use capture::read_table as read_capture;

pub const FORMATS: &str =
    "writes to this chip in C, Verilog, VHDL, a shell script, a log or a logic analyser's CSV";

/// How deep brackets, blocks and calls may nest.
const MAX_DEPTH: usize = 64;
/// Bounds the work that routines which call each other many times can ask for.
const MAX_STEPS: usize = 4_000_000;

pub fn read(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    let as_text = || {
        capture::read_lines(source, only).map_or_else(|| log::read(source, only), |it| Ok(Some(it)))
    };
    let found = match language::of(source) {
        Some(Language::Code(dialect)) => match code::read(source, dialect, only)? {
            // A log's lines may end as statements do.
            None if dialect == Dialect::C && !source.text().contains('{') => as_text()?,
            found => found,
        },
        Some(Language::Shell) => shell::read(source, only)?,
        Some(Language::Other) => None,
        None => as_text()?,
    };
    match (found, only) {
        (None, Some(name)) => {
            let name = printable(name);
            let cause = format!("no function, table or device `{name}` has writes here");
            Err(Error::in_file(source.name(), cause))
        }
        (found, _) => Ok(found),
    }
}

pub fn is_program(source: &Source) -> bool {
    language::of(source).is_some()
}

fn too_deep(source: &Source, line: usize) -> Error {
    let cause = format!("nested past the limit of {MAX_DEPTH} levels");
    source.error_at(line, cause)
}

fn too_long(source: &Source, line: usize) -> Error {
    let cause = format!("following the calls takes more than the limit of {MAX_STEPS} steps");
    source.error_at(line, cause)
}
