//! A file that a command is about to write.

use std::fs;
use std::path::Path;

use crate::console::Console;
use crate::error::{Error, Result};

/// A path that is none of the command's inputs, in a folder that exists.
pub struct Output<'a>(&'a Path);

impl<'a> Output<'a> {
    /// Call this before the work, which on a real board cannot be undone.
    pub fn new<'b>(path: &'a Path, inputs: impl IntoIterator<Item = &'b Path>) -> Result<Self> {
        let refuse = |cause| Err(Error::in_file(path.display(), cause));
        if path == Path::new("-") {
            return Ok(Self(path));
        }
        let folder = path.parent().filter(|up| !up.as_os_str().is_empty());
        if folder.is_some_and(|folder| !folder.is_dir()) {
            return refuse("cannot write: its folder does not exist");
        }
        let existing = fs::canonicalize(path).ok().filter(|path| path.is_file());
        let mut inputs = inputs.into_iter().flat_map(fs::canonicalize);
        if existing.is_some_and(|existing| inputs.any(|input| input == existing)) {
            return refuse("is an input of this command, and would be overwritten");
        }
        Ok(Self(path))
    }

    pub fn write(&self, console: &mut Console, text: &str) -> Result<()> {
        console.write(self.0, text)
    }
}
