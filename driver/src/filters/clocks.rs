//! The clock planner: from a sample rate to the BBPLL and every divider after it.

use crate::error::{Checker, Outcome, Quantity, Refusal, Stop};
use crate::math::{div, div_ceil, div_round, log2};
use crate::path::Both;
use crate::port::settings::Signalling;
use crate::{Hertz, Path};

/// 715 and 1430 MHz, with 100 ppm of slack.
const BBPLL_MIN_HZ: u32 = 714_928_500;
const BBPLL_MAX_HZ: u32 = 1_430_143_000;
const ADC_MIN_HZ: u32 = 25_000_000;
const ADC_MAX_HZ: u32 = 640_000_000;
const DAC_MAX_HZ: u32 = 320_000_000;
pub(crate) const RATE_MAX_HZ: u32 = 61_440_000;

/// The lowest rate at which the ADC runs in range behind a FIR of this decimation.
pub(crate) const fn lowest_rate_hz(decimation: u8) -> u32 {
    div_ceil(ADC_MIN_HZ, 12 * decimation as u32)
}

/// What the clock planner needs to know of a FIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct FirShape {
    pub factor: u8,
    pub taps: u8,
}

/// The factors of the three fixed filters, from the converter's end: HB3, HB2, HB1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct HalfBands(pub [u8; 3]);

impl HalfBands {
    /// In the order of preference of Analog Devices' driver.
    const CHOICES: [Self; 7] = [
        Self([2, 2, 2]),
        Self([3, 1, 2]),
        Self([2, 2, 1]),
        Self([3, 1, 1]),
        Self([2, 1, 1]),
        Self([1, 1, 1]),
        Self([3, 2, 2]),
    ];

    fn product(self) -> u32 {
        let [hb3, hb2, hb1] = self.0;
        (hb3 * hb2 * hb1).into()
    }
}

/// The BBPLL and the dividers that make every baseband clock from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ClockPlan {
    pub(super) bbpll_hz: u32,
    /// The ADC clock is the BBPLL shifted right by this.
    pub(super) adc_shift: u8,
    pub(super) dac_halved: bool,
    pub(crate) half_bands: Both<HalfBands>,
    pub(super) firs: Option<Both<FirShape>>,
}

impl ClockPlan {
    /// 30.72 MS/s without a FIR.
    pub(crate) const NOMINAL: Self = Self {
        bbpll_hz: 983_040_000,
        adc_shift: 2,
        dac_halved: false,
        half_bands: Both {
            rx: HalfBands([2, 2, 2]),
            tx: HalfBands([2, 2, 2]),
        },
        firs: None,
    };

    /// The clocks for a sample rate with both FIRs bypassed. For a filter's, see
    /// [`Filter::plan`](crate::Filter::plan).
    ///
    /// # Errors
    /// The rate lies outside 2.083334 to 61.44 MS/s.
    pub fn new(rate: Hertz, signalling: Signalling) -> Result<Self, Refusal> {
        Checker::run(|check| Self::search(check, rate, None, signalling))
    }

    /// One side's six clocks, each to the nearest hertz: the BBPLL, the converter (ADC or DAC),
    /// R2 or T2, R1 or T1, ClkRF or ClkTF, and the sample rate.
    pub fn chain(&self, path: Path) -> [Hertz; 6] {
        self.divisors(path)
            .map(|divisor| Hertz::new(div_round(self.bbpll_hz, divisor).into()))
    }

    /// The sample rate of both sides, to the nearest hertz.
    pub fn sample_rate(&self) -> Hertz {
        let [.., divisor] = self.divisors(Path::Rx);
        Hertz::new(div_round(self.bbpll_hz, divisor).into())
    }

    /// One side's decimation or interpolation in the FIR, or `None` if that is bypassed.
    pub fn fir_factor(&self, path: Path) -> Option<u8> {
        self.firs.map(|firs| firs[path].factor)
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
        match self.firs {
            Some(firs) => path.pick(firs.rx, firs.tx).factor as u32,
            None => 1,
        }
    }

