//! The sample rate, the clock chain that makes it, and which FIR is in it.

use ad9364_pac::enums::{FirMode, FirTaps, Hb3Mode, RxFirGain};
use ad9364_pac::{Register, Single, aux_adc, bbpll, clock, rx_fir, saturate, setup};
use ad9364_pac::{temperature, tx_fir};

use super::{Control, Job};
use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::field::{Entry, bits};
use crate::fir::FirShape;
use crate::math::{byte, div_round, narrow};
use crate::path::Both;
use crate::plan::clocks::{HalfBands, RATE_MAX_HZ, lowest_rate_hz};
use crate::plan::pll::{BbpllWords, bbpll_charge_pump};
use crate::tables::low_rate_filter;
use crate::{ClockPlan, Decibels, Filter, Fir, Hertz, Path, Signalling};

/// What the FIRs' memories hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Taps {
    Unknown,
    BuiltIn,
    User(Both<FirShape>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Baseband {
    /// With the BBPLL's achieved frequency.
    pub clocks: ClockPlan,
    pub taps: Taps,
    /// The FIRs in `clocks` are the user's.
    pub user_filter: bool,
    pub signalling: Signalling,
    pub requested_rate_hz: u32,
    pub requested_bbpll_hz: u32,
    pub bandwidths_hz: Both<u32>,
    /// What the analog filters were last tuned with.
    pub tuner_dividers: Both<u32>,
}

impl Baseband {
    pub const NEW: Self = Self {
        clocks: ClockPlan::NOMINAL,
        taps: Taps::Unknown,
        user_filter: false,
        signalling: Signalling::Lvds,
        requested_rate_hz: 0,
        requested_bbpll_hz: 0,
        bandwidths_hz: Both::twice(0),
        tuner_dividers: Both::twice(0),
    };

    /// The user's filter, if all of it has reached the chip.
    fn loaded_filter(&self) -> Option<Both<FirShape>> {
        match self.taps {
            Taps::User(shapes) => Some(shapes),
            _ => None,
        }
    }
}

/// The clocks for the user's FIRs, or else for the built-in ones if the rate needs them.
pub(super) fn plan(
    check: &mut Checker,
    rate: Hertz,
    user: Option<Both<FirShape>>,
    signalling: Signalling,
) -> Outcome<ClockPlan> {
    let mut firs = user;
    if user.is_none() {
        let lowest = lowest_rate_hz(low_rate_filter::FACTOR);
        if check.hertz(Quantity::SampleRate, rate, lowest, RATE_MAX_HZ)? < lowest_rate_hz(1) {
            firs = Some(low_rate_filter::SHAPES);
        }
    }
    ClockPlan::search(check, rate, firs, signalling)
}

impl Control {
    pub fn request_sample_rate(&mut self, mut rate: Hertz) -> Outcome {
        self.require_awake()?;
        let baseband = &self.baseband;
        // A reported rate can lie a hertz past a limit, so it stands for the request that gave it.
        if rate == baseband.clocks.sample_rate() {
            rate = Hertz::new(baseband.requested_rate_hz.into());
        }
        self.replan(
            rate,
            baseband.loaded_filter().filter(|_| baseband.user_filter),
        )
    }

    fn replan(&mut self, rate: Hertz, user: Option<Both<FirShape>>) -> Outcome {
        let plan = plan(&mut self.check, rate, user, self.baseband.signalling)?;
        self.adopt_clocks(plan, user.is_some());
        Ok(())
    }

    /// The rate that a change of filter keeps. Like the vendor's driver we plan from the achieved
    /// rate rounded down, but not a second time when the call is repeated, nor past a limit.
    fn rate_to_keep(&self, decimation: u8) -> Hertz {
        let requested = self.baseband.requested_rate_hz;
        let achieved = self.baseband.clocks.rate_hz().min(RATE_MAX_HZ);
        let falls_out = |factor| (achieved + 1..=requested).contains(&lowest_rate_hz(factor));
        let unfinished = self.jobs.is_queued(Job::Resume) || self.jobs.is_postponed(Job::Bbpll);
        let keep_request =
            unfinished || falls_out(decimation) || falls_out(low_rate_filter::FACTOR);
        Hertz::new(if keep_request { requested } else { achieved }.into())
    }

    pub fn request_filter(&mut self, filter: &Filter<'_>) -> Outcome {
        self.require_awake()?;
        let rate = self.rate_to_keep(filter.fir(Path::Rx).factor());
        let plan = filter.checked_plan(&mut self.check, rate, self.baseband.signalling)?;
        for &path in &Path::BOTH {
            if let Some(bandwidth) = filter.bandwidth(path) {
                self.baseband.bandwidths_hz[path] = narrow(bandwidth.as_hz());
            }
        }
        self.baseband.taps = Taps::Unknown;
        self.adopt_clocks(plan, true);
        self.jobs.add(Job::Fir);
        Ok(())
    }

    pub fn request_filter_enabled(&mut self, enabled: bool) -> Outcome {
        self.require_awake()?;
        let loaded = self.baseband.loaded_filter();
        if enabled && loaded.is_none() {
            return Err(self.check.refuse(Refusal::NoFilter));
        }
        if enabled == self.baseband.user_filter && !self.jobs.is_postponed(Job::Filters) {
            return Ok(());
        }
        let user = loaded.filter(|_| enabled);
        self.replan(
            self.rate_to_keep(user.map_or(1, |shapes| shapes.rx.factor)),
            user,
        )
    }

    /// For when a filter's load was interrupted and its taps are no longer at hand.
    pub fn abandon_unfinished_filter(&mut self) {
        let baseband = &self.baseband;
        if self.jobs.is_queued(Job::Fir)
            && baseband.user_filter
            && baseband.loaded_filter().is_none()
        {
            // Whatever rate a filter can run has a plan without it.
            _ = self.replan(Hertz::new(baseband.requested_rate_hz.into()), None);
        }
    }

    pub(super) fn adopt_clocks(&mut self, mut plan: ClockPlan, user_filter: bool) {
        let reference = self.reference.for_bbpll();
        let baseband = &mut self.baseband;
        baseband.requested_rate_hz = narrow(plan.sample_rate().as_hz());
        baseband.requested_bbpll_hz = plan.bbpll_hz;
        plan.bbpll_hz = BbpllWords::new(plan.bbpll_hz, reference).output_hz(reference);
        if plan.bbpll_hz != baseband.clocks.bbpll_hz || !self.done.bbpll_locked {
            self.jobs.add(Job::Bbpll);
        }
        if !user_filter && plan.firs.is_some() && baseband.taps != Taps::BuiltIn {
            baseband.taps = Taps::Unknown;
            self.jobs.add(Job::Fir);
        }
        (baseband.clocks, baseband.user_filter) = (plan, user_filter);
        self.jobs.add(Job::Dividers);
        self.queue_calibration(Job::TxQuadrature);
    }

    /// The writes that start the BBPLL's calibration, in Analog Devices' order.
    pub const BBPLL_START: [Entry; 5] = crate::field::image![
        bbpll::Control1::DEFAULT.with_start_vco_cal(true),
        bbpll::Control1::DEFAULT,
        bbpll::VcoProgram::DEFAULT,
        bbpll::Control2::DEFAULT.with_sequence(bits(1)),
        bbpll::Control2::DEFAULT.with_sequence(bits(5)),
    ];

    pub fn stage_bbpll(&mut self) {
        let (output_hz, reference) = (self.baseband.requested_bbpll_hz, self.reference.for_bbpll());
        let words = BbpllWords::new(output_hz, reference);
        let current = bbpll_charge_pump(self.baseband.clocks.bbpll_hz, reference);
        self.cache
            .put(bbpll::ChargePump::DEFAULT.with_current(bits(current)));
        self.cache
            .put(bbpll::Integer::DEFAULT.with_value(byte(words.integer)));
        self.cache
            .put_word::<bbpll::Fraction>(Single, saturate(words.fraction));
        self.done.bbpll_locked = false;
        self.done.corners_hz = Both::twice(0);
    }

    /// The clock chain, and everything that is counted in its cycles.
    pub fn stage_dividers(&mut self) {
        let clocks = self.baseband.clocks;
        self.cache.update(|r: clock::Dividers| {
            r.with_bbpll_divider(saturate(clocks.adc_shift))
                .with_dac_div2(clocks.dac_halved)
        });
        // The two sides' registers have one layout.
        let stages = |path| {
            let HalfBands([hb3, hb2, hb1]) = clocks.half_bands[path];
            let hb3 = match hb3 {
                1 => Hb3Mode::Bypass,
                2 => Hb3Mode::By2,
                _ => Hb3Mode::By3,
            };
            let fir = match clocks.fir_factor(path) {
                None => FirMode::Bypass,
                Some(1) => FirMode::By1,
                Some(2) => FirMode::By2,
                Some(_) => FirMode::By4,
            };
            let stages = setup::RxFilters::DEFAULT.with_hb3(hb3).with_fir(fir);
            stages.with_hb2_enable(hb2 == 2).with_hb1_enable(hb1 == 2)
        };
        self.cache.put(stages(Path::Rx));
        self.cache.put(setup::TxFilters(stages(Path::Tx).0));

        // The AuxADC runs near 40 MHz, and the temperature is measured about once a second.
        self.cache
            .put(aux_adc::Clock::DEFAULT.with_divider(saturate(clocks.bbpll_hz / 40_000_000)));
        let interval = div_round(clocks.bbpll_hz, 1 << 29);
        self.cache
            .put(temperature::Timing::DEFAULT.with_interval(bits(interval)));
        self.stage_agc_timing();
        self.stage_rssi_timing();
    }

    /// The built-in filter, if the clocks count on it and the chip does not have it.
    pub fn missing_built_in_filter(&self) -> Option<&'static Both<Fir<'static>>> {
        let baseband = &self.baseband;
        let in_use = !baseband.user_filter && baseband.clocks.firs.is_some();
        (in_use && baseband.taps != Taps::BuiltIn).then_some(&low_rate_filter::FIRS)
    }

    pub(super) fn distrust_built_in_filter(&mut self) {
        if self.baseband.taps == Taps::BuiltIn {
            self.baseband.taps = Taps::Unknown;
        }
    }

    pub fn note_taps_loaded(&mut self) {
        self.baseband.taps = match self.baseband.clocks.firs {
            _ if !self.done.bbpll_locked => Taps::Unknown,
            Some(shapes) if self.baseband.user_filter => Taps::User(shapes),
            _ => Taps::BuiltIn,
        };
    }

    /// A FIR's length and gain.
    #[inline(never)]
    pub fn stage_fir(&mut self, path: Path, fir: &Fir<'_>) {
        let taps = FirTaps::from_code(bits((fir.taps().len() as u32 / 16).saturating_sub(1)));
        match path {
            Path::Rx => {
                let gain = RX_FIR_GAINS.iter().find(|(gain, _)| *gain == fir.gain());
                let gain = gain.map_or(RxFirGain::ZeroDb, |(_, code)| *code);
                self.cache.put(rx_fir::Gain::DEFAULT.with_value(gain));
                self.cache.put(rx_fir::Config::DEFAULT.with_taps(taps));
            }
            Path::Tx => {
                let halved = fir.gain() != Decibels::new(0);
                self.cache.put(
                    tx_fir::Config::DEFAULT
                        .with_taps(taps)
                        .with_attenuate_6db(halved),
                );
            }
        }
    }

    /// The shape and gain of the FIR that the chip holds for one side.
    pub fn loaded_fir(&self, path: Path) -> Option<(FirShape, Decibels)> {
        let shapes = match self.baseband.taps {
            Taps::Unknown => return None,
            Taps::BuiltIn => low_rate_filter::SHAPES,
            Taps::User(shapes) => shapes,
        };
        let gain = match path {
            Path::Rx => {
                let code = self.cache.get::<rx_fir::Gain>().value();
                RX_FIR_GAINS.iter().find(|(_, listed)| *listed == code)?.0
            }
            Path::Tx if self.cache.get::<tx_fir::Config>().attenuate_6db() => Decibels::new(-6),
            Path::Tx => Decibels::new(0),
        };
        Some((shapes[path], gain))
    }
}

const RX_FIR_GAINS: [(Decibels, RxFirGain); 4] = [
    (Decibels::new(6), RxFirGain::Plus6Db),
    (Decibels::new(0), RxFirGain::ZeroDb),
    (Decibels::new(-6), RxFirGain::Minus6Db),
    (Decibels::new(-12), RxFirGain::Minus12Db),
];
