//! The chip's serial port, a byte at a time. Raising SPI_ENB suspends a cycle and does not end it.

use super::{Board, Link};
use crate::layout::ADDRESSES;
use crate::trace::{Bytes, Event, INSTRUCTION_BYTES};
use crate::{BusError, ComplaintKind, Fault};

/// A write flag, three bits of length minus one, two unused bits and ten of address.
#[derive(Clone, Copy)]
struct Instruction(u16);

impl Instruction {
    fn of(frame: &[u8]) -> Option<Self> {
        Some(Self(u16::from_be_bytes(*frame.first_chunk()?)))
    }

    const fn writes(self) -> bool {
        self.0 >> 15 == 1
    }

    const fn length(self) -> usize {
        (self.0 >> 12 & 7) as usize + 1
    }

    /// Where the data byte at `offset` goes.
    const fn address(self, offset: usize) -> u16 {
        self.0.wrapping_sub(offset as u16) % ADDRESSES as u16
    }

    const fn describes(self, frame: &[u8]) -> bool {
        self.0 & 0x0C00 == 0 && frame.len() == INSTRUCTION_BYTES + self.length()
    }
}

/// What the chip takes the next byte for.
#[derive(Clone, Copy, Default)]
enum Expected {
    #[default]
    Instruction,
    RestOfInstruction {
        first: u8,
    },
    Data(Cycle),
}

#[derive(Clone, Copy)]
struct Cycle {
    instruction: Instruction,
    data: [u8; Bytes::MAX],
    moved: usize,
    /// How many of the bytes moved are in the trace.
    traced: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Serial {
    expected: Expected,
    /// From an interruption to the next sound write, the host may send odd frames to find its step.
    recovering: bool,
    /// The frame under way began inside a cycle, so the host did not mean what the chip hears.
    misheard: bool,
}

impl Serial {
    pub fn restart(&mut self) {
        self.expected = Expected::Instruction;
    }
}

impl Board {
    pub fn is_in_step(&self) -> bool {
        matches!(self.serial.expected, Expected::Instruction)
    }

    /// Lowers SPI_ENB for `frame`. Gives how many of its bytes get through, and how it then ends.
    pub fn select(&mut self, frame: &[u8]) -> (usize, Result<(), BusError>) {
        let transaction = self.cost.transactions;
        self.begin(frame.len().saturating_sub(INSTRUCTION_BYTES));
        let cut = self.chip.latest_fault(|fault| match fault {
            Fault::WriteLost { transaction: at } if at == transaction => Some(0),
            Fault::WriteLanded { transaction: at } if at == transaction => Some(frame.len()),
            Fault::Cut {
                transaction: at,
                bytes,
            } if at == transaction => Some(bytes.into()),
            _ => None,
        });
        if cut != Some(0) {
            self.check_frame(frame);
        }
        match cut {
            Some(bytes) => (bytes.min(frame.len()), Err(BusError { transaction })),
            None => (frame.len(), Ok(())),
        }
    }

    /// Shifts bytes in, and leaves the chip's answer in their place.
    pub fn shift(&mut self, bytes: &mut [u8]) {
        let (link, complaints) = (self.link(), self.chip.complaints.len());
        for byte in bytes {
            *byte = self.shift_byte(*byte, link);
        }
        // No host can help what lands while it finishes a suspended cycle.
        if self.serial.misheard {
            self.chip.complaints.truncate(complaints);
        }
    }

    /// Raises SPI_ENB. A host that is `interrupted` cannot know how far its frame came.
    pub fn deselect(&mut self, interrupted: bool) {
        if let Expected::Data(mut cycle) = self.serial.expected {
            self.trace_cycle(&mut cycle);
            self.serial.expected = Expected::Data(cycle);
        }
        self.serial.recovering |= interrupted;
    }

    fn check_frame(&mut self, frame: &[u8]) {
        let instruction = Instruction::of(frame).filter(|it| it.describes(frame));
        self.serial.misheard = !self.is_in_step();
        match instruction {
            Some(write) if write.writes() && self.serial.misheard => {
                let address = write.address(0);
                self.chip
                    .complain(ComplaintKind::WriteOutOfStep { address });
            }
            Some(write) if write.writes() => self.serial.recovering = false,
            None if !self.serial.recovering => {
                self.chip.complain(ComplaintKind::MalformedTransaction);
            }
            _ => {}
        }
    }

    fn shift_byte(&mut self, sent: u8, link: Link) -> u8 {
        let next = match self.serial.expected {
            Expected::Data(cycle) => return self.shift_data(cycle, sent, link),
            Expected::Instruction => Expected::RestOfInstruction { first: sent },
            Expected::RestOfInstruction { first } => Expected::Data(Cycle {
                instruction: Instruction(u16::from_be_bytes([first, sent])),
                data: [0; Bytes::MAX],
                moved: 0,
                traced: 0,
            }),
        };
        self.serial.expected = next;
        self.chip.advance(self.byte_time);
        self.chip.floating_level()
    }

    fn shift_data(&mut self, mut cycle: Cycle, sent: u8, link: Link) -> u8 {
        let address = cycle.instruction.address(cycle.moved);
        if cycle.moved == 0 && !cycle.instruction.writes() && link == Link::Sound {
            self.chip.check_read(address, cycle.instruction.length());
        }
        let (moved, answer) = if cycle.instruction.writes() {
            self.write_byte(address, sent, link);
            (sent, self.chip.floating_level())
        } else {
            let answer = self.read_byte(address, link);
            (answer, answer)
        };
        cycle.data[cycle.moved] = moved;
        cycle.moved += 1;
        self.serial.expected = if cycle.moved < cycle.instruction.length() {
            Expected::Data(cycle)
        } else {
            self.trace_cycle(&mut cycle);
            Expected::Instruction
        };
        answer
    }

    /// The trace shows what the chip heard, so that a replay of it leaves the same registers.
    fn trace_cycle(&mut self, cycle: &mut Cycle) {
        let address = cycle.instruction.address(cycle.traced);
        if let Some(bytes) = Bytes::new(&cycle.data[cycle.traced..cycle.moved]) {
            self.record(if cycle.instruction.writes() {
                Event::Write { address, bytes }
            } else {
                Event::Read { address, bytes }
            });
        }
        cycle.traced = cycle.moved;
    }
}
