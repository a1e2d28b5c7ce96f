//! Plays a file into the simulator, and remembers which line did what.

use std::collections::BTreeMap;
use std::time::Duration;

use ad9364::Hertz;
use ad9364_pac::metadata::WordInfo;
use ad9364_sim::trace::{Bytes, Event as Traced};
use ad9364_sim::{Options, Simulator};

use crate::input::file::File;
use crate::input::recording::{Action, Event, Format, burst};
use crate::map::Bits;
use crate::map::waits;

/// The rate that the evaluation software sets. Scripts say nothing else about their timing.
pub const SCRIPT_SPI_MHZ: u32 = 20;
/// A log shows no delays, but each of its transactions crossed USB.
const USB_ROUND_TRIP: Duration = Duration::from_micros(300);

/// A chip of which nothing is known but what the file has shown.
pub struct Replay {
    pub chip: Simulator,
    /// The registers that the file has named since the last reset.
    pub mentions: BTreeMap<u16, Mention>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// The value last written or seen.
    pub value: u8,
    pub written: bool,
    /// For each bit, the line that gave it its present value.
    lines: [usize; 8],
}

impl Replay {
    pub fn start(format: Format, reference: Option<Hertz>) -> Self {
        let options = Options::new().unknown_start(true).record_trace(false);
        let options = match format {
            Format::Trace => options,
            Format::BladeRfLog => options.transaction_overhead(USB_ROUND_TRIP),
            // Its waits are unknown, so none may be found too short.
            format if format.hides_waits() => {
                (options.instant_calibrations(true)).transaction_overhead(USB_ROUND_TRIP)
            }
            _ => options.spi_hz(SCRIPT_SPI_MHZ * 1_000_000),
        };
        let options = match reference {
            Some(clock) => options.reference_hz(clock.as_hz() as u32),
            None => options.unknown_reference(),
        };
        Self {
            chip: Simulator::new(options),
            mentions: BTreeMap::new(),
        }
    }

    /// The chip as the whole file leaves it.
    pub fn outcome(file: &File) -> Self {
        let mut replay = Self::start(file.recording.format, file.reference.map(|it| it.clock));
        for event in &file.recording.events {
            replay.apply(event);
            replay.chip.take_complaints();
        }
        replay
    }

    pub fn apply(&mut self, event: &Event) {
        match event.action {
            Action::Reset => {
                self.chip.reset();
                self.mentions.clear();
            }
            Action::Write { address, ref bytes } => {
                self.chip.write(address, bytes);
                self.remember(event.line, address, bytes, true);
            }
            Action::Read {
                address,
                ref answer,
            } => {
                if answer.is_empty() {
                    waits::read_for(address).for_each(|vco| self.chip.wait_for(vco));
                }
                self.read(address, answer);
                self.remember(event.line, address, answer, false);
            }
            Action::Holds { address, value } => {
                self.chip.load(address, value);
                self.remember(event.line, address, &[value], false);
            }
            Action::Unknown { ref addresses, .. } => {
                for address in addresses.clone() {
                    self.chip.forget(address);
                    self.mentions.remove(&address);
                }
            }
            Action::Delay(time) => self.chip.wait(time),
            Action::Poll { until, .. } => {
                waits::ended_by(until).for_each(|calibration| self.chip.wait_for(calibration));
                self.read(until.address, &[]);
            }
            Action::Step(ref name) => self.chip.mark(name),
            Action::Reference(_) | Action::Comment(_) => {}
        }
    }

    /// The last line to change any of these bits.
    pub fn line_of(&self, bits: Bits) -> Option<usize> {
        let lines = self.mentions.get(&bits.address)?.lines.into_iter();
        let chosen = lines.enumerate().filter(|(at, _)| bits.mask >> at & 1 == 1);
        chosen.map(|(_, line)| line).max()
    }

    /// The code of a word that the file wrote to, and the last line to change it.
    pub fn written_word(&self, word: &WordInfo) -> Option<(i128, usize)> {
        let written = word.slices.iter().filter(|s| self.was_written(s.address));
        let lines = written.filter_map(|slice| {
            let (address, mask) = (
                slice.address,
                u8::MAX >> (8 - slice.width) << slice.field_lsb,
            );
            self.line_of(Bits { address, mask })
        });
        word.code(|address| self.chip.register(address))
            .zip(lines.max())
    }

    pub fn was_written(&self, address: u16) -> bool {
        self.mentions.get(&address).is_some_and(|m| m.written)
    }

    fn read(&self, address: u16, answer: &[u8]) {
        match Bytes::new(answer) {
            Some(bytes) => self.chip.replay(&Traced::Read { address, bytes }),
            None => _ = self.chip.read(address),
        }
    }

    fn remember(&mut self, line: usize, address: u16, bytes: &[u8], written: bool) {
        for (address, value) in burst(address, bytes) {
            let fresh = Mention {
                value,
                written,
                lines: [line; 8],
            };
            let mention = self.mentions.entry(address).or_insert(fresh);
            if written && !mention.written {
                *mention = fresh;
            }
            let changed = std::mem::replace(&mut mention.value, value) ^ value;
            for bit in (0..8).filter(|bit| changed >> bit & 1 == 1) {
                mention.lines[bit] = line;
            }
        }
    }
}
