//! What `decode`, `lint` and `diff` take in.

use super::recording::Recording;
use super::reference::{Reference, ReferenceOption};
use crate::text::error::Result;
use crate::text::source::Source;

/// A file of register traffic or values, read and understood.
pub struct File {
    pub name: String,
    pub recording: Recording,
    pub reference: Option<Reference>,
}

impl File {
    pub fn new(source: &Source, recording: Recording, reference: &ReferenceOption) -> Result<Self> {
        Ok(Self {
            name: source.name().to_owned(),
            reference: reference.resolve(source, &recording)?,
            recording,
        })
    }
}
