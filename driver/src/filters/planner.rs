//! The clock planner: from a sample rate to the BBPLL and every divider after it.

use super::clocks::{ClockPlan, FirShape, HalfBands, NO_FIRS};
use super::low_rate;
use crate::error::{Checker, Outcome, Quantity, Refusal, Stop};
use crate::math::{div, div_ceil, log2};
use crate::path::Both;
use crate::port::data::{RATE_MAX_HZ, max_rate_hz};
use crate::port::settings::{DataPort, Signalling};
use crate::{Hertz, Path};

/// 715 and 1430 MHz, with 100 ppm of slack.
const BBPLL_MIN_HZ: u32 = 714_928_500;
const BBPLL_MAX_HZ: u32 = 1_430_143_000;
const ADC_MIN_HZ: u32 = 25_000_000;
const ADC_MAX_HZ: u32 = 640_000_000;
const DAC_MAX_HZ: u32 = 320_000_000;

/// In the order of preference of Analog Devices' driver. The nominal governor skips the first.
const CHOICES: [HalfBands; 8] = [
    HalfBands([3, 2, 2]),
    HalfBands([2, 2, 2]),
    HalfBands([3, 1, 2]),
    HalfBands([2, 2, 1]),
    HalfBands([3, 1, 1]),
    HalfBands([2, 1, 1]),
    HalfBands([1, 1, 1]),
    HalfBands([3, 2, 2]),
];

/// How fast the converters run for a sample rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RateGovernor {
    /// The ADC runs at 12 times ClkRF wherever that keeps every limit, and else as
    /// [`Nominal`](Self::Nominal). That gives less noise and time for more taps, and draws more power.
    HighestOversampling,
    /// The ADC runs at 8 times ClkRF, or as near to that as the limits allow.
    #[default]
    Nominal,
}

/// What the clocks have to suit, besides the rate and the FIRs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Planner {
    pub governor: RateGovernor,
    signalling: Signalling,
    /// The Rx rate is the sample rate, which is that of Tx, times this.
    rx_multiple: u8,
    /// The highest sample rate that the data port carries.
    max_rate_hz: u32,
}

impl Planner {
    /// For a port that is as fast as the chip.
    pub const fn usual(signalling: Signalling) -> Self {
        Self {
            governor: RateGovernor::Nominal,
            signalling,
            rx_multiple: 1,
            max_rate_hz: RATE_MAX_HZ,
        }
    }

    pub fn new(port: &DataPort, governor: RateGovernor) -> Self {
        Self {
            governor,
            signalling: port.signalling,
            rx_multiple: 1 + u8::from(port.rx_at_twice_tx_rate),
            max_rate_hz: max_rate_hz(port) >> u8::from(port.rx_at_twice_tx_rate),
        }
    }

    pub fn max_rate_hz(&self) -> u32 {
        self.max_rate_hz
    }

    pub fn rx_multiple(&self) -> u32 {
        self.rx_multiple.into()
    }

    /// The lowest rate at which the ADC runs in range behind these FIRs. It is at most twice as
    /// fast as the DAC.
    pub fn lowest_rate_hz(&self, firs: Both<FirShape>) -> u32 {
        let factor = (firs.rx.factor * self.rx_multiple).min(2 * firs.tx.factor);
        div_ceil(ADC_MIN_HZ, 12 * u32::from(factor))
    }

    /// The clocks for the user's FIRs, or else for the built-in ones if the rate needs them.
    pub fn plan(
        &self,
        check: &mut Checker,
        rate: Hertz,
        user: Both<FirShape>,
    ) -> Outcome<ClockPlan> {
        let mut firs = user;
        if user == NO_FIRS {
            let rate_hz = self.check_rate(check, Quantity::SampleRate, rate, low_rate::SHAPES)?;
            if rate_hz < self.lowest_rate_hz(NO_FIRS) {
                firs = low_rate::SHAPES;
            }
        }
        self.search(check, rate, firs)
    }

    /// Clocks that the user chose, with the user's FIRs or else the built-in ones if they count on
    /// a decimation.
    pub fn fit(
        &self,
        check: &mut Checker,
        mut plan: ClockPlan,
        mut firs: Both<FirShape>,
    ) -> Outcome<ClockPlan> {
        if firs == NO_FIRS && plan.firs.rx.factor == low_rate::FACTOR {
            firs = low_rate::SHAPES;
        }
        if (plan.firs.rx.factor, plan.firs.tx.factor) != (firs.rx.factor, firs.tx.factor) {
            return Err(check.refuse(Refusal::ClocksForOtherFirs));
        }
        plan.firs = firs;
        self.check(check, &plan).map(|()| plan)
    }

    fn check_rate(
        &self,
        check: &mut Checker,
        mut quantity: Quantity,
        rate: Hertz,
        firs: Both<FirShape>,
    ) -> Outcome<u32> {
        if self.max_rate_hz < RATE_MAX_HZ {
            quantity = Quantity::PortSampleRate;
        }
        check.hertz(quantity, rate, self.lowest_rate_hz(firs), self.max_rate_hz)
    }

