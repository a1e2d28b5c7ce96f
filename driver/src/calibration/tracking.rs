//! The corrections that the receiver keeps adjusting while it runs.

use ad9364_pac::{Register, dc_offset, rx_quad_cal};

use super::Calibrations;
use super::settings::Tracking;
use crate::engine::{Cache, Engine, Job};
use crate::field::{Entry, bits, image};

/// Must-be bits that differ from their reset value, and the settings of Analog Devices' example.
pub(super) const START: &[Entry] = &image![
    rx_quad_cal::Config2::DEFAULT,
    rx_quad_cal::Config3::DEFAULT,
    rx_quad_cal::Decimation::DEFAULT,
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
            Self::stage_tracking(&mut engine.cache, tracking);
        }
    }

    pub fn stage_tracking(cache: &mut Cache, tracking: Tracking) {
        cache.put(
            dc_offset::Tracking::DEFAULT
                .with_bb_tracking(tracking.baseband_dc)
                .with_rf_tracking(tracking.rf_dc),
        );
        cache.put(
            rx_quad_cal::Config1::DEFAULT
                .with_free_run(true)
                .with_decimate_correction(true)
                .with_tracking(tracking.quadrature),
        );
    }
}
