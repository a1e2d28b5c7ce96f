//! What `decode`, `lint` and `diff` take in.

use ad9364_sim::trace::Event as Traced;

use super::readers::traced_action;
use super::recording::{Event, Format, Recording};
use super::reference::{Reference, ReferenceOption};
use super::settings::Imported;
use crate::text::error::Result;
use crate::text::source::Source;

/// A file of register traffic or values, read and understood.
pub struct File {
    pub name: String,
    pub recording: Recording,
    pub reference: Option<Reference>,
    /// For a file of settings, its kind. The recording is then what our driver sends for them.
    pub settings: Option<&'static str>,
}

impl File {
    pub fn new(source: &Source, recording: Recording, reference: &ReferenceOption) -> Result<Self> {
        Ok(Self {
            name: source.name().to_owned(),
            reference: reference.resolve(source, &recording)?,
            recording,
            settings: None,
        })
    }

    pub fn of_settings(source: &Source, imported: &Imported) -> Result<Self> {
        let event = |traced: &Traced| {
            let line = imported.line;
            let action = traced_action(traced.clone()).map_err(|it| source.error_at(line, it))?;
            Ok(Event { line, action })
        };
        let events = imported.trace.events().iter().map(event);
        Ok(Self {
            name: source.name().to_owned(),
            recording: Recording::new(Format::Trace, events.collect::<Result<_>>()?),
            reference: Some(Reference {
                clock: imported.script.config.reference,
                line: imported.reference_line,
            }),
            settings: Some(imported.kind.name()),
        })
    }

    /// What to call its format.
    pub fn kind(&self) -> String {
        (self.settings).map_or_else(|| self.recording.format.to_string(), String::from)
    }
}
