//! Brings the serial port back in step after a transaction that was cut short.
//!
//! Raising SPI_ENB only suspends a cycle (UG-570), so the chip takes the next bytes for its rest.

use ad9364_pac::{Address, Register, product};

use super::burst::{Burst, Span};
use super::jobs::Job;
use super::procedure::Engine;
use crate::Fault;

/// The first three send nine zeros, which finish any cycle, and may leave the chip one or two
/// bytes into a read. Each longer read then takes it a byte nearer to being in step, and keeps it
/// there. No byte can start a write. The last read is the proof.
pub(crate) const RESYNCHRONISE: [Span; 6] = [
    Span::new(0, 0),
    Span::new(0, 0),
    Span::new(0, 0),
    Span::new(1, 0),
    Span::new(1, 0),
    Span::of::<product::Id>(),
];

/// Why a product ID is not this chip's.
pub(super) fn absence(answer: &Burst) -> Option<Fault> {
    let id: product::Id = answer.get();
    let is_ours = id.family().value() == 0 && id.for_write() == id.0;
    (!is_ours).then_some(Fault::NotFound(id.0))
}

impl Engine {
    /// Whether every transaction so far is known to have reached its end.
    pub fn is_in_step(&self) -> bool {
        self.progress.in_step
    }

    pub fn set_in_step(&mut self, in_step: bool) {
        (self.progress.in_step, self.progress.wrote) = (in_step, false);
    }

    /// Takes the last of [`RESYNCHRONISE`]'s reads as the proof, if it is one.
    pub fn note_proof(&mut self, id: u8) {
        self.progress.in_step = absence(&Burst::single(product::Id::OFFSET, id)).is_none();
    }

    /// Notes a transaction that is about to begin.
    pub fn note_transaction(&mut self, span: Span, writes: bool) {
        self.progress.burst.span = span;
        (self.progress.in_step, self.progress.wrote) = (false, writes);
    }

    /// Stages again whatever the zeros that finish a cut write may land in: its own registers or,
    /// if it was cut inside its instruction, as many from the start of their page down.
    pub fn stage_repairs(&mut self) {
        if !core::mem::take(&mut self.progress.wrote) {
            return;
        }
        // A zero for a command leads to Wait, where the synthesizers are off.
        if self.jobs.is_queued(Job::Resume) {
            self.jobs.add(Job::Alert);
            self.jobs.add(Job::Synthesizers);
        }
        let Span { top, length } = self.progress.burst.span;
        for offset in 0..Address::from(length) {
            self.cache.repair(top.wrapping_sub(offset));
            self.cache.repair((top & !0xFF).wrapping_sub(offset));
        }
    }
}
