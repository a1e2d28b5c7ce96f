//! What every reader yields: the things a file does to the chip or says about it, line by line.

use std::fmt;
use std::time::Duration;

use ad9364::Hertz;

use crate::map::flag::Flag;

/// The kinds of file that hold register traffic or register values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    EvalScript,
    Dump,
    BladeRfLog,
    Trace,
    CustomRom,
    VerilogRom,
    MemoryFile,
    CTable,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EvalScript => "evaluation-software script",
            Self::Dump => "register dump",
            Self::BladeRfLog => "libbladeRF log",
            Self::Trace => "trace",
            Self::CustomRom => "Verilog ROM of 19-bit words",
            Self::VerilogRom => "exported Verilog ROM",
            Self::MemoryFile => "exported .mem file",
            Self::CTable => "exported C table",
        })
    }
}

#[derive(Debug)]
pub struct Recording {
    pub format: Format,
    pub events: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub line: usize,
    pub action: Action,
}

impl Event {
    /// Each byte that it writes, with its address.
    pub fn writes(&self) -> impl Iterator<Item = (u16, u8)> {
        match self.action {
            Action::Write { address, ref bytes } => burst(address, bytes),
            _ => burst(0, &[]),
        }
    }

    /// The address and the value in a row of a dump.
    pub fn holds(&self) -> Option<(u16, u8)> {
        match self.action {
            Action::Holds { address, value } => Some((address, value)),
            _ => None,
        }
    }
}

/// Bursts go to falling addresses, and never past address 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// A pulse on the reset pin.
    Reset,
    Write {
        address: u16,
        bytes: Vec<u8>,
    },
    /// `answer` is empty when the file does not record it.
    Read {
        address: u16,
        answer: Vec<u8>,
    },
    /// A register's value in a dump.
    Holds {
        address: u16,
        value: u8,
    },
    Delay(Duration),
    /// Reads until the flag is raised.
    Poll {
        until: Flag,
        timeout: Duration,
    },
    /// The file declares its reference clock.
    Reference(Hertz),
    /// A comment without its marks. One that shares a line with a command comes before it.
    Comment(String),
    /// A step of a trace begins.
    Step(String),
}

/// Pairs each byte of a burst with its address.
pub fn burst(address: u16, bytes: &[u8]) -> impl Iterator<Item = (u16, u8)> {
    (0..=address).rev().zip(bytes.iter().copied())
}
