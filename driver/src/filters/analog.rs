//! Tunes the analog filters, and trims the stages that follow from them.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::enums::{
    SecondaryBias, SecondaryCompensation, SecondaryResistance, TiaCompensation,
};
use ad9364_pac::rx_filter::{C3Lsb, C3Msb, R2346, Rx2TuneControl, TuneControl};
use ad9364_pac::{Register, Single, rx_adc, rx_filter_tune, rx_mixer, rx_tia, saturate};
use ad9364_pac::{tx_filter, tx_filter_tune, tx_secondary_filter};

use super::corners::{self, TunedRc, check_bandwidth, corner_hz};
use super::{Filters, adc_trims};
use crate::engine::{Cache, Engine, Flag, Job, Span, Step, Wait};
use crate::error::Outcome;
use crate::field::{Entry, bits, image};
use crate::path::Both;
use crate::{Hertz, Operation, Path};

impl Filters {
    /// The mixer's settings are those of Analog Devices' example.
    pub const START: &[Entry] = &image![
        tx_filter_tune::Mode::DEFAULT,
        rx_mixer::GmConfig::DEFAULT.with_load(bits(3)),
        rx_mixer::LoCommonMode::DEFAULT.with_value(bits(63)),
        rx_filter_tune::Config::DEFAULT,
    ];

    pub fn request_bandwidth(
        &mut self,
        engine: &mut Engine,
        path: Path,
        bandwidth: Hertz,
    ) -> Outcome {
        let bandwidth_hz = check_bandwidth(&mut engine.check, path, bandwidth)?;
        let is_done = self.bandwidths_hz[path] == bandwidth_hz
            && self.is_tuned(path, bandwidth_hz)
            && !engine.jobs.is_postponed(Job::Calibrations);
        if !is_done {
            self.bandwidths_hz[path] = bandwidth_hz;
            self.queue_calibrations(&mut engine.jobs);
        }
        Ok(())
    }

    /// The RF bandwidth that a filter reaches for the user's request.
    pub fn bandwidth(&self, path: Path) -> Hertz {
        let requested = self.bandwidths_hz[path];
        Hertz::new(corners::reachable_bandwidth_hz(path, requested).into())
    }

    /// Makes the next [`Self::tune`] run both tuners, whatever they did last.
    pub fn forget_tuning(&mut self) {
        self.corners_hz = Both::twice(0);
    }

    pub fn tune(&mut self, engine: &mut Engine, bandwidths_hz: Both<u32>) -> Step {
        match engine.next_step() {
            0 => engine.nested(|engine| self.run_tuner(engine, Path::Rx, bandwidths_hz.rx)),
            1 => engine.nested(|engine| self.run_tuner(engine, Path::Tx, bandwidths_hz.tx)),
            2 => {
                self.stage_trims(&mut engine.cache, bandwidths_hz);
                Step::Flush
            }
            _ => Step::Done,
        }
    }

    fn is_tuned(&self, path: Path, bandwidth_hz: u32) -> bool {
        self.corners_hz[path] == corner_hz(path, bandwidth_hz)
    }

    fn run_tuner(&mut self, engine: &mut Engine, path: Path, bandwidth_hz: u32) -> Step {
        let bbpll_hz = self.clocks.bbpll_hz;
        let divider = corners::tuner_divider(path, bandwidth_hz, bbpll_hz);
        match engine.next_step() {
            0 if self.is_tuned(path, bandwidth_hz) => Step::Done,
            0 => {
                self.corners_hz[path] = 0;
                stage_tuner(&mut engine.cache, path, bandwidth_hz, divider);
                Step::Flush
            }
            1 => {
                // Staged now, the tuner goes off with the next flush however this one ends.
                stage_tuner_power(&mut engine.cache, path, false);
                let idle = Calibration(0);
                let strobe = path.pick(idle.with_rx_filter(true), idle.with_tx_filter(true));
                let cycles = path.pick(610, 355) * divider;
                Step::Calibrate(Wait::new(
                    Operation::FilterTune(path),
                    Flag::strobe(strobe),
                    cycles,
                    bbpll_hz,
                ))
            }
            2 if path == Path::Rx => Step::Read(Span::new(C3Lsb::OFFSET, R2346::OFFSET)),
            _ => {
                if path == Path::Rx {
                    let parts = engine.answer();
                    self.rx_tuner_divider = divider;
                    self.rx_parts = TunedRc::new(
                        parts.get::<R2346>().value().value(),
                        parts.get::<C3Msb>().value().value(),
                        parts.get::<C3Lsb>().value().value(),
                    );
                }
                self.corners_hz[path] = corner_hz(path, bandwidth_hz);
                Step::Done
            }
        }
    }

