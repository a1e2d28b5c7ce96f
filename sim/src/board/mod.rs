//! The wires to the chip: bus timing, the reset pin, bus faults and the trace.

mod serial;

use std::time::Duration;

use crate::chip::Chip;
use crate::layout::ADDRESSES;
use crate::trace::{Bytes, Cost, Event, INSTRUCTION_BYTES, Trace};
use crate::{Calibration, ComplaintKind, Fault, Options, Yield};
use serial::Serial;

/// How long the reset pin must be low, and then high.
const RESET_TIME: Duration = Duration::from_millis(1);

/// How well the host's signals reach the chip.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    Sound,
    Dead { level: u8 },
    OneBitLate,
}

#[derive(Clone, Copy)]
enum ResetLine {
    High,
    LowSince(Duration),
    ReleasedAt(Duration),
}

#[derive(Clone)]
pub(crate) struct Board {
    pub chip: Chip,
    pub trace: Trace,
    pub cost: Cost,
    pub yields: Yield,
    serial: Serial,
    reset_line: ResetLine,
    byte_time: Duration,
    overhead: Duration,
    record_trace: bool,
}

impl Board {
    pub fn new(options: &Options) -> Self {
        Self {
            chip: Chip::new(options),
            trace: Trace::default(),
            cost: Cost::default(),
            yields: Yield::Never,
            serial: Serial::default(),
            reset_line: ResetLine::High,
            byte_time: Duration::from_secs(8) / options.spi_hz,
            overhead: options.transaction_overhead,
            record_trace: options.record_trace,
        }
    }

    pub fn write(&mut self, address: u16, data: &[u8]) {
        if let Some(bytes) = self.instruct(address, data) {
            for (at, &value) in falling_from(address).zip(data) {
                self.write_byte(at, value, Link::Sound);
            }
            self.record(Event::Write { address, bytes });
        }
    }

    pub fn read(&mut self, address: u16, length: usize) -> Option<Bytes> {
        let mut bytes = self.instruct(address, &[0; Bytes::MAX][..length])?;
        self.chip.check_read(address, length);
        for (at, byte) in falling_from(address).zip(bytes.as_mut_slice()) {
            *byte = self.read_byte(at, Link::Sound);
        }
        self.record(Event::Read { address, bytes });
        Some(bytes)
    }

    pub fn wait(&mut self, time: Duration) {
        if !time.is_zero() {
            self.record(Event::Delay(time));
            self.chip.advance(time);
        }
    }

    pub fn wait_for(&mut self, calibration: Calibration) {
        self.wait(self.chip.time_left(calibration));
    }

    pub fn mark(&mut self, step: &str) {
        self.chip.check_in_use();
        self.record(Event::Step(step.to_owned()));
    }

    pub fn reset(&mut self) {
        self.record(Event::Reset);
        self.serial.restart();
        self.chip.reset();
    }

    pub fn hold_reset(&mut self) {
        if !matches!(self.reset_line, ResetLine::LowSince(_)) {
            self.reset_line = ResetLine::LowSince(self.chip.now);
            self.reset();
        }
    }

    pub fn release_reset(&mut self) {
        if let ResetLine::LowSince(since) = self.reset_line {
            self.check_reset_time(since);
            self.serial.restart();
            self.reset_line = ResetLine::ReleasedAt(self.chip.now);
        }
    }

    pub fn replay(&mut self, event: &Event) {
        match event {
            Event::Step(name) => self.mark(name),
            Event::Write { address, bytes } => self.write(*address, bytes),
            Event::Delay(time) => self.wait(*time),
            Event::Reset => self.reset(),
            Event::Read { address, bytes } => {
                if self.read(*address, bytes.len()).is_some() {
                    falling_from(*address)
                        .zip(bytes.iter())
                        .for_each(|(at, &value)| self.chip.believe(at, value));
                }
            }
        }
    }

    /// Counts a transaction and spends the time up to its first byte.
    fn begin(&mut self, data_bytes: usize) {
        self.chip.transaction = self.cost.transactions;
        self.cost = self.cost + Cost::of_transaction(data_bytes);
        self.chip.advance(self.overhead);
        if let ResetLine::ReleasedAt(since) = self.reset_line {
            self.check_reset_time(since);
            self.reset_line = ResetLine::High;
        }
    }

    /// Begins a transaction that goes round the serial port, unless no instruction can express it.
    fn instruct(&mut self, address: u16, data: &[u8]) -> Option<Bytes> {
        self.begin(data.len());
        self.chip.advance(self.byte_time * INSTRUCTION_BYTES as u32);
        let bytes = Bytes::new(data).filter(|_| usize::from(address) < ADDRESSES);
        if bytes.is_none() {
            self.chip.complain(ComplaintKind::MalformedTransaction);
        }
        bytes
    }

    /// A byte takes effect with its last bit.
    fn write_byte(&mut self, address: u16, value: u8, link: Link) {
        self.chip.advance(self.byte_time);
        if link == Link::Sound {
            self.chip.write(address, value);
        }
    }

    /// A byte is fetched before its first bit.
    fn read_byte(&mut self, address: u16, link: Link) -> u8 {
        let value = match link {
            Link::Sound => self.chip.read(address),
            Link::Dead { level } => level,
            Link::OneBitLate => self.chip.read(address) >> 1,
        };
        self.chip.advance(self.byte_time);
        value
    }

    fn link(&self) -> Link {
        let fault = self.chip.latest_fault(|fault| match fault {
            Fault::Absent { level } => Some(Link::Dead { level }),
            Fault::WrongSpiMode => Some(Link::OneBitLate),
            _ => None,
        });
        fault.unwrap_or(match self.reset_line {
            ResetLine::LowSince(_) => Link::Dead { level: 0 },
            ResetLine::High | ResetLine::ReleasedAt(_) => Link::Sound,
        })
    }

    fn check_reset_time(&mut self, since: Duration) {
        if self.chip.now - since < RESET_TIME {
            self.chip.complain(ComplaintKind::ShortReset);
        }
    }

    fn record(&mut self, event: Event) {
        if self.record_trace {
            self.trace.extend([event]);
        }
    }
}

/// The addresses of a burst, which wrap below zero.
fn falling_from(first: u16) -> impl Iterator<Item = u16> {
    (0..).map(move |offset| first.wrapping_sub(offset) % ADDRESSES as u16)
}
