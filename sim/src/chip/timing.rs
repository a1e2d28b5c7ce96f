//! How long calibrations take: the longest times that Analog Devices gives.

use std::time::Duration;

use super::Chip;
use crate::{Calibration, Clock, Fault, Path};

/// From the end of a VCO calibration, or from a fast-lock recall, to the lock.
pub(super) const LOCK_TIME: Duration = Duration::from_micros(15);

/// How long the old lock stays readable. Assumed: just under the two short transactions that the
/// vendor's driver leaves before it looks, on a 10 MHz SPI.
pub(super) const STALE_LOCK_TIME: Duration = Duration::from_micros(4);

/// With a seed, a calibration is up to this many times quicker or slower than nominal.
const WIDEST_PACE: f64 = 4.0;
/// Of the ADC clock, on leaving Rx, Tx or FDD (UG-570).
const FLUSH_CYCLES: f64 = 384.0;
const LNA_STEPS: u32 = 4;

impl Chip {
    /// A calibration takes no time while its clock is undetermined or stopped.
    pub(super) fn duration(&self, calibration: Calibration) -> Duration {
        let seconds = self.seconds(calibration);
        seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .unwrap_or_default()
    }

    pub(super) fn flush_time(&self) -> Duration {
        let adc_hz = self
            .frequency(Clock::Converter(Path::Rx))
            .filter(|_| !self.instant_calibrations);
        adc_hz
            .and_then(|hz| Duration::try_from_secs_f64(FLUSH_CYCLES / hz).ok())
            .unwrap_or_default()
    }

    /// What a nominal time becomes in the calibration's next run.
    pub(super) fn paced(&self, calibration: Calibration, nominal: Duration) -> Duration {
        let slowed = self.latest_fault(|fault| match fault {
            Fault::Slow {
                calibration: slow,
                percent,
            } if slow == calibration => Some(percent),
            _ => None,
        });
        let pace = match (slowed.or(self.calibration_time_percent), &self.chance) {
            (Some(percent), _) => f64::from(percent) / 100.0,
            (None, Some(chance)) => {
                WIDEST_PACE.powf(2.0 * chance.share(("pace", self.this_run(calibration))) - 1.0)
            }
            (None, None) => return nominal,
        };
        Duration::try_from_secs_f64(nominal.as_secs_f64() * pace).unwrap_or(Duration::MAX)
    }

    fn seconds(&self, calibration: Calibration) -> Option<f64> {
        let cycles = |count: f64, clock| Some(count / self.frequency(clock)?);
        match calibration {
            Calibration::Bbpll => cycles(4.0 * 3456.0, Clock::BbpllReference),
            Calibration::ChargePump(path) => cycles(36_864.0, Clock::SynthesizerReference(path)),
            Calibration::Vco(path) => {
                let count = self
                    .core
                    .registers
                    .get(self.layout.synthesizer(path).calibration_count)?;
                let search = 18.0 + 9.0 * f64::from((128_u32 << count) + 52);
                Some(
                    2e-6 + 8.0 / self.reference()?
                        + cycles(search, Clock::SynthesizerReference(path))?,
                )
            }
            Calibration::Filter(path) => {
                let count = if path == Path::Rx { 610.0 } else { 355.0 };
                cycles(count * f64::from(self.tune_divider(path)?), Clock::Bbpll)
            }
            Calibration::BasebandDc => cycles(404_000.0, Clock::Hb1(Path::Rx)),
            Calibration::RfDc => cycles(5_500_000.0, Clock::Hb1(Path::Rx)),
            Calibration::TxQuadrature => cycles(94_464.0, Clock::Hb1(Path::Rx)),
            Calibration::RxGainStep => {
                cycles(self.gain_step_cycles()?.into(), Clock::Hb1(Path::Rx))
            }
            Calibration::RxQuadrature => None,
        }
    }

    /// Assumed: each LNA and mixer step settles once and is measured once.
    fn gain_step_cycles(&self) -> Option<u32> {
        let fields = &self.layout.gain_step;
        let code = |field| self.core.registers.get(field).map(u32::from);
        let steps = LNA_STEPS + code(fields.max_mixer_index)? + 1;
        Some(steps * (code(fields.settle_time)? + (1 << code(fields.duration)?)))
    }
}