    /// The stages that have no tuner: the TIA, the ADC and the Tx secondary filter.
    fn stage_trims(&self, cache: &mut Cache, bandwidths_hz: Both<u32>) {
        let parts = self.rx_parts;
        let (coarse, fine) = parts.tia_capacitors();
        let compensation = match bandwidths_hz.rx / 2 {
            ..=3_000_000 => TiaCompensation::Narrow,
            3_000_001..=10_000_000 => TiaCompensation::Medium,
            _ => TiaCompensation::Wide,
        };
        cache.put(rx_tia::Config::DEFAULT.with_compensation(compensation));
        cache.put(rx_tia::CLsb::DEFAULT.with_capacitor(bits(fine)));
        cache.put(rx_tia::CMsb::DEFAULT.with_capacitor(bits(coarse)));
        cache.put(rx_tia::Rx2CLsb::DEFAULT.with_capacitor(bits(fine)));
        cache.put(rx_tia::Rx2CMsb::DEFAULT.with_capacitor(bits(coarse)));

        let clocks = &self.clocks;
        let trims = adc_trims::settings(
            parts,
            clocks.bbpll_hz,
            self.rx_tuner_divider,
            clocks.adc_hz(),
        );
        for (address, trim) in (rx_adc::Reserved200::OFFSET..).zip(&trims) {
            cache.stage(address, *trim);
        }

        let (compensation, bias) = match bandwidths_hz.tx / 2 {
            ..=4_500_000 => (SecondaryCompensation::UpTo9Mhz, SecondaryBias::UpTo9Mhz),
            4_500_001..=12_000_000 => (SecondaryCompensation::Above9Mhz, SecondaryBias::UpTo24Mhz),
            _ => (SecondaryCompensation::Above9Mhz, SecondaryBias::Above24Mhz),
        };
        let (doublings, capacitor) = corners::secondary_filter(bandwidths_hz.tx);
        let resistor = match doublings {
            0 => SecondaryResistance::Ohms100,
            1 => SecondaryResistance::Ohms200,
            2 => SecondaryResistance::Ohms400,
            _ => SecondaryResistance::Ohms800,
        };
        cache.put(
            tx_secondary_filter::Config::DEFAULT
                .with_compensation(compensation)
                .with_bias(bias),
        );
        cache.put(tx_secondary_filter::Resistor::DEFAULT.with_value(resistor));
        cache.put(tx_secondary_filter::Capacitor::DEFAULT.with_value(bits(capacitor)));
    }
}

/// Points a filter's tuner at a bandwidth, and powers it.
fn stage_tuner(cache: &mut Cache, path: Path, bandwidth_hz: u32, divider: u32) {
    match path {
        Path::Rx => {
            let (megahertz, fraction) = corners::rx_corner_words(bandwidth_hz);
            cache.put_word::<rx_filter_tune::Divider>(Single, saturate(divider));
            cache.put(rx_filter_tune::PoleGain::DEFAULT);
            cache.put(rx_filter_tune::BandwidthMhz::DEFAULT.with_value(bits(megahertz)));
            cache.put(rx_filter_tune::BandwidthKhz::DEFAULT.with_value(bits(fraction)));
        }
        Path::Tx => cache.put_word::<tx_filter_tune::Divider>(Single, saturate(divider)),
    }
    stage_tuner_power(cache, path, true);
}

fn stage_tuner_power(cache: &mut Cache, path: Path, on: bool) {
    match path {
        Path::Rx => {
            cache.put(TuneControl::DEFAULT.with_power_down(!on));
            cache.put(Rx2TuneControl::DEFAULT.with_power_down(!on));
        }
        Path::Tx => cache.put(tx_filter::Tuner::DEFAULT.with_power_down(!on)),
    }
}
