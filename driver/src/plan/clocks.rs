//! The clock planner: from a sample rate to the BBPLL and every divider after it.

use crate::error::{Quantity, Refusal};
use crate::fir::FirShape;
use crate::math::{div, div_ceil, div_round, log2, narrow};
use crate::path::Both;
use crate::{Hertz, Path, Signalling};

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
        self.0.into_iter().map(u32::from).product()
    }
}

/// The BBPLL and the dividers that make every baseband clock from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ClockPlan {
    pub(crate) bbpll_hz: u32,
    /// The ADC clock is the BBPLL shifted right by this.
    pub(crate) adc_shift: u8,
    pub(crate) dac_halved: bool,
    pub(crate) half_bands: Both<HalfBands>,
    pub(crate) firs: Option<Both<FirShape>>,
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
        Self::search(rate, None, signalling)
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

    pub(crate) fn factor(&self, path: Path) -> u32 {
        self.fir_factor(path).unwrap_or(1).into()
    }

    /// What the BBPLL is divided by, for each clock of [`Self::chain`].
    fn divisors(&self, path: Path) -> [u32; 6] {
        let shift = self.adc_shift + u8::from(path == Path::Tx && self.dac_halved);
        let converter = 1 << (shift & 7);
        let [hb3, hb2, hb1] = self.half_bands[path].0;
        let second = converter * u32::from(hb3);
        let first = second * u32::from(hb2);
        let fir = first * u32::from(hb1);
        [1, converter, second, first, fir, fir * self.factor(path)]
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
        rate: Hertz,
        firs: Option<Both<FirShape>>,
        signalling: Signalling,
    ) -> Result<Self, Refusal> {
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
        quantity.check_hz(rate, lowest.into(), RATE_MAX_HZ.into())?;

        let mut first_refusal = None;
        for &rx in &HalfBands::CHOICES {
            let ratio = rx.product() * decimation;
            let adc_hz = narrow(rate.as_hz()) * ratio;
            if !(ADC_MIN_HZ..=ADC_MAX_HZ).contains(&adc_hz) {
                continue;
            }
            plan.dac_halved = adc_hz > DAC_MAX_HZ;
            let outside_half_bands = interpolation << u32::from(plan.dac_halved);
            let fits = |tx: &&HalfBands| tx.product() * outside_half_bands == ratio;
            let Some(&tx) = HalfBands::CHOICES.iter().find(fits) else {
                continue;
            };
            plan.half_bands = Both { rx, tx };
            plan.adc_shift = log2(div(BBPLL_MAX_HZ, adc_hz)) as u8;
            plan.bbpll_hz = adc_hz << (plan.adc_shift & 7);
            match plan.check(signalling) {
                Ok(()) => return Ok(plan),
                Err(refusal) => _ = first_refusal.get_or_insert(refusal),
            }
        }
        Err(first_refusal.unwrap_or(Refusal::ClocksDisagree))
    }

    /// The dividers that a filter file's clocks stand for. Files cut their clocks to whole hertz,
    /// so each ratio is rounded and the result checked against the file.
    pub(crate) fn from_chains(
        chains: &Both<[Hertz; 6]>,
        firs: Both<FirShape>,
        signalling: Signalling,
    ) -> Result<Self, Refusal> {
        let ratio = |faster: &Hertz, slower: &Hertz, max| {
            div_round(narrow(faster.as_hz()), narrow(slower.as_hz())).clamp(1, max) as u8
        };
        let half_bands = |[_, converter, second, first, fir, _]: &[Hertz; 6]| {
            HalfBands([
                ratio(converter, second, 3),
                ratio(second, first, 2),
                ratio(first, fir, 2),
            ])
        };
        let ([bbpll, adc, ..], [_, dac, ..]) = (&chains.rx, &chains.tx);
        let plan = Self {
            bbpll_hz: narrow(bbpll.as_hz()),
            adc_shift: log2(ratio(bbpll, adc, 64).into()).max(1) as u8,
            dac_halved: ratio(adc, dac, 2) == 2,
            half_bands: Both {
                rx: half_bands(&chains.rx),
                tx: half_bands(&chains.tx),
            },
            firs: Some(firs),
        };
        for path in Path::BOTH {
            for (given, divisor) in chains[path].iter().zip(&plan.divisors(path)) {
                let exact = div(plan.bbpll_hz, *divisor);
                // About 4 ppm: a file may have multiplied up from a rate cut to whole hertz.
                if narrow(given.as_hz()).abs_diff(exact) > 1 + (exact >> 18) {
                    return Err(Refusal::ClockRatios(path));
                }
            }
        }
        let ([.., rx], [.., tx]) = (plan.divisors(Path::Rx), plan.divisors(Path::Tx));
        if rx != tx {
            return Err(Refusal::ClocksDisagree);
        }
        plan.check(signalling)?;
        Ok(plan)
    }

    fn check(&self, signalling: Signalling) -> Result<(), Refusal> {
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
            quantity.check_u32(div(self.bbpll_hz, divisor.unwrap_or(1)), min, max)?;
        }
        if let Some(firs) = &self.firs {
            for path in Path::BOTH {
                let quantity = path.pick(Quantity::RxTaps, Quantity::TxTaps);
                quantity.check_u32(firs[path].taps.into(), 16, self.max_taps(path) as u32)?;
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
        Err(Refusal::DataClock)
    }
}
