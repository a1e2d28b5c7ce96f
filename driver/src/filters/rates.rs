//! The sample rate, the clock chain that makes it, and which FIR is in it.

use ad9364_pac::enums::{FirMode, Hb3Mode};
use ad9364_pac::{Register, clock, saturate, setup};

use super::clocks::{FirShape, HalfBands, RATE_MAX_HZ, lowest_rate_hz};
use super::{ClockPlan, Filter, Filters, Taps, bbpll, low_rate};
use crate::engine::{Cache, Engine, Job, Jobs};
use crate::error::{Outcome, Refusal};
use crate::math::{div_ceil, narrow};
use crate::path::Both;
use crate::{Hertz, Path};

impl Filters {
    /// Queues all that a chip needs after its reset.
    pub fn start(&mut self, engine: &mut Engine) {
        self.adopt_clocks(engine, self.clocks, false);
    }

    pub fn request_sample_rate(&mut self, engine: &mut Engine, mut rate: Hertz) -> Outcome {
        // A reported rate can lie a hertz past a limit, so it stands for the request that gave it.
        if rate == self.clocks.sample_rate() {
            rate = Hertz::new(self.requested_rate_hz.into());
        }
        self.replan(
            engine,
            rate,
            self.loaded_filter().filter(|_| self.user_filter),
        )
    }

    pub fn request_filter(&mut self, engine: &mut Engine, filter: &Filter<'_>) -> Outcome {
        let rate = self.rate_to_keep(&engine.jobs, filter.fir(Path::Rx).factor());
        let plan = filter.checked_plan(&mut engine.check, rate, self.signalling)?;
        for &path in &Path::BOTH {
            if let Some(bandwidth) = filter.bandwidth(path) {
                self.bandwidths_hz[path] = narrow(bandwidth.as_hz());
            }
        }
        self.taps = Taps::Unknown;
        self.adopt_clocks(engine, plan, true);
        engine.jobs.add(Job::Fir);
        Ok(())
    }

    pub fn request_filter_enabled(&mut self, engine: &mut Engine, enabled: bool) -> Outcome {
        let loaded = self.loaded_filter();
        if enabled && loaded.is_none() {
            return Err(engine.check.refuse(Refusal::NoFilter));
        }
        if enabled == self.user_filter && !engine.jobs.is_postponed(Job::Filters) {
            return Ok(());
        }
        let user = loaded.filter(|_| enabled);
        self.replan(
            engine,
            self.rate_to_keep(&engine.jobs, user.map_or(1, |shapes| shapes.rx.factor)),
            user,
        )
    }

    /// For when a filter's load was interrupted and its taps are no longer at hand.
    pub fn abandon_unfinished_filter(&mut self, engine: &mut Engine) {
        if engine.jobs.is_queued(Job::Fir) && self.user_filter && self.loaded_filter().is_none() {
            // Whatever rate a filter can run has a plan without it.
            _ = self.replan(engine, Hertz::new(self.requested_rate_hz.into()), None);
        }
    }

    /// The user's filter, if all of it has reached the chip.
    fn loaded_filter(&self) -> Option<Both<FirShape>> {
        match self.taps {
            Taps::User(shapes) => Some(shapes),
            _ => None,
        }
    }

    fn replan(
        &mut self,
        engine: &mut Engine,
        rate: Hertz,
        user: Option<Both<FirShape>>,
    ) -> Outcome {
        let plan = low_rate::plan(&mut engine.check, rate, user, self.signalling)?;
        self.adopt_clocks(engine, plan, user.is_some());
        Ok(())
    }

    /// The rate that a change of filter keeps. Like the vendor's driver we plan from the achieved
    /// rate rounded down, but not a second time when the call is repeated, nor past a limit.
    fn rate_to_keep(&self, jobs: &Jobs, decimation: u8) -> Hertz {
        let requested = self.requested_rate_hz;
        let achieved = self.clocks.rate_hz().min(RATE_MAX_HZ);
        let falls_out = |factor| (achieved + 1..=requested).contains(&lowest_rate_hz(factor));
        let unfinished = jobs.is_queued(Job::Resume) || jobs.is_postponed(Job::Bbpll);
        let keep_request = unfinished || falls_out(decimation) || falls_out(low_rate::FACTOR);
        Hertz::new(if keep_request { requested } else { achieved }.into())
    }

    fn adopt_clocks(&mut self, engine: &mut Engine, mut plan: ClockPlan, user_filter: bool) {
        let reference = self.reference.for_bbpll();
        self.requested_rate_hz = narrow(plan.sample_rate().as_hz());
        self.requested_bbpll_hz = plan.bbpll_hz;
        plan.bbpll_hz = bbpll::achieved_hz(plan.bbpll_hz, reference);
        if plan.bbpll_hz != self.clocks.bbpll_hz || !self.bbpll_locked {
            engine.jobs.add(Job::Bbpll);
        }
        if !user_filter && plan.firs.is_some() && self.taps != Taps::BuiltIn {
            self.taps = Taps::Unknown;
            engine.jobs.add(Job::Fir);
        }
        (self.clocks, self.user_filter) = (plan, user_filter);
        engine.jobs.add(Job::Dividers);
        engine.row_pause_us = div_ceil(4_001_000, plan.rate_hz());
        self.queue_calibrations(&mut engine.jobs);
    }

    pub(super) fn queue_calibrations(&mut self, jobs: &mut Jobs) {
        self.revision = self.revision.wrapping_add(1);
        jobs.add_calibrations();
    }

    pub fn stage_dividers(&self, cache: &mut Cache) {
        let clocks = self.clocks;
        cache.update(|r: clock::Dividers| {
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
        cache.put(stages(Path::Rx));
        cache.put(setup::TxFilters(stages(Path::Tx).0));
    }
}
