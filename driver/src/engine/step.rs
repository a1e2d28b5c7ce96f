//! What a procedure can ask for.

use ad9364_pac::Address;

use super::burst::Span;
use super::wait::Wait;
use crate::Fault;
use crate::field::Entry;

#[derive(Clone, Copy, Debug)]
#[must_use]
pub(crate) enum Step {
    /// Nothing for the chip: on to the next step.
    Skip,
    /// Runs all the jobs that are queued, and flushes. Only a call's own procedure may ask for this.
    CatchUp,
    /// Sends all that is staged, from the highest address down.
    Flush,
    /// Writes past the cache.
    Write(Entry),
    WriteEach(&'static [Entry]),
    /// The next step finds the bytes in [`Engine::answer`](super::Engine::answer).
    Read(Span),
    Pause {
        us: u32,
    },
    Wait(Wait),
    /// Sets a calibration's bit, and waits until the chip clears it.
    Calibrate(Wait),
    /// Flushes, and starts a table's clock. The next flush clears its strobe, and then stops it.
    Open(TablePort),
    /// See [`Step::write_row`].
    WriteRow {
        bytes: [u8; 4],
        length: u8,
    },
    ReadRow {
        index: u8,
        row: Span,
    },
    /// The engine's own first step after a transaction that was cut short.
    Resynchronise,
    /// Fails unless the product ID is right.
    Probe,
    /// Ends with this fault, or with the better explanation that the chip has gone.
    ProbeAndFail(Fault),
    Fail(Fault),
    /// The end. Unless the procedure is nested in another, a flush follows.
    Done,
    /// The end of the outermost procedure, with no flush.
    Leave,
}

impl Step {
    /// A row of the open table, from its highest register down to its index.
    pub fn write_row<const N: usize>(row: [u8; N]) -> Self {
        const { assert!(N <= 4) };
        let mut bytes = [0; 4];
        if let Some(first) = bytes.first_chunk_mut() {
            *first = row;
        }
        Self::WriteRow {
            bytes,
            length: N as u8,
        }
    }
}

/// How to reach one of the chip's indirect tables. A row's registers lie just above the one for its index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TablePort {
    pub index: Address,
    pub control: Address,
    /// The control register at rest, with the table's clock on, and with its write strobe too.
    pub closed: u8,
    pub open: u8,
    pub strobe: u8,
}

impl TablePort {
    pub const NONE: Self = Self {
        index: 0,
        control: 0,
        closed: 0,
        open: 0,
        strobe: 0,
    };
}

macro_rules! table_port {
    ($index:expr, $control:expr, $closed:expr, $clock:ident) => {{
        let closed = $closed;
        $crate::engine::TablePort {
            index: $index,
            control: $control,
            closed: closed.0,
            open: closed.$clock(true).0,
            strobe: closed.$clock(true).with_write_strobe(true).0,
        }
    }};
}
pub(crate) use table_port;
