//! The DC and quadrature calibrations, and the tracking that keeps them up.

mod dc;
mod quadrature;
pub(crate) mod settings;
mod tone;
mod tracking;

use settings::{Calibration, Tracking};
use tone::Search;

use crate::Hertz;
use crate::engine::{Engine, Job, Jobs, Step};
use crate::filters::Filters;
use crate::gain::Gain;
use crate::tuning::Tuning;

/// The quadrature correction holds within this distance of the LO that it was found at.
const CALIBRATION_REACH_HZ: u64 = 100_000_000;

/// The calibrations that the next [`Job::Calibrations`] runs.
#[derive(Clone, Copy, Debug)]
struct Wanted {
    baseband_dc: bool,
    rf_dc: bool,
    tx_quadrature: bool,
    /// That one goes straight to its sweep of all phases.
    sweep: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Calibrations {
    wanted: Wanted,
    tracking: Tracking,
    /// The Tx quadrature is calibrated whenever it is due.
    automatic: bool,
    /// The Tx LO and the [revision](Filters::revision) that the Tx quadrature was calibrated for.
    calibrated_lo: Hertz,
    calibrated_revision: u32,
    last_good_phase: Option<u8>,
    search: Search,
}

impl Calibrations {
    /// For a chip that has had none.
    pub const fn new(tracking: Tracking, automatic: bool, tx_lo: Hertz) -> Self {
        Self {
            wanted: Wanted {
                baseband_dc: true,
                rf_dc: true,
                tx_quadrature: false,
                sweep: false,
            },
            tracking,
            automatic,
            calibrated_lo: tx_lo,
            calibrated_revision: 0,
            last_good_phase: None,
            search: Search::SWEEP,
        }
    }

    pub fn request(&mut self, jobs: &mut Jobs, filters: &mut Filters, calibration: Calibration) {
        self.wanted.sweep = calibration == Calibration::TxQuadratureSearch;
        match calibration {
            Calibration::RfDc => self.wanted.rf_dc = true,
            Calibration::BasebandDc => self.wanted.baseband_dc = true,
            Calibration::TxQuadrature | Calibration::TxQuadratureSearch => {
                self.wanted.tx_quadrature = true
            }
            Calibration::Filters => {
                filters.forget_tuning();
                self.wanted.tx_quadrature = true;
            }
        }
        jobs.add_calibrations();
    }

    pub fn follow_tx_lo(&mut self, jobs: &mut Jobs, lo: Hertz) {
        let moved = lo.as_hz().abs_diff(self.calibrated_lo.as_hz());
        if self.automatic && (moved > CALIBRATION_REACH_HZ || jobs.is_postponed(Job::Calibrations))
        {
            (self.calibrated_lo, self.wanted.tx_quadrature) = (lo, true);
            jobs.add_calibrations();
        }
    }

    pub fn run(
        &mut self,
        engine: &mut Engine,
        filters: &mut Filters,
        tuning: &Tuning,
        gain: &Gain,
    ) -> Step {
        match engine.next_step() {
            0 => engine.nested(|engine| self.baseband_dc(engine, filters)),
            1 => engine.nested(|engine| self.rf_dc(engine, filters, tuning)),
            2 => engine.nested(|engine| self.tx_quadrature(engine, filters, gain)),
            _ => Step::Done,
        }
    }
}
