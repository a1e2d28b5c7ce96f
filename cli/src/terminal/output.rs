//! Output files, which end up either whole or untouched.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::terminal::console::{Console, is_standard_stream};
use crate::text::error::{Error, Result};

/// A path that is none of the command's inputs, in a folder that takes new files.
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
        if !is_special(path) {
            draft_for(path).map_err(|cause| cannot_write(path, cause))?;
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
        write_then_rename(self.0, text.as_bytes()).map_err(|cause| cannot_write(self.0, cause))
    }
}

fn cannot_write(path: &Path, cause: io::Error) -> Error {
    Error::in_file(path.display(), format_args!("cannot write: {cause}"))
}

/// A device or a pipe, which a rename would replace with a plain file.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

/// An empty file that goes when it is dropped, and the path that it is meant to take.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    // A symbolic link stays a link.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let draft = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    Ok((draft, target))
}

fn write_then_rename(path: &Path, contents: &[u8]) -> io::Result<()> {
    if is_special(path) {
        return fs::write(path, contents);
    }
    let (mut draft, target) = draft_for(path)?;
    draft.write_all(contents)?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}
