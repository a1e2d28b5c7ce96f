//! A file, the files beside it that it names, and places in them.

use std::cell::{OnceCell, RefCell};
use std::fmt::{self, Display};
use std::fs;
use std::path::{Path, PathBuf};

use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::Source;

const MAX_NEIGHBOURS: usize = 200;

/// A line of one of the files.
#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    pub source: &'a Source,
    pub line: usize,
}

impl Place<'_> {
    pub fn error(self, cause: impl Display) -> Error {
        self.source.error_at(self.line, cause)
    }

    /// A file that this line names, if it is in one of these folders, counted from the line's own.
    pub fn neighbour(self, name: &str, folders: &[&str]) -> Option<PathBuf> {
        let own = Path::new(self.source.name()).parent()?;
        let mut paths = folders.iter().map(|folder| own.join(folder).join(name));
        paths.find(|path| path.is_file())
    }
}

impl PartialEq for Place<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.source, other.source) && self.line == other.line
    }
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source.name(), self.line)
    }
}

/// Keeps every file that was opened, so that tokens and places can borrow from it.
pub struct Files<'a> {
    pub main: &'a Source,
    neighbours: Vec<OnceCell<Source>>,
    opened: RefCell<Vec<PathBuf>>,
}

impl<'a> Files<'a> {
    pub fn new(main: &'a Source) -> Self {
        let own = fs::canonicalize(main.name()).unwrap_or_default();
        Self {
            main,
            neighbours: (0..MAX_NEIGHBOURS).map(|_| OnceCell::new()).collect(),
            opened: RefCell::new(vec![own]),
        }
    }

    /// Opens the file that a line names, unless it has been read before.
    pub fn open_once(&self, path: &Path, named_at: Place) -> Result<Option<&Source>> {
        let whole = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if self.opened.borrow().contains(&whole) {
            return Ok(None);
        }
        self.opened.borrow_mut().push(whole);
        let mut slots = self.neighbours.iter();
        let slot = slots.find(|slot| slot.get().is_none()).ok_or_else(|| {
            let name = printable(&path.to_string_lossy());
            named_at.error(format_args!(
                "`{name}` is past the limit of {MAX_NEIGHBOURS} included files"
            ))
        })?;
        let source = Source::open(path)?;
        Ok(Some(slot.get_or_init(|| source)))
    }

    /// Lets the files be read again from the start.
    pub fn rewind(&self) {
        self.opened.borrow_mut().truncate(1);
    }

    pub fn is_main(&self, place: &Place) -> bool {
        std::ptr::eq(self.main, place.source)
    }

    pub fn opened(&self) -> Vec<PathBuf> {
        self.opened.borrow().clone()
    }
}
