//! Finds the reference clock, on which every frequency depends.

use std::fmt;

use ad9364::Hertz;
use clap::Args;

use crate::input::claims::{self, Subject};
use crate::input::recording::{Action, Event, Format, Recording};
use crate::text::error::Result;
use crate::text::quantity::{self, megahertz};
use crate::text::source::Source;

/// What the scalers, from x2 to /4, can bring within the synthesizers' 10 to 80 MHz.
const POSSIBLE_MHZ: (u32, u32) = (5, 320);

#[derive(Args)]
pub struct ReferenceOption {
    /// The reference clock, such as 40MHz, instead of what the file says
    #[arg(long, value_name = "HZ", value_parser = parse)]
    ref_clock: Option<Hertz>,
}

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub clock: Hertz,
    /// The line that states it; `None` for the command line.
    pub line: Option<usize>,
}

impl ReferenceOption {
    pub fn given(&self) -> Option<Hertz> {
        self.ref_clock
    }

    /// The option outranks a command in the file, and a command outranks a comment.
    pub fn resolve(&self, source: &Source, recording: &Recording) -> Result<Option<Reference>> {
        if let Some(clock) = self.ref_clock {
            return Ok(Some(Reference { clock, line: None }));
        }
        let mut declared: Option<Reference> = None;
        for &Event { line, ref action } in &recording.events {
            let Action::Reference(stated) = *action else {
                continue;
            };
            let clock = possible(stated)
                .and_then(|clock| agreed(clock, declared))
                .map_err(|cause| source.error_at(line, cause))?;
            let line = Some(line);
            declared.get_or_insert(Reference { clock, line });
        }
        Ok(declared.or_else(|| recording.events.iter().find_map(mentioned)))
    }
}

impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let frequency = megahertz(self.clock.as_hz() as f64);
        match self.line {
            Some(line) => write!(f, "{frequency} (line {line})"),
            None => write!(f, "{frequency} (--ref-clock)"),
        }
    }
}

/// What to tell a user whose file has no reference clock.
pub fn advice(format: Format) -> &'static str {
    match format {
        Format::BladeRfLog => "give it with --ref-clock (38.4MHz on a bladeRF 2.0 micro)",
        _ => "give it with --ref-clock",
    }
}

pub fn parse(text: &str) -> Result<Hertz, String> {
    possible(quantity::frequency(text)?)
}

pub fn possible(clock: Hertz) -> Result<Hertz, String> {
    let (min, max) = POSSIBLE_MHZ;
    if (Hertz::from_mhz(min)..=Hertz::from_mhz(max)).contains(&clock) {
        return Ok(clock);
    }
    Err(format!(
        "a reference clock of {clock} is outside {min} to {max} MHz"
    ))
}

fn agreed(clock: Hertz, earlier: Option<Reference>) -> Result<Hertz, String> {
    match earlier {
        Some(earlier) if earlier.clock != clock => Err(format!(
            "the reference clock was already given as {earlier}: choose one with --ref-clock"
        )),
        _ => Ok(clock),
    }
}

fn mentioned(event: &Event) -> Option<Reference> {
    let Action::Comment(text) = &event.action else {
        return None;
    };
    let mut claims = claims::in_comment(text).into_iter();
    let claim = claims.find(|claim| claim.subject == Subject::Reference)?;
    Some(Reference {
        clock: possible(Hertz::new(claim.value.round() as u64)).ok()?,
        line: Some(event.line),
    })
}
