//! The receiver's two DC offset calibrations.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::enums::DcDacRange;
use ad9364_pac::{Register, dc_offset};

use super::Calibrations;
use super::settings::RfDcLoop;
use crate::engine::{Cache, Engine, Flag, Step, Wait};
use crate::filters::Filters;
use crate::math::byte;
use crate::tuning::Tuning;
use crate::{Hertz, Operation, Path};

/// A calibration that takes so many cycles of ClkRF.
pub(super) fn calibrate(
    filters: &Filters,
    operation: Operation,
    bit: Calibration,
    cycles: u32,
) -> Step {
    let clock_hz = filters.clocks().fir_clock_hz(Path::Rx);
    Step::Calibrate(Wait::new(operation, Flag::strobe(bit), cycles, clock_hz))
}

impl Calibrations {
    pub(super) fn baseband_dc(&mut self, engine: &mut Engine, filters: &mut Filters) -> Step {
        let bit = Calibration(0).with_baseband_dc(true);
        match engine.next_step() {
            0 if self.wants_baseband_dc => {
                engine.nested(|engine| filters.tune(engine, filters.bandwidths_hz()))
            }
            1 => calibrate(filters, Operation::BasebandDc, bit, 404_000),
            _ => {
                self.wants_baseband_dc = false;
                Step::Done
            }
        }
    }

    pub(super) fn rf_dc(
        &mut self,
        engine: &mut Engine,
        filters: &Filters,
        tuning: &mut Tuning,
    ) -> Step {
        let bit = Calibration(0).with_rf_dc(true);
        match engine.next_step() {
            0 if self.upkeep.rx.wanted => {
                self.upkeep.rx.ports = None;
                tuning.lend_lo(&mut engine.cache, Path::Rx);
                // An external LO is never above 4 GHz.
                let high = tuning.internal_rx_lo(&engine.cache) > Some(Hertz::from_mhz(4000));
                self.stage_rf_dc(&mut engine.cache, high);
                Step::Flush
            }
            0 => Step::Done,
            1 => calibrate(filters, Operation::RfDc, bit, 5_500_000),
            2 => {
                self.stage_tracking_paused(&mut engine.cache);
                Step::Flush
            }
            _ => {
                self.note_calibrated(&engine.cache, tuning, Path::Rx);
                Step::Done
            }
        }
    }

    /// The DAC's ranges and the events are Analog Devices' choice.
    fn stage_rf_dc(&self, cache: &mut Cache, above_4_ghz: bool) {
        let (chosen, range) = match above_4_ghz {
            false => (&self.setup.rf_dc_to_4_ghz, DcDacRange::X4),
            true => (&self.setup.rf_dc_above_4_ghz, DcDacRange::X8),
        };
        let count = byte(chosen.window.count() / RfDcLoop::WINDOW_STEP);
        let attenuation = arbitrary_int::i5::extract_i8(chosen.attenuation, 0);
        cache.put(dc_offset::RfCount::DEFAULT.with_value(count));
        cache.put(dc_offset::RfConfig::DEFAULT.with_dac_range(range));
        cache.put(dc_offset::RfAttenuation::DEFAULT.with_attenuation(attenuation));
        cache.put(
            dc_offset::Tracking::DEFAULT
                .with_rf_tracking(false)
                .with_update_on_gain_change(false)
                .with_update_below_threshold(true),
        );
    }
}
