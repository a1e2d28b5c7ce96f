//! What the chip should hold, and what is left to do to get it there. Nothing here has a bus.
//!
//! A `request_*` method checks a request whole, records it and queues [`Job`]s. `radio/` then runs
//! the jobs, which call the `stage_*` methods to put register values into the cache. Being free of
//! the bus's type, this code is compiled once, for blocking and async drivers alike.

mod agc;
mod analog;
mod aux_dac;
mod auxiliary;
mod clocks;
mod data_port;
mod ensm;
mod fast_lock;
mod gain;
mod jobs;
mod monitor;
mod slots;
mod start;
mod tables;
mod transmit;
mod tuning;
mod waits;

use ad9364_pac::ensm::Config1;
use ad9364_pac::synthesizer::Instance::{RxSynth, TxSynth};
use ad9364_pac::synthesizer::IntegerLow;
use ad9364_pac::{Address, Register, rx_fir, setup, tx_fir};

pub(crate) use jobs::Job;
pub(crate) use slots::{Selection, VcoResults};
pub(crate) use tables::TablePort;
pub(crate) use waits::Wait;

use crate::cache::Cache;
use crate::error::{Checker, Fault, Outcome, Refusal, Stop};
use crate::path::Both;
use crate::plan::analog::TunedRc;
use crate::plan::pll::Reference;
use crate::{Path, State};

/// Work that the chip is known to have done, and that need not be repeated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Done {
    pub bbpll_locked: bool,
    pub gain_rows_loaded: bool,
    /// The corner that each analog filter is tuned to; zero for none.
    pub corners_hz: Both<u32>,
    /// What the Rx tuner found at that corner.
    pub rx_parts: TunedRc,
}

impl Done {
    pub const NOTHING: Self = Self {
        bbpll_locked: false,
        gain_rows_loaded: false,
        corners_hz: Both::twice(0),
        rx_parts: TunedRc(0),
    };
}

/// All that the driver remembers. Small fields come first, where short instructions reach them.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Control {
    pub started: bool,
    pub jobs: jobs::Jobs,
    pub done: Done,
    pub ensm: ensm::Ensm,
    pub transmit: transmit::Transmit,
    pub reference: Reference,
    pub baseband: clocks::Baseband,
    pub gain: gain::Gain,
    pub synths: Both<tuning::Synth>,
    /// The first fault of the chip in this call.
    pub fault: Option<Fault>,
    pub check: Checker,
    pub cache: Cache,
    pub fast_lock: Both<slots::Bank>,
}

impl Control {
    #[inline(never)]
    pub const fn new() -> Self {
        Self {
            started: false,
            jobs: jobs::Jobs::NONE,
            done: Done::NOTHING,
            ensm: ensm::Ensm::NEW,
            transmit: transmit::Transmit::NEW,
            reference: Reference::NOMINAL,
            baseband: clocks::Baseband::NEW,
            gain: gain::Gain::NEW,
            synths: Both::twice(tuning::Synth::UNTUNED),
            fault: None,
            check: Checker::NEW,
            cache: Cache::new(),
            fast_lock: Both::twice(slots::Bank::EMPTY),
        }
    }

    /// Every call but `init` begins here, so this also forgets the fault of a dropped one.
    pub fn require_started(&mut self) -> Outcome {
        self.fault = None;
        self.check.that(self.started, Refusal::NotStarted)
    }

    /// Puts a fault aside, unless there was an earlier one.
    #[inline(never)]
    pub fn fail(&mut self, fault: Fault) -> Stop {
        self.fault.get_or_insert(fault);
        Stop
    }

    /// For requests that need the chip's clocks.
    #[inline(never)]
    pub fn require_awake(&mut self) -> Outcome {
        self.require_started()?;
        self.check
            .that(self.ensm.state != State::Sleep, Refusal::Asleep)
    }

    /// An interrupted call may have left a VCO calibration or a change of state staged. Each is for
    /// its own job to send, at its turn.
    pub fn withdraw_triggers(&mut self) {
        for address in &[
            RxSynth.address::<IntegerLow>(),
            TxSynth.address::<IntegerLow>(),
            Config1::OFFSET,
        ] {
            self.cache.withdraw(*address);
        }
    }

    /// Takes note of a write through the PAC, before it is sent.
    pub fn note_foreign_write(&mut self, top: Address, data: &[u8]) {
        self.done = Done::NOTHING;
        for (address, &value) in (0..=top).rev().zip(data) {
            self.cache.assume(address, value, false);
            match address {
                Config1::OFFSET => self.note_foreign_state(),
                tx_fir::Address::OFFSET..=tx_fir::Config::OFFSET
                | rx_fir::Address::OFFSET..=rx_fir::Gain::OFFSET => self.distrust_built_in_filter(),
                setup::SpiConfig::OFFSET if value & start::SOFT_RESET != 0 => self.started = false,
                _ => {}
            }
        }
        for &path in &Path::BOTH {
            self.fast_lock[path].alc_in_effect = None;
        }
    }
}
