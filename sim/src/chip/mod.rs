//! The chip: what each write sets off. Each submodule adds one part of its behaviour to [`Chip`].

mod attenuation;
mod calibration;
mod chance;
mod checks;
mod clocks;
mod data_port;
mod ensm;
mod fast_lock;
mod filters;
mod forget;
mod gain;
mod order;
mod pairings;
mod reading;
mod registers;
mod report;
mod results;
mod tables;
mod timing;

use std::sync::Arc;
use std::time::Duration;

pub(crate) use calibration::StartConditions;
pub(crate) use tables::Rows;

use crate::layout::{ADDRESSES, Field, LAYOUT, Layout, Moment, Trigger};
use crate::{
    Calibration, Complaint, ComplaintKind, Eye, Fault, Options, Reading, State, Table, Tone, Wait,
};
use calibration::Progress;
use chance::Chance;
use fast_lock::FastLock;
use order::Order;
use registers::Registers;
use tables::Memory;

/// The chip with its surroundings, which outlast a reset.
#[derive(Clone)]
pub(crate) struct Chip {
    pub now: Duration,
    /// The index of the transaction under way, or of the last one.
    pub transaction: u64,
    pub reference_hz: Option<u32>,
    pub faults: Vec<Fault>,
    pub complaints: Vec<Complaint>,
    pub eyes: [Eye; 2],
    /// Every calibration so far, when they are kept.
    pub waits: Option<Vec<Wait>>,
    pub tones: Vec<Tone>,
    /// How often each calibration has started.
    runs: [u32; Calibration::COUNT],
    port_steady_since: Duration,
    chance: Option<Arc<Chance>>,
    calibration_time_percent: Option<u32>,
    readings: Vec<Reading>,
    pins: Pins,
    instant_calibrations: bool,
    alc_follows_frequency: bool,
    layout: &'static Layout,
    core: Box<Core>,
}

#[derive(Clone, Copy, Default)]
struct Pins {
    enable: bool,
    txnrx: bool,
    profile: u8,
}

/// All that a reset clears.
#[derive(Clone)]
struct Core {
    registers: Registers,
    /// Never `Sleep`, which is `Wait` without clocks.
    ensm: Option<State>,
    /// The state that was last left for Alert or Wait, and when its flush ends.
    flush: Option<(State, Duration)>,
    /// The paths that pulses have turned on, in independent FDD.
    pulsed_on: [bool; 2],
    progress: [Progress; Calibration::COUNT],
    start_conditions: [Option<StartConditions>; Calibration::COUNT],
    memories: [Memory; Table::ALL.len()],
    fast_lock: [FastLock; 2],
    gain_errors: results::GainErrors,
    attenuation: attenuation::InEffect,
    /// Faults of the clocks that have been complained of, and still stand.
    standing: Vec<ComplaintKind>,
    /// The same for settings that do not fit each other.
    standing_pairings: Vec<ComplaintKind>,
    order: Order,
}

impl Core {
    fn unknown() -> Self {
        Self {
            registers: Registers::UNKNOWN,
            ensm: None,
            flush: None,
            pulsed_on: [false; 2],
            progress: [Progress::Unknown; Calibration::COUNT],
            start_conditions: Default::default(),
            memories: [Memory::EMPTY; Table::ALL.len()],
            fast_lock: Default::default(),
            gain_errors: Default::default(),
            attenuation: attenuation::InEffect::default(),
            standing: Vec::new(),
            standing_pairings: Vec::new(),
            order: Order::default(),
        }
    }

    fn at_reset() -> Self {
        Self {
            registers: Registers::at_reset(),
            ensm: Some(State::Wait),
            progress: [Progress::Idle; Calibration::COUNT],
            memories: [Memory::AT_RESET; Table::ALL.len()],
            order: Order::at_reset(),
            ..Self::unknown()
        }
    }
}

