//! The analog filters, the ADC's trims and the DC calibrations.

use ad9364_pac::enums::{DcDacRange, TiaCompensation};
use ad9364_pac::enums::{SecondaryBias, SecondaryCompensation, SecondaryResistance};
use ad9364_pac::rx_filter::{C3Lsb, C3Msb, R2346, Rx2TuneControl, TuneControl};
use ad9364_pac::{Register, Single, dc_offset, rx_adc, rx_filter_tune, rx_tia, saturate};
use ad9364_pac::{tx_filter, tx_filter_tune, tx_secondary_filter};

use super::{Control, Job};
use crate::cache::Burst;
use crate::error::Outcome;
use crate::field::{Entry, bits, image};
use crate::path::Both;
use crate::plan::adc;
use crate::plan::analog::{self, TunedRc, check_bandwidth, corner_hz};
use crate::{Calibration, Hertz, Path};

const fn rf_dc(count: u8, range: DcDacRange, attenuation: i8) -> [Entry; 4] {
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
const RF_DC_TO_4_GHZ: [Entry; 4] = rf_dc(50, DcDacRange::X4, 5);
const RF_DC_ABOVE_4_GHZ: [Entry; 4] = rf_dc(40, DcDacRange::X8, 6);

impl Control {
    /// The registers in which the Rx tuner leaves its resistor and capacitor.
    pub const TUNED_PARTS: Burst = Burst::spanning(C3Lsb::OFFSET, R2346::OFFSET);

    pub fn request_bandwidth(&mut self, path: Path, bandwidth: Hertz) -> Outcome {
        self.require_awake()?;
        let bandwidth_hz = check_bandwidth(&mut self.check, path, bandwidth)?;
        let is_done = self.baseband.bandwidths_hz[path] == bandwidth_hz
            && self.is_tuned(path, bandwidth_hz)
            && !self.jobs.is_postponed(Job::TxQuadrature);
        if !is_done {
            self.baseband.bandwidths_hz[path] = bandwidth_hz;
            self.queue_calibration(Job::TxQuadrature);
        }
        Ok(())
    }

    /// The RF bandwidth that a filter reaches for the user's request.
    pub fn bandwidth(&self, path: Path) -> Hertz {
        let requested = self.baseband.bandwidths_hz[path];
        Hertz::new(analog::reachable_bandwidth_hz(path, requested).into())
    }

    pub fn request_calibration(&mut self, calibration: Calibration) -> Outcome {
        self.require_awake()?;
        self.transmit.search_phases = calibration == Calibration::TxQuadratureSearch;
        if calibration == Calibration::Filters {
            self.done.corners_hz = Both::twice(0);
        }
        self.queue_calibration(match calibration {
            Calibration::RfDc => Job::RfDc,
            Calibration::BasebandDc => Job::BasebandDc,
            _ => Job::TxQuadrature,
        });
        Ok(())
    }

    #[inline(always)]
    pub fn is_tuned(&self, path: Path, bandwidth_hz: u32) -> bool {
        self.done.corners_hz[path] == corner_hz(path, bandwidth_hz)
    }

    pub fn note_tuned(&mut self, path: Path, bandwidth_hz: u32) {
        self.done.corners_hz[path] = corner_hz(path, bandwidth_hz);
    }

    /// Points a filter's tuner at a bandwidth, and powers it.
    pub fn stage_tuner(&mut self, path: Path, bandwidth_hz: u32) {
        self.done.corners_hz[path] = 0;
        let divider = analog::tuner_divider(path, bandwidth_hz, self.baseband.clocks.bbpll_hz);
        self.baseband.tuner_dividers[path] = divider;
        match path {
            Path::Rx => {
                let (megahertz, fraction) = analog::rx_corner_words(bandwidth_hz);
                self.cache
                    .put_word::<rx_filter_tune::Divider>(Single, saturate(divider));
                self.cache.put(rx_filter_tune::PoleGain::DEFAULT);
                self.cache
                    .put(rx_filter_tune::BandwidthMhz::DEFAULT.with_value(bits(megahertz)));
                self.cache
                    .put(rx_filter_tune::BandwidthKhz::DEFAULT.with_value(bits(fraction)));
            }
            Path::Tx => self
                .cache
                .put_word::<tx_filter_tune::Divider>(Single, saturate(divider)),
        }
        self.stage_tuner_power(path, true);
    }

    pub fn stage_tuner_power(&mut self, path: Path, on: bool) {
        match path {
            Path::Rx => {
                self.cache.put(TuneControl::DEFAULT.with_power_down(!on));
                self.cache.put(Rx2TuneControl::DEFAULT.with_power_down(!on));
            }
            Path::Tx => self
                .cache
                .put(tx_filter::Tuner::DEFAULT.with_power_down(!on)),
        }
    }

    /// Keeps what the Rx tuner found, for the stages that follow it.
    pub fn note_tuned_parts(&mut self, parts: &Burst) {
        self.done.rx_parts = TunedRc::new(
            parts.get::<R2346>().value().value(),
            parts.get::<C3Msb>().value().value(),
            parts.get::<C3Lsb>().value().value(),
        );
    }

    /// The stages that have no tuner: the TIA, the ADC and the Tx secondary filter.
    pub fn stage_trims(&mut self, bandwidths_hz: Both<u32>) {
        let parts = self.done.rx_parts;
        let (coarse, fine) = parts.tia_capacitors();
        let compensation = match bandwidths_hz.rx / 2 {
            ..=3_000_000 => TiaCompensation::Narrow,
            3_000_001..=10_000_000 => TiaCompensation::Medium,
            _ => TiaCompensation::Wide,
        };
        self.cache
            .put(rx_tia::Config::DEFAULT.with_compensation(compensation));
        self.cache
            .put(rx_tia::CLsb::DEFAULT.with_capacitor(bits(fine)));
        self.cache
            .put(rx_tia::CMsb::DEFAULT.with_capacitor(bits(coarse)));
        self.cache
            .put(rx_tia::Rx2CLsb::DEFAULT.with_capacitor(bits(fine)));
        self.cache
            .put(rx_tia::Rx2CMsb::DEFAULT.with_capacitor(bits(coarse)));

        let clocks = &self.baseband.clocks;
        let trims = adc::settings(
            parts,
            clocks.bbpll_hz,
            self.baseband.tuner_dividers.rx,
            clocks.adc_hz(),
        );
        for (address, trim) in (rx_adc::Reserved200::OFFSET..).zip(&trims) {
            self.cache.stage(address, *trim);
        }

        let (compensation, bias) = match bandwidths_hz.tx / 2 {
            ..=4_500_000 => (SecondaryCompensation::UpTo9Mhz, SecondaryBias::UpTo9Mhz),
            4_500_001..=12_000_000 => (SecondaryCompensation::Above9Mhz, SecondaryBias::UpTo24Mhz),
            _ => (SecondaryCompensation::Above9Mhz, SecondaryBias::Above24Mhz),
        };
        let (doublings, capacitor) = analog::secondary_filter(bandwidths_hz.tx);
        let resistor = match doublings {
            0 => SecondaryResistance::Ohms100,
            1 => SecondaryResistance::Ohms200,
            2 => SecondaryResistance::Ohms400,
            _ => SecondaryResistance::Ohms800,
        };
        self.cache.put(
            tx_secondary_filter::Config::DEFAULT
                .with_compensation(compensation)
                .with_bias(bias),
        );
        self.cache
            .put(tx_secondary_filter::Resistor::DEFAULT.with_value(resistor));
        self.cache
            .put(tx_secondary_filter::Capacitor::DEFAULT.with_value(bits(capacitor)));
    }

    pub fn stage_rf_dc(&mut self) {
        // The vendor's driver counts an LO in steps of 2 Hz, rounded down.
        let half_hz = self
            .words(Path::Rx)
            .lo_half_hz(self.reference.for_synthesizers());
        let high = !self.synths.rx.external && half_hz / 4 > 2_000_000_000;
        self.cache.put_image(
            0,
            if high {
                &RF_DC_ABOVE_4_GHZ
            } else {
                &RF_DC_TO_4_GHZ
            },
        );
    }
}
