//! Changes to files, and making them.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use super::{Error, error::Context};

/// What happens to a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It is missing.
    Create,
    /// It differs.
    Update,
    /// It is stale.
    Remove,
}

/// A file that is not as it should be.
#[derive(Clone, Debug)]
pub struct Change {
    /// What happens to it.
    pub action: Action,
    /// Its path, starting with the output folder.
    pub path: PathBuf,
    text: String,
}

impl Change {
    pub(super) fn new(action: Action, path: PathBuf, text: String) -> Self {
        Self { action, path, text }
    }

    /// Writes the new text to a fresh file beside its place, and notes that file in `drafts`.
    fn draft(&self, drafts: &mut Vec<PathBuf>) -> Result<(), Error> {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        fs::create_dir_all(folder).about(folder)?;
        let draft = folder.join(format!(
            ".regmap-{}-{}.tmp",
            std::process::id(),
            drafts.len()
        ));
        let mut file = fs::File::create_new(&draft).about(&self.path)?;
        drafts.push(draft);
        file.write_all(self.text.as_bytes()).about(&self.path)
    }
}

/// A `Cargo.toml` that its user has edited, and that is left alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TakenOver {
    /// Its path, starting with the output folder.
    pub path: PathBuf,
    /// The lines of `[dependencies]` that the code needs and it lacks.
    pub lacking: Vec<String>,
}

/// The changes that bring a folder up to date.
#[derive(Clone, Debug)]
#[must_use = "nothing changes until the plan is applied"]
pub struct Plan {
    root: PathBuf,
    changes: Vec<Change>,
    taken_over: Vec<TakenOver>,
}

impl Plan {
    pub(super) fn new(root: PathBuf, changes: Vec<Change>, taken_over: Vec<TakenOver>) -> Self {
        Self {
            root,
            changes,
            taken_over,
        }
    }

    /// The manifests that are left alone.
    pub fn taken_over(&self) -> &[TakenOver] {
        &self.taken_over
    }

    /// The changes; none if the folder is up to date.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Makes the changes. No file is replaced until all have been written.
    ///
    /// # Errors
    /// If the file system refuses.
    pub fn apply(&self) -> Result<(), Error> {
        let (stale, writes): (Vec<_>, Vec<_>) = self
            .changes
            .iter()
            .partition(|change| change.action == Action::Remove);
        let mut drafts = Vec::new();
        let written = writes
            .iter()
            .try_for_each(|change| change.draft(&mut drafts))
            .and_then(|()| {
                let mut moves = drafts.iter().zip(&writes);
                moves.try_for_each(|(draft, change)| {
                    fs::rename(draft, &change.path).about(&change.path)
                })
            });
        if written.is_err() {
            // The first failure is the one to report.
            drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
        }
        written?;
        stale
            .iter()
            .try_for_each(|change| self.remove(&change.path))
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, path: &Path) -> Result<(), Error> {
        fs::remove_file(path).about(path)?;
        for folder in path
            .ancestors()
            .skip(1)
            .take_while(|folder| *folder != self.root)
        {
            if fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }
}
