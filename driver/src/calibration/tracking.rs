//! The corrections that the receiver keeps adjusting while it runs.

use ad9364_pac::{Register, dc_offset, rx_quad_cal};

use super::Calibrations;
use super::settings::{RfDcLoop, Tracking, TrackingSetup};
use crate::engine::{Cache, Engine, Job};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::{Entry, bits, image};

/// Must-be bits that differ from their reset value, and the settings of Analog Devices' example.
pub(super) const START: &[Entry] = &image![
    dc_offset::WaitCount::DEFAULT.with_value(32),
    dc_offset::Invert::DEFAULT,
    dc_offset::BbShift::DEFAULT.with_shift(bits(15)),
    dc_offset::BbCount::DEFAULT,
    dc_offset::BbAttenuation::DEFAULT,
];

impl Calibrations {
    pub fn tracking(&self) -> Tracking {
        self.tracking
    }

    pub fn request_tracking(&mut self, engine: &mut Engine, tracking: Tracking) {
        self.tracking = tracking;
        // An unfinished pause turns tracking on at its end.
        if !engine.jobs.is_queued(Job::Resume) {
            self.stage_tracking(&mut engine.cache);
        }
    }

    pub fn check_setup(check: &mut Checker, setup: &TrackingSetup) -> Outcome {
        for chosen in &[&setup.rf_dc_to_4_ghz, &setup.rf_dc_above_4_ghz] {
            let longest = 255 * RfDcLoop::WINDOW_STEP;
            check.count(Quantity::RfDcWindow, chosen.window.count(), 0, longest)?;
            check.range(
                Quantity::RfDcAttenuation,
                chosen.attenuation.into(),
                -16,
                15,
            )?;
        }
        check.count(
            Quantity::QuadratureExponent,
            setup.quadrature_exponent.into(),
            0,
            31,
        )
    }

    pub fn request_setup(&mut self, engine: &mut Engine, setup: &TrackingSetup) -> Outcome {
        Self::check_setup(&mut engine.check, setup)?;
        self.setup = *setup;
        self.request_tracking(engine, self.tracking);
        Ok(())
    }

    pub fn stage_tracking(&self, cache: &mut Cache) {
        self.stage_loops(cache, self.tracking);
    }

    pub fn stage_tracking_paused(&self, cache: &mut Cache) {
        self.stage_loops(cache, Tracking::NONE);
    }

    fn stage_loops(&self, cache: &mut Cache, tracking: Tracking) {
        let setup = &self.setup;
        let exponent = bits(setup.quadrature_exponent.into());
        cache.put(rx_quad_cal::Config2::DEFAULT.with_phase_exponent(exponent));
        cache.put(rx_quad_cal::Config3::DEFAULT.with_amplitude_exponent(exponent));
        let decimation = if setup.slow_quadrature { 4 } else { 0 };
        cache.put(rx_quad_cal::Decimation::DEFAULT.with_value(bits(decimation)));
        cache.put(
            dc_offset::Tracking::DEFAULT
                .with_bb_tracking(tracking.baseband_dc)
                .with_rf_tracking(tracking.rf_dc)
                .with_update_on_gain_change(setup.update_on_gain_change)
                .with_update_below_threshold(setup.update_without_signal)
                .with_update_on_rx_exit(setup.update_on_rx_exit),
        );
        cache.put(
            rx_quad_cal::Config1::DEFAULT
                .with_free_run(true)
                .with_decimate_correction(true)
                .with_tracking(tracking.quadrature),
        );
    }
}
