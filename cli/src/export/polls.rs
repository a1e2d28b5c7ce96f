//! Tells the driver's waits for the chip from its other reads, which a fixed sequence drops.

use crate::map::flag::Flag;
use crate::map::waits::WAITS;
use crate::map::{self, Bits};

pub struct Polls {
    /// Flags that the chip sets when it is done.
    set_when_done: Vec<Flag>,
    /// Flags whose bit starts a calibration, and whether that has been started and not awaited.
    cleared_when_done: Vec<(Flag, bool)>,
    state: Bits,
}

impl Polls {
    pub fn new() -> Self {
        let flags = WAITS.iter().map(|wait| wait.flag());
        let (cleared, set): (Vec<_>, _) = flags.partition(|flag| flag.expected == 0);
        Self {
            set_when_done: set,
            cleared_when_done: cleared.into_iter().map(|flag| (flag, false)).collect(),
            state: map::bits("ensm.state.ensm"),
        }
    }

    pub fn note_write(&mut self, address: u16, value: u8) {
        for (flag, running) in &mut self.cleared_when_done {
            *running |= flag.address == address && !flag.is_raised_by(value);
        }
    }

    /// What the driver had been waiting for, given that this answer satisfied it.
    pub fn met_by(&mut self, address: u16, answer: u8) -> Vec<Flag> {
        let is_met = |flag: &Flag| flag.address == address && flag.is_raised_by(answer);
        let state = Flag {
            address: self.state.address,
            mask: self.state.mask,
            expected: answer & self.state.mask,
        };
        let candidates = self.set_when_done.iter().copied().chain([state]);
        let mut met: Vec<_> = candidates.filter(is_met).collect();
        for (flag, running) in &mut self.cleared_when_done {
            if is_met(flag) && std::mem::take(running) {
                met.push(*flag);
            }
        }
        met
    }
}
