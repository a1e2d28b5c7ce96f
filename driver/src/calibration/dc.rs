//! The receiver's two DC offset calibrations.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::enums::DcDacRange;
use ad9364_pac::{Register, dc_offset};

use super::Calibrations;
use super::settings::Tracking;
use crate::engine::{Engine, Flag, Step, Wait};
use crate::field::{Entry, image};
use crate::filters::Filters;
use crate::tuning::Tuning;
use crate::{Hertz, Operation, Path};

const fn rf_settings(count: u8, range: DcDacRange, attenuation: i8) -> [Entry; 4] {
    image![
        dc_offset::RfCount::DEFAULT.with_value(count),
        dc_offset::RfConfig::DEFAULT.with_dac_range(range),
        dc_offset::RfAttenuation::DEFAULT.with_attenuation(arbitrary_int::i5::new(attenuation)),
        dc_offset::Tracking::DEFAULT
            .with_rf_tracking(false)
            .with_update_on_gain_change(false)
            .with_update_below_threshold(true),
    ]
}

/// Analog Devices' settings for the RF DC calibration.
const RF_DC_TO_4_GHZ: [Entry; 4] = rf_settings(50, DcDacRange::X4, 5);
const RF_DC_ABOVE_4_GHZ: [Entry; 4] = rf_settings(40, DcDacRange::X8, 6);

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
            0 if self.wanted.baseband_dc => {
                engine.nested(|engine| filters.tune(engine, filters.bandwidths_hz()))
            }
            1 => calibrate(filters, Operation::BasebandDc, bit, 404_000),
            _ => {
                self.wanted.baseband_dc = false;
                Step::Done
            }
        }
    }

    pub(super) fn rf_dc(
        &mut self,
        engine: &mut Engine,
        filters: &Filters,
        tuning: &Tuning,
    ) -> Step {
        let bit = Calibration(0).with_rf_dc(true);
        match engine.next_step() {
            0 if self.wanted.rf_dc => {
                let high = tuning.internal_rx_lo(&engine.cache) > Some(Hertz::from_mhz(4000));
                engine.cache.put_image(
                    0,
                    if high {
                        &RF_DC_ABOVE_4_GHZ
                    } else {
                        &RF_DC_TO_4_GHZ
                    },
                );
                Step::Flush
            }
            1 => calibrate(filters, Operation::RfDc, bit, 5_500_000),
            2 => {
                Self::stage_tracking(&mut engine.cache, Tracking::NONE);
                Step::Flush
            }
            _ => {
                self.wanted.rf_dc = false;
                Step::Done
            }
        }
    }
}
