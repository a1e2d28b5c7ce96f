//! All that the driver remembers. It has no bus, so one copy of its code serves both drivers.

use crate::auxiliary::adc::Converter;
use crate::calibration::Calibrations;
use crate::engine::{Engine, Step};
use crate::error::{Outcome, Refusal};
use crate::filters::Filters;
use crate::gain::{Attenuator, Gain};
use crate::port::bist::TestRegisters;
use crate::states::States;
use crate::tuning::Tuning;
use crate::{Duplex, State};

/// Each subject keeps its own fields private. Their order is the one that takes the least flash.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Radio {
    pub started: bool,
    pub states: States,
    pub engine: Engine,
    pub filters: Filters,
    pub attenuator: Attenuator,
    /// The user's, while the link is tuned.
    pub test_registers: TestRegisters,
    pub gain: Gain,
    pub converter: Converter,
    /// The procedure of its job, held by pointer so that only a program which tunes the link has it.
    pub end_link_test: Option<fn(&mut Self) -> Step>,
    pub calibrations: Calibrations,
    pub tuning: Tuning,
}

impl Radio {
    pub const fn new() -> Self {
        Self {
            started: false,
            engine: Engine::new(),
            filters: Filters::NEW,
            states: States::new(Duplex::Fdd),
            tuning: Tuning::new(),
            gain: Gain::NEW,
            attenuator: Attenuator::new(0),
            converter: Converter::NEW,
            calibrations: Calibrations::NEW,
            end_link_test: None,
            test_registers: TestRegisters::OFF,
        }
    }

    /// Every call but `init` begins here, so this also forgets the last one's fault.
    pub fn started(&mut self) -> Outcome<&mut Self> {
        self.engine.fault = None;
        self.calibrations.withdraw_unasked_tone();
        self.engine.check.that(self.started, Refusal::NotStarted)?;
        Ok(self)
    }

    /// The same, for requests that need the chip's clocks.
    pub fn awake(&mut self) -> Outcome<&mut Self> {
        let is_awake = self.started()?.states.state() != State::Sleep;
        self.engine.check.that(is_awake, Refusal::Asleep)?;
        Ok(self)
    }
}
