//! The BBPLL and the dividers after it.

use crate::math::{div, div_round};
use crate::path::Both;
use crate::{Hertz, Path};

/// What the clock planner needs to know of a FIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(2))]
pub(crate) struct FirShape {
    pub factor: u8,
    pub taps: u8,
}

impl FirShape {
    pub const BYPASSED: Self = Self { factor: 1, taps: 0 };
}

pub(super) const NO_FIRS: Both<FirShape> = Both::twice(FirShape::BYPASSED);

/// The factors of the three fixed filters, from the converter's end: HB3, HB2, HB1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct HalfBands(pub [u8; 3]);

impl HalfBands {
    pub(super) fn product(self) -> u32 {
        let [hb3, hb2, hb1] = self.0;
        (hb3 * hb2 * hb1).into()
    }
}

/// The BBPLL and the dividers that make every baseband clock from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ClockPlan {
    pub(super) bbpll_hz: u32,
    /// The ADC's clock is the BBPLL shifted right by this, and the DAC's the ADC's by that.
    pub(super) adc_shift: u8,
    pub(super) dac_shift: u8,
    pub(crate) half_bands: Both<HalfBands>,
    pub(super) firs: Both<FirShape>,
}

impl ClockPlan {
    /// 30.72 MS/s without a FIR.
    pub(crate) const NOMINAL: Self = Self {
        bbpll_hz: 983_040_000,
        adc_shift: 2,
        dac_shift: 0,
        half_bands: Both {
            rx: HalfBands([2, 2, 2]),
            tx: HalfBands([2, 2, 2]),
        },
        firs: NO_FIRS,
    };

    /// One side's six clocks, each to the nearest hertz: the BBPLL, the converter (ADC or DAC),
    /// R2 or T2, R1 or T1, ClkRF or ClkTF, and the sample rate.
    pub fn chain(&self, path: Path) -> [Hertz; 6] {
        self.divisors(path)
            .map(|divisor| Hertz::new(div_round(self.bbpll_hz, divisor).into()))
    }

    /// The sample rate, to the nearest hertz. Where Rx runs at twice the rate, it is that of Tx.
    pub fn sample_rate(&self) -> Hertz {
        let [.., divisor] = self.divisors(Path::Tx);
        Hertz::new(div_round(self.bbpll_hz, divisor).into())
    }

    /// One side's decimation or interpolation in the FIR, or `None` if that is bypassed.
    pub fn fir_factor(&self, path: Path) -> Option<u8> {
        (self.firs[path].taps != 0).then_some(self.firs[path].factor)
    }

    /// The most taps that one side's FIR has time for at these clocks.
    pub fn max_taps(&self, path: Path) -> usize {
        let factor = self.factor(path);
        let cycles_per_sample = self.half_bands[path].product() * factor;
        let HalfBands([hb3, ..]) = self.half_bands[path];
        let groups = match path {
            Path::Rx if hb3 > 1 => cycles_per_sample / 2,
            Path::Tx if factor == 1 => cycles_per_sample.min(4),
            _ => cycles_per_sample,
        };
        16 * groups.min(8) as usize
    }

    pub(crate) const fn factor(&self, path: Path) -> u32 {
        path.pick(self.firs.rx, self.firs.tx).factor as u32
    }

    /// What the BBPLL is divided by, for each clock of [`Self::chain`].
    pub(crate) const fn divisors(&self, path: Path) -> [u32; 6] {
        let shift = self.adc_shift + path.pick(0, self.dac_shift);
        let converter = 1 << (shift & 7);
        let [hb3, hb2, hb1] = path.pick(self.half_bands.rx, self.half_bands.tx).0;
        let second = converter * hb3 as u32;
        let first = second * hb2 as u32;
        let fir = first * hb1 as u32;
        [1, converter, second, first, fir, fir * self.factor(path)]
    }

    pub(crate) fn bbpll_hz(&self) -> u32 {
        self.bbpll_hz
    }

    pub(crate) fn adc_hz(&self) -> u32 {
        self.bbpll_hz >> (self.adc_shift & 7)
    }

    /// ClkRF or ClkTF, rounded down.
    pub(crate) fn fir_clock_hz(&self, path: Path) -> u32 {
        let [.., divisor, _] = self.divisors(path);
        div(self.bbpll_hz, divisor)
    }

    /// The Rx rate, rounded down.
    pub(crate) fn rate_hz(&self) -> u32 {
        div(self.fir_clock_hz(Path::Rx), self.factor(Path::Rx))
    }

    /// The Tx rate, rounded down.
    pub(crate) fn tx_rate_hz(&self) -> u32 {
        let [.., divisor] = self.divisors(Path::Tx);
        div(self.bbpll_hz, divisor)
    }
}
