//! The analog baseband filters: tuner settings and the trims that follow from them.

use crate::error::{Checker, Outcome, Quantity};
use crate::math::{div_ceil, div_round};
use crate::{Hertz, Path};

pub(super) const BANDWIDTH_MIN_HZ: u32 = 200_000;
pub(super) const BANDWIDTH_MAX_HZ: u32 = 56_000_000;

/// Gives the RF bandwidth in hertz.
pub(crate) fn check_bandwidth(check: &mut Checker, path: Path, bandwidth: Hertz) -> Outcome<u32> {
    let quantity = path.pick(Quantity::RxBandwidth, Quantity::TxBandwidth);
    check.hertz(quantity, bandwidth, BANDWIDTH_MIN_HZ, BANDWIDTH_MAX_HZ)
}

/// The RF bandwidth nearest to a request that lies within a filter's span.
#[inline(never)]
pub(crate) fn reachable_bandwidth_hz(path: Path, bandwidth_hz: u32) -> u32 {
    let (min, max) = path.pick((400_000, 56_000_000), (1_250_000, 40_000_000));
    bandwidth_hz.max(min).min(max)
}

/// The baseband corner that a filter is tuned to for an RF bandwidth.
pub(crate) fn corner_hz(path: Path, bandwidth_hz: u32) -> u32 {
    reachable_bandwidth_hz(path, bandwidth_hz) / 2
}

/// The tuner's clock over the corner, times 10,000.
pub(crate) const fn tuner_ratio(path: Path) -> u32 {
    path.pick(126_906, 145_036)
}

/// What the BBPLL is divided by to clock a filter's tuner.
pub(crate) fn tuner_divider(path: Path, bandwidth_hz: u32, bbpll_hz: u32) -> u32 {
    let clock_hz = tuner_ratio(path) * (corner_hz(path, bandwidth_hz) / 10_000);
    div_ceil(bbpll_hz, clock_hz).min(511)
}

/// The Rx corner as whole megahertz and 128ths of one.
pub(crate) fn rx_corner_words(bandwidth_hz: u32) -> (u32, u32) {
    let corner = corner_hz(Path::Rx, bandwidth_hz);
    let fraction = div_round(corner % 1_000_000 * 128, 1_000_000);
    (corner / 1_000_000, fraction.min(127))
}

/// The product of the resistor code and the capacitance in fF that the Rx tuner settled on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TunedRc(pub u32);

impl TunedRc {
    pub fn new(resistor: u8, coarse_capacitor: u8, fine_capacitor: u8) -> Self {
        let femtofarads = 160 * u32::from(coarse_capacitor) + 10 * u32::from(fine_capacitor) + 140;
        Self(u32::from(resistor) * femtofarads)
    }

    /// The TIA's coarse and fine capacitor codes. Only one of the two banks is used at a time.
    pub fn tia_capacitors(self) -> (u32, u32) {
        let femtofarads = self.0 * 2_928 / 1_000;
        let switched = femtofarads.saturating_sub(400);
        if femtofarads > 2_920 {
            (div_round(switched, 320).min(127), 0)
        } else {
            (0, div_round(switched, 40))
        }
    }
}

/// The Tx secondary filter's resistor, as a power of two times 100 ohms, and its capacitor code.
/// The smallest resistor that reaches the corner adds the least noise.
pub(crate) fn secondary_filter(bandwidth_hz: u32) -> (u32, u32) {
    let pole = 15_708 * ((bandwidth_hz / 2).clamp(530_000, 20_000_000) / 10_000);
    (0..4)
        .map(|shift| {
            (
                shift,
                div_round(500_000_000, pole << shift).saturating_sub(12),
            )
        })
        .find(|&(_, capacitor)| capacitor < 64)
        .unwrap_or((3, 63))
}
