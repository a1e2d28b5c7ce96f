//! Reading a trace's text.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;
use std::time::Duration;

use super::{Bytes, Event, Trace};
use crate::layout::ADDRESSES;

impl Event {
    /// Reads one line, in any letter case. A blank line or a `#` comment gives `None`.
    ///
    /// # Errors
    /// When the line is no event.
    pub fn parse(line: &str) -> Result<Option<Self>, ParseError> {
        let line = line.trim_matches(is_unseen);
        if let Some(step) = line.strip_prefix('>') {
            return Ok(Some(Self::Step(step.trim_start().to_owned())));
        }
        let code = line.split_once('#').map_or(line, |(code, _)| code);
        let words: Vec<&str> = code.split_whitespace().collect();
        let Some((kind, rest)) = words.split_first() else {
            return Ok(None);
        };
        let event = match (kind.to_ascii_uppercase().as_str(), rest) {
            ("W", _) => {
                parse_transaction(rest).map(|(address, bytes)| Self::Write { address, bytes })
            }
            ("R", _) => {
                parse_transaction(rest).map(|(address, bytes)| Self::Read { address, bytes })
            }
            ("D", [micros]) => match micros.parse() {
                Ok(micros) => Ok(Self::Delay(Duration::from_micros(micros))),
                Err(_) => Err(unexpected("whole microseconds", micros)),
            },
            ("D", _) => Err("a delay has one value, in microseconds".to_owned()),
            ("RESET", []) => Ok(Self::Reset),
            ("RESET", [extra, ..]) => Err(unexpected("nothing after `RESET`", extra)),
            _ => Err(unexpected("`>`, `W`, `R`, `D` or `RESET`", kind)),
        };
        event
            .map(Some)
            .map_err(|cause| ParseError { line: 1, cause })
    }
}

fn parse_transaction(words: &[&str]) -> Result<(u16, Bytes), String> {
    let (address, data) = words.split_first().ok_or("the address is missing")?;
    let address = u16::from_str_radix(address, 16)
        .ok()
        .filter(|&address| usize::from(address) < ADDRESSES)
        .ok_or_else(|| unexpected("a hex address up to 3FF", address))?;
    let data = data
        .iter()
        .map(|byte| u8::from_str_radix(byte, 16).map_err(|_| unexpected("a hex byte", byte)))
        .collect::<Result<Vec<u8>, String>>()?;
    let bytes = Bytes::new(&data)
        .ok_or_else(|| format!("a transaction carries 1 to 8 bytes, not {}", data.len()))?;
    Ok((address, bytes))
}

fn unexpected(expected: &str, found: &str) -> String {
    const QUOTED_CHARACTERS: usize = 24;
    let found: String = found.chars().take(QUOTED_CHARACTERS).collect();
    format!("expected {expected}, found `{}`", found.escape_debug())
}

/// White space, a byte-order mark or DOS's end of file.
fn is_unseen(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\x1A')
}

impl FromStr for Trace {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // Carriage returns beside a line feed belong to it, however many conversions added them.
        let lines = text
            .lines()
            .flat_map(|line| line.trim_matches('\r').split('\r'));
        lines
            .zip(1..)
            .filter_map(|(text, line)| {
                Event::parse(text)
                    .map_err(|error| ParseError { line, ..error })
                    .transpose()
            })
            .collect()
    }
}

/// A line that is not part of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    line: usize,
    cause: String,
}

impl ParseError {
    /// The line's number, from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// What is wrong with the line.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl Display for ParseError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for ParseError {}
