//! Files that hold settings for Analog Devices' drivers, read into scripts for ours.
//!
//! A reader fills [`stated::Settings`]. [`lines`] words those as a script, and [`trial`] runs that
//! on the simulator, so that whatever the driver refuses is an error at the file's own line.

mod device_tree;
mod iio;
mod lines;
mod linux;
mod no_os;
mod stated;
mod tolerated;
mod trial;

use std::path::{Path, PathBuf};

use ad9364::Hertz;
use ad9364_sim::trace::Trace;

use super::preprocessor::files::Files;
use crate::script::Script;
use crate::text::error::Result;
use crate::text::source::Source;
use stated::Kind;

/// A settings file in our terms.
pub struct Imported {
    pub kind: Kind,
    /// The script's lines.
    pub text: String,
    pub script: Script,
    /// What the driver sends for the script.
    pub trace: Trace,
    /// The line at which the settings begin.
    pub line: usize,
    /// The line that gives the reference clock, if the file itself has one.
    pub reference_line: Option<usize>,
    /// Each begins with its place.
    pub warnings: Vec<String>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

/// `None` for a file that holds no settings. `reference` outranks the file's own clock. The script
/// names a filter relative to `folder` if it lies in there, and by its whole path otherwise.
pub fn read(
    source: &Source,
    reference: Option<Hertz>,
    folder: Option<&Path>,
) -> Result<Option<Imported>> {
    let files = Files::new(source);
    let mut found = None;
    for reader in [no_os::read, iio::read, device_tree::read] {
        found = reader(&files)?;
        if found.is_some() {
            break;
        }
    }
    let Some(mut settings) = found else {
        return Ok(None);
    };
    let reference_place = settings.settle_reference(reference)?;
    tolerated::settle(&mut settings);
    let lines = lines::of(&mut settings, folder)?;
    let passed = trial::run(lines, folder.unwrap_or(Path::new("")), &mut settings)?;
    let in_main = |place: &_| files.is_main(place);
    let filters = passed.script.files().map(Path::to_owned);
    Ok(Some(Imported {
        kind: settings.kind,
        files: files.opened().into_iter().chain(filters).collect(),
        text: passed.text,
        script: passed.script,
        trace: passed.trace,
        line: Some(settings.head).filter(in_main).map_or(1, |it| it.line),
        reference_line: reference_place.filter(in_main).map(|place| place.line),
        warnings: settings.into_warnings(),
    }))
}
