//! The clock chain, the sample rate, the FIRs and the analog baseband filters.

mod adc_trims;
mod analog;
mod bbpll;
mod chains;
mod clocks;
mod corners;
mod detour;
mod fir;
mod low_rate;
mod planner;
mod rates;
mod taps;

use ad9364_pac::{Address, Register, rx_fir, tx_fir};

pub use clocks::ClockPlan;
pub(crate) use clocks::HalfBands;
pub(crate) use detour::Detour;
pub use fir::{Filter, Fir};
pub use planner::RateGovernor;

use clocks::{FirShape, NO_FIRS};
use corners::{TunedRc, check_bandwidth};
use planner::Planner;

use crate::error::{Checker, Outcome};
use crate::path::Both;
use crate::pll::Reference;
use crate::port::settings::{DataPort, Signalling};
use crate::{Hertz, Path};

/// What the FIRs' memories hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Taps {
    Unknown,
    BuiltIn,
    User(Both<FirShape>),
}

/// The part of the start-up configuration that concerns the filters.
pub(crate) struct FilterStart<'a> {
    pub port: &'a DataPort,
    pub governor: RateGovernor,
    pub rate: Hertz,
    pub clocks: &'a Option<ClockPlan>,
    pub bandwidths: Both<Hertz>,
    pub bandwidths_follow_rate: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Filters {
    reference: Reference,
    planner: Planner,
    /// With the BBPLL's achieved frequency.
    clocks: ClockPlan,
    requested_rate_hz: u32,
    requested_bbpll_hz: u32,
    bbpll_locked: bool,
    taps: Taps,
    /// The FIRs in `clocks` are the user's.
    user_filter: bool,
    bandwidths_hz: Both<u32>,
    bandwidths_follow_rate: bool,
    /// The corner that each analog filter is known to be tuned to; zero for none.
    corners_hz: Both<u32>,
    /// What the Rx tuner was clocked with, and what it found.
    rx_tuner_divider: u32,
    rx_parts: TunedRc,
    revision: u32,
}

impl Filters {
    pub const NEW: Self = Self {
        reference: Reference::NOMINAL,
        planner: Planner::usual(Signalling::Lvds),
        clocks: ClockPlan::NOMINAL,
        requested_rate_hz: 0,
        requested_bbpll_hz: 0,
        bbpll_locked: false,
        taps: Taps::Unknown,
        user_filter: false,
        bandwidths_hz: Both::twice(0),
        bandwidths_follow_rate: false,
        corners_hz: Both::twice(0),
        rx_tuner_divider: 0,
        rx_parts: TunedRc(0),
        revision: 0,
    };

    /// The settings for [`Self::start`], if the chip can have them.
    pub fn checked(
        check: &mut Checker,
        reference: Reference,
        start: FilterStart<'_>,
    ) -> Outcome<Self> {
        let planner = Planner::new(start.port, start.governor);
        Ok(Self {
            reference,
            planner,
            clocks: match start.clocks {
                Some(clocks) => planner.fit(check, *clocks, NO_FIRS)?,
                None => planner.plan(check, start.rate, NO_FIRS)?,
            },
            bandwidths_hz: Both {
                rx: check_bandwidth(check, Path::Rx, start.bandwidths.rx)?,
                tx: check_bandwidth(check, Path::Tx, start.bandwidths.tx)?,
            },
            bandwidths_follow_rate: start.bandwidths_follow_rate,
            ..Self::NEW
        })
    }

    pub fn clocks(&self) -> &ClockPlan {
        &self.clocks
    }

    /// The RF bandwidths as requested.
    pub fn bandwidths_hz(&self) -> Both<u32> {
        self.bandwidths_hz
    }

    /// Counts the changes of clocks, FIRs and bandwidths, each of which outdates a calibration.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    pub fn note_foreign_write(&mut self, address: Address) {
        self.bbpll_locked = false;
        self.corners_hz = Both::twice(0);
        let touches_taps = matches!(
            address,
            tx_fir::Address::OFFSET..=tx_fir::Config::OFFSET
                | rx_fir::Address::OFFSET..=rx_fir::Gain::OFFSET
        );
        if touches_taps && self.taps == Taps::BuiltIn {
            self.taps = Taps::Unknown;
        }
    }
}