    /// The first choice of half-band filters that keeps every limit.
    pub fn search(
        &self,
        check: &mut Checker,
        rate: Hertz,
        firs: Both<FirShape>,
    ) -> Outcome<ClockPlan> {
        let mut plan = ClockPlan {
            firs,
            ..ClockPlan::NOMINAL
        };
        let quantity = match firs {
            NO_FIRS => Quantity::SampleRate,
            _ => Quantity::FilteredSampleRate,
        };
        let rate_hz = self.check_rate(check, quantity, rate, firs)?;
        let [_, nominal @ ..] = &CHOICES;
        let choices: &[HalfBands] = match self.governor {
            RateGovernor::HighestOversampling => &CHOICES,
            RateGovernor::Nominal => nominal,
        };

        // The first choice that fails gives the reason.
        let (mut check, mut later) = (check, Checker::NEW);
        let mut later = Some(&mut later);
        check.refuse(Refusal::ClocksDisagree);
        // The vendor's driver halves the DAC's clock only when it must, so that comes last.
        for most_dac_hz in &[DAC_MAX_HZ, 0] {
            for &rx in choices {
                let ratio = rx.product() * plan.factor(Path::Rx) * self.rx_multiple();
                let adc_hz = rate_hz * ratio;
                plan.dac_shift = (adc_hz > *most_dac_hz).into();
                let outside_half_bands = plan.factor(Path::Tx) << plan.dac_shift;
                let fits = |tx: &&HalfBands| tx.product() * outside_half_bands == ratio;
                let (Some(&tx), ADC_MIN_HZ..=ADC_MAX_HZ) = (choices.iter().find(fits), adc_hz)
                else {
                    continue;
                };
                plan.half_bands = Both { rx, tx };
                plan.adc_shift = log2(div(BBPLL_MAX_HZ, adc_hz)) as u8;
                plan.bbpll_hz = adc_hz << (plan.adc_shift & 7);
                if self.check(check, &plan).is_ok() {
                    return Ok(plan);
                }
                check = later.take().unwrap_or(check);
            }
        }
        Err(Stop)
    }

    pub fn check(&self, check: &mut Checker, plan: &ClockPlan) -> Outcome {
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
        let [_, adc, r2, _, clk_rf, rx_rate] = plan.divisors(Rx);
        let [.., clk_tf, tx_rate] = plan.divisors(Tx);
        // The Tx quadrature calibration's two NCOs have no frequency in common past a ratio of 4.
        let agree = rx_rate * self.rx_multiple() == tx_rate && clk_tf <= 4 * clk_rf;
        check.that(agree, Refusal::ClocksDisagree)?;
        for &(quantity, path, stage, min, max) in &LIMITS {
            let divisor = plan.divisors(path).get(usize::from(stage)).copied();
            check.count(quantity, div(plan.bbpll_hz, divisor.unwrap_or(1)), min, max)?;
        }
        let rate_hz = div(plan.bbpll_hz, tx_rate);
        check.count(Quantity::PortSampleRate, rate_hz, 0, self.max_rate_hz)?;
        for &path in &Path::BOTH {
            let (quantity, taps) = (
                path.pick(Quantity::RxTaps, Quantity::TxTaps),
                plan.firs[path].taps,
            );
            if taps != 0 {
                check.count(quantity, taps.into(), 16, plan.max_taps(path) as u32)?;
            }
        }
        let data_clock = match self.signalling {
            Signalling::Lvds => rx_rate / 2,
            Signalling::Cmos => rx_rate,
        };
        let divides = |divisor| data_clock == div(data_clock, divisor) * divisor;
        let exists = divides(adc) && div(data_clock, adc) <= 3
            || divides(r2) && matches!(div(data_clock, r2), 2 | 4 | 8 | 16);
        check.that(exists, Refusal::DataClock)
    }
}

impl ClockPlan {
    /// The clocks for a sample rate with both FIRs bypassed. For a filter's, see
    /// [`Filter::plan`](crate::Filter::plan).
    ///
    /// # Errors
    /// The rate lies outside 2.083334 to 61.44 MS/s.
    pub fn new(rate: Hertz, signalling: Signalling) -> Result<Self, Refusal> {
        Checker::run(|check| Planner::usual(signalling).search(check, rate, NO_FIRS))
    }

    /// The clocks that `init` would choose for a sample rate, with the built-in FIRs if it needs them.
    ///
    /// # Errors
    /// The rate is too low for the chip, or too high for it or for the port.
    pub fn for_port(rate: Hertz, port: &DataPort, governor: RateGovernor) -> Result<Self, Refusal> {
        Checker::run(|check| Planner::new(port, governor).plan(check, rate, NO_FIRS))
    }
}
