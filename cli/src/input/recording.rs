//! What every reader yields: the things a file does to the chip or says about it, line by line.

use std::fmt;
use std::ops::RangeInclusive;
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
    CSource,
    VerilogSource,
    VhdlSource,
    ShellScript,
    Capture,
    SpiBytes,
    Log,
}

impl Format {
    /// Whether its waits are up to code that is not read, so that none can be found too short.
    pub fn hides_waits(self) -> bool {
        use Format::*;
        matches!(
            self,
            CustomRom
                | CSource
                | VerilogSource
                | VhdlSource
                | ShellScript
                | Capture
                | SpiBytes
                | Log
        )
    }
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
            Self::CSource => "C source",
            Self::VerilogSource => "Verilog source",
            Self::VhdlSource => "VHDL source",
            Self::ShellScript => "shell script",
            Self::Capture => "logic analyser's CSV",
            Self::SpiBytes => "list of SPI bytes",
            Self::Log => "log of register accesses",
        })
    }
}

#[derive(Debug)]
pub struct Recording {
    pub format: Format,
    pub events: Vec<Event>,
    /// Only from the readers that pass over what they do not understand.
    pub account: Option<Account>,
}

impl Recording {
    pub fn new(format: Format, events: Vec<Event>) -> Self {
        Self {
            format,
            events,
            account: None,
        }
    }

    /// The bytes that it writes, and the values that it lists as a dump.
    pub fn count(&self) -> (usize, usize) {
        let events = || self.events.iter();
        let writes = events().flat_map(Event::writes).count();
        (writes, events().filter_map(Event::holds).count())
    }
}

/// What a tolerant reader did not take from a file.
#[derive(Debug, Default)]
pub struct Account {
    /// Line numbers, rising.
    pub passed_over: Vec<usize>,
    /// Choices that it had to make, each at its line.
    pub warnings: Vec<(usize, String)>,
    /// The line that reads the product ID, and its answer, where all of a capture's answers are alike.
    pub silent_id: Option<(usize, u8)>,
}

/// Why the effect of a write is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    Loop {
        line: usize,
    },
    Branch {
        line: usize,
    },
    Value,
    Address,
    /// It stands in one of several routines, of which the file does not say which run.
    Alternative,
    /// It is not in the form of the writes around it.
    Form,
    /// It may be for another device.
    Device,
    /// Its table may be played from the last entry to the first.
    Order,
    /// It follows what may be its table's end mark.
    End {
        line: usize,
    },
    /// A request to a driver, such as the kernel's.
    Driver,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Loop { line } => return write!(f, "the loop at line {line} decides this write"),
            Self::Branch { line } => {
                return write!(f, "the branch at line {line} decides this write");
            }
            Self::End { line } => return write!(f, "the table may end at line {line}"),
            Self::Order => "the table may be played backwards",
            Self::Value => "the value is computed, or not defined in the files at hand",
            Self::Address => "the address is computed, or not defined in the files at hand",
            Self::Alternative => "the file does not say whether or when this runs",
            Self::Form => "this may be a write, in another form than the rest",
            Self::Device => "this may be for another device",
            Self::Driver => "a driver decides what this writes",
        })
    }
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
    /// A write that may or may not happen, of some value, to some of these registers.
    Unknown {
        addresses: RangeInclusive<u16>,
        doubt: Doubt,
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
