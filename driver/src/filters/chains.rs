//! From the clocks that a filter file or a board lists to the dividers that they stand for.
//!
//! This is `const`, so firmware with a constant filter links none of it.

use super::clocks::{ClockPlan, FirShape, HalfBands};
use crate::math::{div, div_round, log2, narrow};
use crate::path::Both;
use crate::{Hertz, Path, Refusal};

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

/// The least FIR that a chain counts on.
const fn fir_shape(&[.., fir, rate]: &[Hertz; 6]) -> FirShape {
    match 1 << log2(ratio(fir, rate, 4) as u32) {
        1 => FirShape::BYPASSED,
        factor => FirShape { factor, taps: 16 },
    }
}

impl ClockPlan {
    /// The dividers that give these clocks, each side in the order of [`chain`](Self::chain), for
    /// [`Config::clocks`](crate::Config::clocks) or `set_clocks`. The limits are checked there.
    ///
    /// # Errors
    /// One side's clocks do not follow from the chip's dividers.
    pub const fn from_chains(rx: [Hertz; 6], tx: [Hertz; 6]) -> Result<Self, Refusal> {
        let firs = Both {
            rx: fir_shape(&rx),
            tx: fir_shape(&tx),
        };
        match Self::around(firs, &rx, &tx) {
            Ok(plan) => Ok(plan),
            Err(path) => Err(Refusal::ClockRatios(path)),
        }
    }

    /// Files cut their clocks to whole hertz, so each ratio is rounded and the result checked
    /// against the file. The error is the side that does not fit.
    pub(super) const fn around(
        firs: Both<FirShape>,
        rx: &[Hertz; 6],
        tx: &[Hertz; 6],
    ) -> Result<Self, Path> {
        let (&[bbpll, adc, ..], &[_, dac, ..]) = (rx, tx);
        let plan = Self {
            bbpll_hz: narrow(bbpll.as_hz()),
            adc_shift: log2(ratio(bbpll, adc, 64) as u32 | 2) as u8,
            dac_shift: ratio(adc, dac, 2) - 1,
            half_bands: Both {
                rx: half_bands(rx),
                tx: half_bands(tx),
            },
            firs,
        };
        if !plan.gives(rx, &plan.divisors(Path::Rx)) {
            Err(Path::Rx)
        } else if !plan.gives(tx, &plan.divisors(Path::Tx)) {
            Err(Path::Tx)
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
