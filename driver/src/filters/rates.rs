//! The sample rate, the clock chain that makes it, and which FIR is in it.

use ad9364_pac::enums::{FirMode, Hb3Mode};
use ad9364_pac::{Register, clock, saturate, setup};

use super::clocks::{FirShape, HalfBands, NO_FIRS};
use super::corners::{BANDWIDTH_MAX_HZ, BANDWIDTH_MIN_HZ};
use super::{ClockPlan, Filter, Filters, RateGovernor, Taps, bbpll, low_rate};
use crate::engine::{Cache, Engine, Job, Jobs};
use crate::error::{Outcome, Refusal};
use crate::math::narrow;
use crate::path::Both;
use crate::{Hertz, Path};

/// The chip has failed the last change, so a repeat has work to do.
fn is_held_back(jobs: &Jobs) -> bool {
    jobs.is_postponed(Job::Calibrations) || jobs.is_postponed(Job::Filters)
}

impl Filters {
    /// Queues all that a chip needs after its reset.
    pub fn start(&mut self, engine: &mut Engine) {
        self.adopt_clocks(engine, self.clocks, false);
        self.follow_rate();
    }

    pub fn request_sample_rate(&mut self, engine: &mut Engine, mut rate: Hertz) -> Outcome {
        // A reported rate can lie a hertz past a limit, so it stands for the request that gave it.
        if rate == self.clocks.sample_rate() {
            rate = Hertz::new(self.requested_rate_hz.into());
        }
        self.replan(engine, rate, self.enabled_firs())?;
        self.follow_rate();
        Ok(())
    }

    pub fn request_clocks(&mut self, engine: &mut Engine, mut clocks: ClockPlan) -> Outcome {
        // As with a reported rate.
        if clocks.bbpll_hz == self.clocks.bbpll_hz {
            clocks.bbpll_hz = self.requested_bbpll_hz;
        }
        let user = self.enabled_firs();
        let plan = self.planner.fit(&mut engine.check, clocks, user)?;
        self.adopt_clocks(engine, plan, user != NO_FIRS);
        self.follow_rate();
        Ok(())
    }

    pub fn set_governor(&mut self, governor: RateGovernor) {
        self.planner.governor = governor;
    }

    pub fn request_bandwidths_follow_rate(&mut self, jobs: &mut Jobs, follow: bool) {
        let before = self.bandwidths_hz;
        self.bandwidths_follow_rate = follow;
        self.follow_rate();
        if self.bandwidths_hz != before || follow && is_held_back(jobs) {
            self.queue_calibrations(jobs);
        }
    }

    fn follow_rate(&mut self) {
        if self.bandwidths_follow_rate {
            let in_range = |rate_hz: u32| rate_hz.clamp(BANDWIDTH_MIN_HZ, BANDWIDTH_MAX_HZ);
            self.bandwidths_hz = Both {
                rx: in_range(self.requested_rate_hz * self.planner.rx_multiple()),
                tx: in_range(self.requested_rate_hz),
            };
        }
    }

    pub fn request_filter(&mut self, engine: &mut Engine, filter: &Filter<'_>) -> Outcome {
        let rate = self.rate_to_keep(&engine.jobs, filter.shapes());
        let plan = filter.checked_plan(&mut engine.check, rate, &self.planner)?;
        self.taps = Taps::Unknown;
        self.adopt_clocks(engine, plan, true);
        if filter.sample_rate().is_some() {
            self.follow_rate();
        }
        for &path in &Path::BOTH {
            if let Some(bandwidth) = filter.bandwidth(path) {
                self.bandwidths_hz[path] = narrow(bandwidth.as_hz());
            }
        }
        engine.jobs.add(Job::Fir);
        Ok(())
    }

    /// Switches the user's FIRs of these sides in or out.
    pub fn request_firs_enabled(
        &mut self,
        engine: &mut Engine,
        paths: &[Path],
        enabled: bool,
    ) -> Outcome {
        let wanted = match self.taps {
            _ if !enabled => NO_FIRS,
            Taps::User(shapes) => shapes,
            _ => return Err(engine.check.refuse(Refusal::NoFilter)),
        };
        let mut user = self.enabled_firs();
        for &path in paths {
            user[path] = wanted[path];
        }
        let is_done = user == self.enabled_firs() && self.user_filter == (user != NO_FIRS);
        if is_done && !is_held_back(&engine.jobs) {
            return Ok(());
        }
        self.replan(engine, self.rate_to_keep(&engine.jobs, user), user)
    }

    pub fn is_fir_enabled(&self, path: Path) -> bool {
        self.enabled_firs()[path] != FirShape::BYPASSED
    }

    /// For when a filter's load was interrupted and its taps are no longer at hand.
    pub fn abandon_unfinished_filter(&mut self, engine: &mut Engine) {
        if engine.jobs.is_queued(Job::Calibrations)
            && self.user_filter
            && self.enabled_firs() == NO_FIRS
        {
            // Whatever rate a filter can run has a plan without it.
            _ = self.replan(engine, Hertz::new(self.requested_rate_hz.into()), NO_FIRS);
        }
    }

    /// The user's FIRs that are switched in, if all their taps have reached the chip.
    pub(super) fn enabled_firs(&self) -> Both<FirShape> {
        match self.taps {
            Taps::User(_) if self.user_filter => self.clocks.firs,
            _ => NO_FIRS,
        }
    }

    fn replan(&mut self, engine: &mut Engine, rate: Hertz, user: Both<FirShape>) -> Outcome {
        let plan = self.planner.plan(&mut engine.check, rate, user)?;
        self.adopt_clocks(engine, plan, user != NO_FIRS);
        Ok(())
    }

    /// The rate that a change of filter keeps. Like the vendor's driver we plan from the achieved
    /// rate rounded down, but not a second time when the call is repeated, nor past a limit.
    fn rate_to_keep(&self, jobs: &Jobs, firs: Both<FirShape>) -> Hertz {
        let requested = self.requested_rate_hz;
        let achieved = self.clocks.tx_rate_hz().min(self.planner.max_rate_hz());
        let falls_out =
            |firs| (achieved + 1..=requested).contains(&self.planner.lowest_rate_hz(firs));
        let unfinished = jobs.is_queued(Job::Resume) || jobs.is_postponed(Job::Bbpll);
        let keep_request = unfinished || falls_out(firs) || falls_out(low_rate::SHAPES);
        Hertz::new(if keep_request { requested } else { achieved }.into())
    }

    pub(super) fn adopt_clocks(
        &mut self,
        engine: &mut Engine,
        mut plan: ClockPlan,
        user_filter: bool,
    ) {
        let reference = self.reference.for_bbpll();
        self.requested_rate_hz = narrow(plan.sample_rate().as_hz());
        self.requested_bbpll_hz = plan.bbpll_hz;
        plan.bbpll_hz = bbpll::achieved_hz(plan.bbpll_hz, reference);
        if plan.bbpll_hz != self.clocks.bbpll_hz || !self.bbpll_locked {
            engine.jobs.add(Job::Bbpll);
        }
        if !user_filter && plan.firs != NO_FIRS && self.taps != Taps::BuiltIn {
            self.taps = Taps::Unknown;
            engine.jobs.add(Job::Fir);
        }
        (self.clocks, self.user_filter) = (plan, user_filter);
        engine.jobs.add(Job::Dividers);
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
                .with_dac_div2(clocks.dac_shift == 1)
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
