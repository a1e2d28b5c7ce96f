//! Output files, which end up either whole or untouched.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::terminal::console::{Console, is_standard_stream};
use crate::text::error::{Error, Result};

/// A path that is none of the command's inputs, in a folder that exists.
pub struct Output<'a>(&'a Path);

impl<'a> Output<'a> {
    /// Call this before the work, which on a real board cannot be undone.
    pub fn new<'b>(path: &'a Path, inputs: impl IntoIterator<Item = &'b Path>) -> Result<Self> {
        let refuse = |cause| Err(Error::in_file(path.display(), cause));
        if is_standard_stream(path) {
            return Ok(Self(path));
        }
        let folder = path.parent().filter(|up| !up.as_os_str().is_empty());
        if folder.is_some_and(|folder| !folder.is_dir()) {
            return refuse("cannot write: its folder does not exist");
        }
        if path.is_dir() {
            return refuse("cannot write: it is a folder");
        }
        let existing = fs::canonicalize(path).ok().filter(|path| path.is_file());
        let mut inputs = inputs.into_iter().flat_map(fs::canonicalize);
        if existing.is_some_and(|existing| inputs.any(|input| input == existing)) {
            return refuse("is an input of this command, and would be overwritten");
        }
        Ok(Self(path))
    }

    /// Whether this takes standard output, so that all else must go to standard error.
    pub fn is_stdout(&self) -> bool {
        is_standard_stream(self.0)
    }

    /// On any failure an existing file stays as it was.
    pub fn write(&self, console: &mut Console, text: &str) -> Result<()> {
        if self.is_stdout() {
            console.text(text);
            return Ok(());
        }
        write_then_rename(self.0, text.as_bytes()).map_err(|cause| {
            Error::in_file(self.0.display(), format_args!("cannot write: {cause}"))
        })
    }
}

fn write_then_rename(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A rename would put a plain file in the place of a device or a pipe.
        return fs::write(path, contents);
    }
    // A symbolic link stays a link.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let mut draft = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}