    /// What the BBPLL is divided by, for each clock of [`Self::chain`].
    pub(super) const fn divisors(&self, path: Path) -> [u32; 6] {
        let shift = self.adc_shift + path.pick(false, self.dac_halved) as u8;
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

    /// Rounded down.
    pub(crate) fn rate_hz(&self) -> u32 {
        div(self.fir_clock_hz(Path::Rx), self.factor(Path::Rx))
    }

    /// The first choice of half-band filters that keeps every limit.
    pub(crate) fn search(
        check: &mut Checker,
        rate: Hertz,
        firs: Option<Both<FirShape>>,
        signalling: Signalling,
    ) -> Outcome<Self> {
        let mut plan = Self {
            firs,
            ..Self::NOMINAL
        };
        let (decimation, interpolation) = (plan.factor(Path::Rx), plan.factor(Path::Tx));
        let quantity = match firs {
            Some(_) => Quantity::FilteredSampleRate,
            None => Quantity::SampleRate,
        };
        let lowest = lowest_rate_hz(decimation as u8);
        let rate_hz = check.hertz(quantity, rate, lowest, RATE_MAX_HZ)?;

        // The first choice that fails gives the reason.
        let (mut check, mut later) = (check, Checker::NEW);
        let mut later = Some(&mut later);
        check.refuse(Refusal::ClocksDisagree);
        // The vendor's driver halves the DAC's clock only when it must, so that comes last.
        for most_dac_hz in &[DAC_MAX_HZ, 0] {
            for &rx in &HalfBands::CHOICES {
                let ratio = rx.product() * decimation;
                let adc_hz = rate_hz * ratio;
                plan.dac_halved = adc_hz > *most_dac_hz;
                let outside_half_bands = interpolation << u32::from(plan.dac_halved);
                let fits = |tx: &&HalfBands| tx.product() * outside_half_bands == ratio;
                let (Some(&tx), ADC_MIN_HZ..=ADC_MAX_HZ) =
                    (HalfBands::CHOICES.iter().find(fits), adc_hz)
                else {
                    continue;
                };
                plan.half_bands = Both { rx, tx };
                plan.adc_shift = log2(div(BBPLL_MAX_HZ, adc_hz)) as u8;
                plan.bbpll_hz = adc_hz << (plan.adc_shift & 7);
                if plan.check(check, signalling).is_ok() {
                    return Ok(plan);
                }
                check = later.take().unwrap_or(check);
            }
        }
        Err(Stop)
    }

    pub(crate) fn check(&self, check: &mut Checker, signalling: Signalling) -> Outcome {
        use Path::{Rx, Tx};
        // R2, T2 and T1 cannot pass their limits while the converters keep theirs.
        const LIMITS: [(Quantity, Path, u8, u32, u32); 7] = [
            (Quantity::Bbpll, Rx, 0, BBPLL_MIN_HZ, BBPLL_MAX_HZ),
            (Quantity::SampleRate, Rx, 5, 0, RATE_MAX_HZ),
            (Quantity::AdcClock, Rx, 1, ADC_MIN_HZ, ADC_MAX_HZ),
            (Quantity::DacClock, Tx, 1, 0, DAC_MAX_HZ),
            (Quantity::R1Clock, Rx, 3, 0, 320_000_000),
            (Quantity::ClkRf, Rx, 4, 0, 245_760_000),
            (Quantity::ClkTf, Tx, 4, 0, 160_000_000),
        ];
        for &(quantity, path, stage, min, max) in &LIMITS {
            let divisor = self.divisors(path).get(usize::from(stage)).copied();
            check.count(quantity, div(self.bbpll_hz, divisor.unwrap_or(1)), min, max)?;
        }
        if let Some(firs) = &self.firs {
            for &path in &Path::BOTH {
                let quantity = path.pick(Quantity::RxTaps, Quantity::TxTaps);
                check.count(
                    quantity,
                    firs[path].taps.into(),
                    16,
                    self.max_taps(path) as u32,
                )?;
            }
        }
        let [_, adc, r2, .., rate] = self.divisors(Rx);
        let data_clock = match signalling {
            Signalling::Lvds => rate / 2,
            Signalling::Cmos => rate,
        };
        let divides = |divisor| data_clock == div(data_clock, divisor) * divisor;
        if divides(adc) && div(data_clock, adc) <= 3
            || divides(r2) && matches!(div(data_clock, r2), 2 | 4 | 8 | 16)
        {
            return Ok(());
        }
        Err(check.refuse(Refusal::DataClock))
    }
}
