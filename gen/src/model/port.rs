//! FIFOs and commands, which are reached as registers are but hold no value.

use super::{About, Access};
use crate::report::Place;

/// A FIFO, or a command without data.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Port {
    /// The port's name.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// How it is reached.
    pub target: Target,
    /// What data it moves; nothing, for a command.
    pub fifo: Option<Fifo>,
    /// Whether something else may have its address or opcode too.
    pub alternate: bool,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Port {
    /// Its address less its instance's base, if it has one.
    pub fn offset(&self) -> Option<u64> {
        match self.target {
            Target::Offset(offset) => Some(offset),
            Target::Opcode { .. } => None,
        }
    }

    /// What the host may do with it.
    pub fn access(&self) -> Access {
        self.fifo.map_or(Access::WriteOnly, |fifo| fifo.access)
    }
}

/// How a port is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// As a register at this distance from its instance's base.
    Offset(u64),
    /// By sending these bits in place of an instruction.
    Opcode {
        /// The bits.
        code: u64,
        /// How many there are.
        bits: u32,
    },
}

impl Default for Target {
    fn default() -> Self {
        Self::Offset(0)
    }
}

/// The data of a FIFO.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fifo {
    /// Which way it goes.
    pub access: Access,
    /// The most bytes in one transaction.
    pub max_bytes: Option<u32>,
}
