//! From the clocks that a filter file lists to the dividers that they stand for.
//!
//! This is `const`, so firmware with a constant filter links none of it.

use super::clocks::{ClockPlan, FirShape, HalfBands};
use crate::math::{div, div_round, log2, narrow};
use crate::path::Both;
use crate::{Hertz, Path, Refusal};

/// Why no dividers give the clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Mismatch {
    Ratios(Path),
    Rates,
}

impl Mismatch {
    pub const fn refusal(self) -> Refusal {
        match self {
            Self::Ratios(path) => Refusal::ClockRatios(path),
            Self::Rates => Refusal::ClocksDisagree,
        }
    }
}

const fn ratio(faster: Hertz, slower: Hertz, max: u8) -> u8 {
    match div_round(narrow(faster.as_hz()), narrow(slower.as_hz())) {
        0 => 1,
        ratio if ratio > max as u32 => max,
        ratio => ratio as u8,
    }
}

const fn half_bands(&[_, converter, second, first, fir, _]: &[Hertz; 6]) -> HalfBands {
    HalfBands([
        ratio(converter, second, 3),
        ratio(second, first, 2),
        ratio(first, fir, 2),
    ])
}

impl ClockPlan {
    /// Files cut their clocks to whole hertz, so each ratio is rounded and the result checked
    /// against the file.
    pub(crate) const fn from_chains(
        rx: &[Hertz; 6],
        tx: &[Hertz; 6],
        firs: Both<FirShape>,
    ) -> Result<Self, Mismatch> {
        let (&[bbpll, adc, ..], &[_, dac, ..]) = (rx, tx);
        let plan = Self {
            bbpll_hz: narrow(bbpll.as_hz()),
            adc_shift: log2(ratio(bbpll, adc, 64) as u32 | 2) as u8,
            dac_halved: ratio(adc, dac, 2) == 2,
            half_bands: Both {
                rx: half_bands(rx),
                tx: half_bands(tx),
            },
            firs: Some(firs),
        };
        let (rx_divisors, tx_divisors) = (plan.divisors(Path::Rx), plan.divisors(Path::Tx));
        if !plan.gives(rx, &rx_divisors) {
            Err(Mismatch::Ratios(Path::Rx))
        } else if !plan.gives(tx, &tx_divisors) {
            Err(Mismatch::Ratios(Path::Tx))
        } else if rx_divisors[5] != tx_divisors[5] {
            Err(Mismatch::Rates)
        } else {
            Ok(plan)
        }
    }

    const fn gives(&self, mut clocks: &[Hertz], mut divisors: &[u32]) -> bool {
        while let ([given, slower @ ..], [divisor, greater @ ..]) = (clocks, divisors) {
            let exact = div(self.bbpll_hz, *divisor);
            // About 4 ppm: a file may have multiplied up from a rate cut to whole hertz.
            if narrow(given.as_hz()).abs_diff(exact) > 1 + (exact >> 18) {
                return false;
            }
            (clocks, divisors) = (slower, greater);
        }
        true
    }
}
