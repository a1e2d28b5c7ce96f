//! Other rates for a while, after which the user's clocks and filter are as they were.

use super::clocks::NO_FIRS;
use super::{ClockPlan, Filters, Taps};
use crate::Hertz;
use crate::engine::{Engine, Job};
use crate::error::{Checker, Outcome};

/// Clocks to visit, or to come back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Detour {
    /// With the BBPLL's requested frequency.
    clocks: ClockPlan,
    user_filter: bool,
}

impl Filters {
    pub fn here(&self) -> Detour {
        Detour {
            clocks: ClockPlan {
                bbpll_hz: self.requested_bbpll_hz,
                ..self.clocks
            },
            user_filter: self.user_filter,
        }
    }

    /// The user's FIRs shift the port's timing, so they stay in at any rate that they can run.
    pub fn plan_detour(&self, check: &mut Checker, rate: Hertz) -> Outcome<Detour> {
        if rate == self.clocks.sample_rate() || rate.as_hz() == self.requested_rate_hz.into() {
            return Ok(self.here());
        }
        let (planner, firs) = (&self.planner, self.enabled_firs());
        let (clocks, user_filter) = match self.taps {
            // The built-in filter would overwrite these taps.
            Taps::User(_) => match planner.search(check, rate, firs) {
                Ok(clocks) => (clocks, self.user_filter),
                Err(_) => (planner.search(check, rate, NO_FIRS)?, false),
            },
            _ => (planner.plan(check, rate, NO_FIRS)?, false),
        };
        Ok(Detour {
            clocks,
            user_filter,
        })
    }

    /// The Tx quadrature calibration holds again at the end, so none is made or comes due.
    pub fn take_detour(&mut self, engine: &mut Engine, detour: Detour) {
        if detour == self.here() && !engine.jobs.is_postponed(Job::Filters) {
            return;
        }
        let (revision, has_failed) = (self.revision, engine.jobs.is_postponed(Job::Calibrations));
        self.adopt_clocks(engine, detour.clocks, detour.user_filter);
        self.revision = revision;
        if has_failed {
            engine.jobs.give_up(Job::Calibrations);
        }
        engine.jobs.remove(Job::Calibrations);
    }
}
