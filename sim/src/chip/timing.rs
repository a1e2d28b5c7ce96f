//! How long calibrations take: the longest times that Analog Devices gives.

use std::time::Duration;

use super::Chip;
use crate::{Calibration, Clock, Path};

/// From the end of a VCO calibration, or from a fast-lock recall, to the lock.
pub(super) const LOCK_TIME: Duration = Duration::from_micros(15);

/// How long the old lock stays readable. Assumed: just under the two short transactions that the
/// vendor's driver leaves before it looks, on a 10 MHz SPI.
pub(super) const STALE_LOCK_TIME: Duration = Duration::from_micros(4);

/// Assumed, as no figure is published.
const TX_QUADRATURE_CYCLES: f64 = 100_000.0;

impl Chip {
    /// A calibration takes no time while its clock is undetermined or stopped.
    pub(super) fn duration(&self, calibration: Calibration) -> Duration {
        let seconds = self.seconds(calibration);
        seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .unwrap_or_default()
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
            Calibration::TxQuadrature => cycles(TX_QUADRATURE_CYCLES, Clock::Hb1(Path::Tx)),
            Calibration::RxQuadrature | Calibration::RxGainStep => None,
        }
    }
}
