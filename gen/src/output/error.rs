//! Why output could not be written.

use std::{
    fmt, io,
    path::{Path, PathBuf},
};

/// Why output could not be written.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// These files would be replaced, but were not generated.
    NotGenerated(Vec<PathBuf>),
    /// The file system refused something at this path.
    Io(PathBuf, io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotGenerated(paths) => {
                f.write_str(
                    "nothing was written, since files that were not generated are in the way:",
                )?;
                paths
                    .iter()
                    .try_for_each(|path| write!(f, "\n  {}", path.display()))
            }
            Self::Io(path, error) => write!(f, "{}: {error}", path.display()),
        }
    }
}

impl std::error::Error for Error {}

pub(super) trait Context<T> {
    /// Names the path that a failure concerns.
    fn about(self, path: &Path) -> Result<T, Error>;
}

impl<T> Context<T> for io::Result<T> {
    fn about(self, path: &Path) -> Result<T, Error> {
        self.map_err(|error| Error::Io(path.to_owned(), error))
    }
}
