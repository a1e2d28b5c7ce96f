//! What `decode`, `lint` and `diff` take in.

use std::path::Path;

use crate::console::Console;
use crate::error::Result;
use crate::readers;
use crate::recording::Recording;
use crate::reference::{Reference, ReferenceOption};

/// A file of register traffic or values, read and understood.
pub struct File {
    pub name: String,
    pub recording: Recording,
    pub reference: Option<Reference>,
}

impl File {
    pub fn load(path: &Path, reference: &ReferenceOption, console: &mut Console) -> Result<Self> {
        let source = console.read(path)?;
        let recording = readers::read(&source)?;
        Ok(Self {
            name: source.name().to_owned(),
            reference: reference.resolve(&source, &recording)?,
            recording,
        })
    }
}
