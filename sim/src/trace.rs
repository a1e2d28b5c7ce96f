//! Bus traffic, and its text form of one event a line.
//!
//! | line | meaning |
//! |---|---|
//! | `> rx_lo 915000000` | a step begins |
//! | `W 235 6C CC C0 00 79` | a write: the address, then bytes to falling addresses, in hex |
//! | `R 247 02` | a read, and its answer |
//! | `D 120` | a delay in microseconds |
//! | `RESET` | a pulse on the reset pin |

use std::fmt::{self, Display, Formatter};
use std::iter::Sum;
use std::ops::{Add, Deref, Sub};
use std::str::FromStr;
use std::time::Duration;

use crate::layout::ADDRESSES;

pub(crate) const INSTRUCTION_BYTES: usize = 2;

/// An amount of bus traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cost {
    /// The times that the chip was selected.
    pub transactions: u64,
    /// The bytes exchanged, with the two of each instruction.
    pub bytes: u64,
}

impl Cost {
    pub(crate) const fn of_transaction(data_bytes: usize) -> Self {
        Self {
            transactions: 1,
            bytes: (INSTRUCTION_BYTES + data_bytes) as u64,
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            transactions: self.transactions + other.transactions,
            bytes: self.bytes + other.bytes,
        }
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            transactions: self.transactions - other.transactions,
            bytes: self.bytes - other.bytes,
        }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}

/// The 1 to 8 data bytes of a transaction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes {
    bytes: [u8; Self::MAX],
    len: u8,
}

impl Bytes {
    /// The most that one transaction carries.
    pub const MAX: usize = 8;

    /// Copies `data`, unless it is empty or longer than [`Self::MAX`].
    pub fn new(data: &[u8]) -> Option<Self> {
        let mut bytes = [0; Self::MAX];
        bytes.get_mut(..data.len())?.copy_from_slice(data);
        (!data.is_empty()).then_some(Self {
            bytes,
            len: data.len() as u8,
        })
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [u8] {
        &mut self.bytes[..self.len as usize]
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len as usize]
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X?}", &**self)
    }
}

/// One line of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A step with this name begins.
    Step(String),
    /// A write transaction.
    Write {
        /// Where the first byte goes.
        address: u16,
        /// The bytes, to falling addresses.
        bytes: Bytes,
    },
    /// A read transaction.
    Read {
        /// Where the first byte comes from.
        address: u16,
        /// The answer, from falling addresses.
        bytes: Bytes,
    },
    /// A delay. Its text form rounds up to whole microseconds.
    Delay(Duration),
    /// A pulse on the reset pin.
    Reset,
}

impl Event {
    /// Reads one line, in any letter case. A blank line or a `#` comment gives `None`.
    ///
    /// # Errors
    /// When the line is no event.
    pub fn parse(line: &str) -> Result<Option<Self>, ParseError> {
        let line = line.trim_start_matches('\u{feff}').trim();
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

    /// The traffic that the event stands for.
    pub fn cost(&self) -> Cost {
        match self {
            Self::Write { bytes, .. } | Self::Read { bytes, .. } => {
                Cost::of_transaction(bytes.len())
            }
            Self::Step(_) | Self::Delay(_) | Self::Reset => Cost::default(),
        }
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

impl Display for Event {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (kind, address, bytes) = match self {
            // A line break in a name would start another event.
            Self::Step(name) => return write!(f, "> {}", name.replace(['\r', '\n'], " ")),
            Self::Delay(time) => return write!(f, "D {}", time.as_nanos().div_ceil(1000)),
            Self::Reset => return f.write_str("RESET"),
            Self::Write { address, bytes } => ('W', address, bytes),
            Self::Read { address, bytes } => ('R', address, bytes),
        };
        write!(f, "{kind} {address:03X}")?;
        bytes.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}

/// A sequence of events. `to_string` and `parse` convert to and from its text form.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace(Vec<Event>);

impl Trace {
    /// The events, oldest first.
    pub fn events(&self) -> &[Event] {
        &self.0
    }

    /// The traffic of all events.
    pub fn cost(&self) -> Cost {
        self.0.iter().map(Event::cost).sum()
    }

    pub(crate) fn push(&mut self, event: Event) {
        self.0.push(event);
    }
}

impl FromIterator<Event> for Trace {
    fn from_iter<I: IntoIterator<Item = Event>>(events: I) -> Self {
        Self(events.into_iter().collect())
    }
}

impl Display for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|event| writeln!(f, "{event}"))
    }
}

impl FromStr for Trace {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let lines = text
            .lines()
            .flat_map(|line| line.trim_end_matches('\r').split('\r'));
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
