//! The DC, quadrature and gain-step calibrations, and the tracking that keeps the first two up.

mod dc;
mod gain_steps;
mod quadrature;
mod rssi;
pub(crate) mod settings;
mod tone;
mod tracking;
mod upkeep;

pub use gain_steps::GainSteps;

use settings::{Calibration, Tracking, TrackingSetup};
use tone::Search;
use upkeep::Upkeep;

use crate::Hertz;
use crate::engine::{Engine, Jobs, Step};
use crate::filters::Filters;
use crate::gain::Gain;
use crate::path::Both;
use crate::tuning::Tuning;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Calibrations {
    wants_baseband_dc: bool,
    upkeep: Both<Upkeep>,
    /// The Tx quadrature calibration goes straight to its sweep of all phases.
    wants_sweep: bool,
    tracking: Tracking,
    setup: TrackingSetup,
    /// The [revision](Filters::revision) that the Tx quadrature was calibrated for.
    calibrated_revision: u32,
    last_good_phase: Option<u8>,
    search: Search,
    /// The chip's gain-step tables are whole.
    has_gain_steps: bool,
}

impl Calibrations {
    pub const NEW: Self = Self {
        wants_baseband_dc: true,
        upkeep: Both {
            rx: Upkeep::new(true),
            tx: Upkeep::new(false),
        },
        wants_sweep: false,
        tracking: Tracking::ALL,
        setup: TrackingSetup::new(),
        calibrated_revision: 0,
        last_good_phase: None,
        search: Search::SWEEP,
        has_gain_steps: false,
    };

    /// For a chip that has had none.
    pub fn start(
        &mut self,
        tracking: Tracking,
        setup: &TrackingSetup,
        automatic: Both<bool>,
        tx_lo: Hertz,
    ) {
        *self = Self::NEW;
        (self.tracking, self.setup) = (tracking, *setup);
        self.upkeep.rx.automatic = automatic.rx;
        self.upkeep.tx.automatic = automatic.tx;
        self.upkeep.tx.start_at(tx_lo);
    }

    pub fn request(&mut self, jobs: &mut Jobs, filters: &mut Filters, calibration: Calibration) {
        self.wants_sweep = calibration == Calibration::TxQuadratureSearch;
        match calibration {
            Calibration::RfDc => self.upkeep.rx.wanted = true,
            Calibration::BasebandDc => self.wants_baseband_dc = true,
            Calibration::TxQuadrature | Calibration::TxQuadratureSearch => {
                self.upkeep.tx.wanted = true
            }
            Calibration::Filters => {
                filters.forget_tuning();
                self.upkeep.tx.wanted = true;
            }
        }
        jobs.add_calibrations();
    }

    pub fn run(
        &mut self,
        engine: &mut Engine,
        filters: &mut Filters,
        tuning: &mut Tuning,
        gain: &Gain,
    ) -> Step {
        match engine.next_step() {
            0 => engine.nested(|engine| self.baseband_dc(engine, filters)),
            1 => engine.nested(|engine| self.rf_dc(engine, filters, tuning)),
            2 => engine.nested(|engine| self.tx_quadrature(engine, filters, tuning, gain)),
            _ => Step::Done,
        }
    }
}