impl Chip {
    pub fn new(options: &Options) -> Self {
        Self {
            now: Duration::ZERO,
            transaction: 0,
            reference_hz: options.reference_hz,
            faults: Vec::new(),
            complaints: Vec::new(),
            eyes: Default::default(),
            waits: options.record_trace.then(Vec::new),
            tones: Vec::new(),
            runs: [0; Calibration::COUNT],
            port_steady_since: Duration::ZERO,
            chance: options.seed.map(|seed| Arc::new(Chance::new(seed))),
            calibration_time_percent: options.calibration_time_percent,
            readings: Vec::new(),
            pins: Pins::default(),
            instant_calibrations: options.instant_calibrations,
            alc_follows_frequency: options.alc_follows_frequency,
            layout: &LAYOUT,
            core: Box::new(if options.unknown_start {
                Core::unknown()
            } else {
                Core::at_reset()
            }),
        }
    }

    pub fn reset(&mut self) {
        *self.core = Core::at_reset();
        self.port_steady_since = self.now;
        for &fault in &self.faults {
            match fault {
                Fault::WrongReset { address, value } if usize::from(address) < ADDRESSES => {
                    self.core.registers.set(Field::whole(address), value);
                }
                _ => {}
            }
        }
        self.apply_readings();
    }

    pub fn advance(&mut self, time: Duration) {
        self.now = self.after(time);
    }

    pub fn has_fault(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    /// Of faults that contradict each other, the later holds.
    pub fn latest_fault<T>(&self, pick: impl Fn(Fault) -> Option<T>) -> Option<T> {
        self.faults.iter().rev().copied().find_map(pick)
    }

    pub fn complain(&mut self, kind: ComplaintKind) {
        self.complaints.push(Complaint {
            transaction: self.transaction,
            time: self.now,
            kind,
        });
    }

    pub fn write(&mut self, address: u16, value: u8) {
        let soft_reset = self.layout.general.soft_reset;
        if address == soft_reset.address && value & soft_reset.mask == soft_reset.mask {
            return self.reset();
        }
        let register = self.layout.register(address);
        let before = self.core.registers.written()[address as usize];
        self.check_must_be_bits(address, value);
        if value != before && !register.input_of.is_empty() {
            self.check_input_is_free(address);
        }
        if value != before && register.shapes_data_port {
            self.port_steady_since = self.now;
        }
        if let Some(table) = register.port_of {
            self.check_strobe_is_done(table);
        }
        self.check_order_of_write(address, value);
        self.core.registers.write(address, value, register);
        if register.has_write_rule {
            self.check_pairings(|moment| *moment == Moment::Write(address));
        }
        if let Some(trigger) = register.trigger {
            self.fire(trigger, address, before, value);
        }
    }

    pub fn load(&mut self, address: u16, value: u8) {
        if usize::from(address) >= ADDRESSES {
            return self.complain(ComplaintKind::MalformedTransaction);
        }
        let self_clearing = self.layout.register(address).self_clearing;
        self.core
            .registers
            .learn(address, value & !self_clearing, u8::MAX);
        self.learn_status(address, value);
    }

    fn fire(&mut self, trigger: Trigger, address: u16, before: u8, value: u8) {
        match trigger {
            Trigger::Clocks => self.follow_clocks(),
            Trigger::Ensm => self.follow_ensm_command(),
            Trigger::SynthesizerSelect => self.follow_synthesizer_select(before),
            Trigger::Sequencer => self.start_sequenced(value),
            Trigger::Bbpll if self.layout.bbpll.start.is_set(value & !before) => self.start_bbpll(),
            Trigger::Bbpll => {}
            Trigger::ChargePump(path) => self.follow_charge_pump_enable(path, before),
            Trigger::Vco(path) => self.start_vco(path),
            Trigger::FastLock(path) => self.follow_fast_lock_setup(path, before),
            Trigger::Strobe(table) => self.strobe(table, value),
            Trigger::GainStepStrobes => {
                for table in Table::GAIN_STEP {
                    self.strobe(table, value);
                }
            }
            Trigger::Attenuation => self.follow_attenuation(address),
        }
    }

    fn after(&self, time: Duration) -> Duration {
        self.now.saturating_add(time)
    }
}
