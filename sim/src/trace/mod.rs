//! Bus traffic, and its text form of one event a line.
//!
//! | line | meaning |
//! |---|---|
//! | `> rx_lo 915000000` | a step begins |
//! | `W 235 6C CC C0 00 79` | a write: the address, then bytes to falling addresses, in hex |
//! | `R 247 02` | a read, and its answer |
//! | `D 120` | a delay in microseconds |
//! | `RESET` | a pulse on the reset pin |

mod bytes;
mod cost;
mod parse;

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

pub use bytes::Bytes;
pub use cost::Cost;
pub(crate) use cost::INSTRUCTION_BYTES;
pub use parse::ParseError;

/// One line of a trace.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
}

impl Extend<Event> for Trace {
    fn extend<I: IntoIterator<Item = Event>>(&mut self, events: I) {
        self.0.extend(events);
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
