//! The programmable FIR filters, as the user describes them.

use super::clocks::{ClockPlan, FirShape};
use super::corners::check_bandwidth;
use super::planner::Planner;
use crate::error::{Checker, Outcome, Refusal};
use crate::path::Both;
use crate::port::settings::Signalling;
use crate::{Decibels, Hertz, Path};

/// One side's FIR: its taps, its change of rate and the gain that follows it.
///
/// A tap of 32768 stands for 1. So a receive filter has unity gain when its taps sum to 32768 at
/// 0 dB (65536 at -6 dB), and a transmit filter when they sum to 32768 times its interpolation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fir<'a> {
    taps: &'a [i16],
    factor: u8,
    gain: Decibels,
}

impl<'a> Fir<'a> {
    /// The most taps that the chip holds.
    pub const MAX_TAPS: usize = 128;

    /// A filter of 16, 32 ... 128 `taps` that decimates (Rx) or interpolates (Tx) by a `factor`
    /// of 1, 2 or 4, at a gain of 0 dB. The limits are checked where the filter is used.
    pub const fn new(taps: &'a [i16], factor: u8) -> Self {
        Self {
            taps,
            factor,
            gain: Decibels::new(0),
        }
    }

    /// With this gain: -12, -6, 0 or 6 dB for Rx, -6 or 0 dB for Tx.
    #[must_use]
    pub const fn with_gain(mut self, gain: Decibels) -> Self {
        self.gain = gain;
        self
    }

    /// The coefficients.
    pub const fn taps(&self) -> &'a [i16] {
        self.taps
    }

    /// The decimation or interpolation.
    pub const fn factor(&self) -> u8 {
        self.factor
    }

    /// The gain after the filter.
    pub const fn gain(&self) -> Decibels {
        self.gain
    }

    const fn shape(&self) -> FirShape {
        FirShape {
            factor: self.factor,
            taps: self.taps.len() as u8,
        }
    }

    fn check(&self, check: &mut Checker, path: Path) -> Outcome {
        let taps = self.taps.len();
        if taps == 0 || taps > Self::MAX_TAPS || taps % 16 != 0 {
            let taps = u16::try_from(taps).unwrap_or(u16::MAX);
            return Err(check.refuse(Refusal::TapCount(path, taps)));
        }
        if !matches!(self.factor, 1 | 2 | 4) {
            return Err(check.refuse(Refusal::FirFactor(path, self.factor)));
        }
        match (path, self.gain.as_milli()) {
            (_, 0 | -6_000) | (Path::Rx, 6_000 | -12_000) => Ok(()),
            _ => Err(check.refuse(Refusal::FirGain(path, self.gain))),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Timing {
    KeepRate,
    Rate(Hertz),
    /// The sample rate as given, and the dividers that the clocks stand for, or the side that has none.
    Clocks(Hertz, Result<ClockPlan, Path>),
}

/// Both FIRs, and optionally the rate and the bandwidths that they were designed for. The driver
/// applies all of it as one operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Filter<'a> {
    pub(super) firs: Both<Fir<'a>>,
    timing: Timing,
    bandwidths: Both<Option<Hertz>>,
}

impl<'a> Filter<'a> {
    /// A filter that leaves the sample rate and the analog bandwidths as they are.
    pub const fn new(rx: Fir<'a>, tx: Fir<'a>) -> Self {
        Self {
            firs: Both { rx, tx },
            timing: Timing::KeepRate,
            bandwidths: Both { rx: None, tx: None },
        }
    }

    /// With this sample rate, for which the planner chooses the clocks.
    #[must_use]
    pub const fn with_sample_rate(mut self, rate: Hertz) -> Self {
        self.timing = Timing::Rate(rate);
        self
    }

    /// With these clocks, each side in the order of [`ClockPlan::chain`].
    #[must_use]
    pub const fn with_clocks(mut self, rx: [Hertz; 6], tx: [Hertz; 6]) -> Self {
        self.timing = Timing::Clocks(rx[5], ClockPlan::around(self.shapes(), &rx, &tx));
        self
    }

    /// With this RF bandwidth for one side's analog filter.
    #[must_use]
    pub const fn with_bandwidth(mut self, path: Path, bandwidth: Hertz) -> Self {
        match path {
            Path::Rx => self.bandwidths.rx = Some(bandwidth),
            Path::Tx => self.bandwidths.tx = Some(bandwidth),
        }
        self
    }

    /// One side's FIR.
    pub fn fir(&self, path: Path) -> &Fir<'a> {
        &self.firs[path]
    }

    /// The sample rate that the filter brings with it.
    pub const fn sample_rate(&self) -> Option<Hertz> {
        match self.timing {
            Timing::KeepRate => None,
            Timing::Rate(rate) | Timing::Clocks(rate, _) => Some(rate),
        }
    }

    /// The analog bandwidth that the filter brings with it.
    pub fn bandwidth(&self, path: Path) -> Option<Hertz> {
        self.bandwidths[path]
    }

    /// The clocks that the driver would run this filter on. `current_rate` counts only if the
    /// filter brings no rate of its own.
    ///
    /// # Errors
    /// The limit of the chip that the filter breaks.
    pub fn plan(&self, current_rate: Hertz, signalling: Signalling) -> Result<ClockPlan, Refusal> {
        Checker::run(|check| self.checked_plan(check, current_rate, &Planner::usual(signalling)))
    }

    pub(super) const fn shapes(&self) -> Both<FirShape> {
        Both {
            rx: self.firs.rx.shape(),
            tx: self.firs.tx.shape(),
        }
    }

    pub(super) fn checked_plan(
        &self,
        check: &mut Checker,
        current_rate: Hertz,
        planner: &Planner,
    ) -> Outcome<ClockPlan> {
        for &path in &Path::BOTH {
            self.firs[path].check(check, path)?;
            if let Some(bandwidth) = self.bandwidths[path] {
                check_bandwidth(check, path, bandwidth)?;
            }
        }
        let rate = match &self.timing {
            Timing::Clocks(_, Ok(plan)) => return planner.check(check, plan).map(|()| *plan),
            Timing::Clocks(_, Err(path)) => return Err(check.refuse(Refusal::ClockRatios(*path))),
            Timing::Rate(rate) => *rate,
            Timing::KeepRate => current_rate,
        };
        planner.search(check, rate, self.shapes())
    }
}
