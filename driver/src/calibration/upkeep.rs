//! When the two calibrations that depend on an LO are due: RF DC for Rx, and quadrature for Tx.

use ad9364_pac::setup::RfPorts;

use super::Calibrations;
use crate::engine::{Cache, Job, Jobs};
use crate::filters::Filters;
use crate::tuning::Tuning;
use crate::{Hertz, Path};

/// A correction holds within this distance of the LO that it was found at.
const REACH_HZ: u64 = 100_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Upkeep {
    /// The next [`Job::Calibrations`] runs it.
    pub wanted: bool,
    pub automatic: bool,
    /// What it last ran with. There are no ports while its result is missing or outdated.
    lo: Hertz,
    pub ports: Option<RfPorts>,
    /// The LO of the last run that no change of rate, filter or bandwidth caused. Analog Devices'
    /// driver counts a retune from there.
    anchor: Hertz,
}

impl Upkeep {
    pub const fn new(wanted: bool) -> Self {
        Self {
            wanted,
            automatic: false,
            lo: Hertz::new(0),
            ports: None,
            anchor: Hertz::new(0),
        }
    }

    pub fn start_at(&mut self, lo: Hertz) {
        (self.lo, self.anchor) = (lo, lo);
    }
}

#[inline(never)]
fn is_near(one: Hertz, other: Hertz) -> bool {
    one.as_hz().abs_diff(other.as_hz()) <= REACH_HZ
}

impl Calibrations {
    pub fn follow_lo(&mut self, jobs: &mut Jobs, path: Path, lo: Hertz) {
        let upkeep = &mut self.upkeep[path];
        let holds = is_near(lo, upkeep.lo) && is_near(lo, upkeep.anchor);
        if upkeep.automatic && (!holds || jobs.is_postponed(Job::Calibrations)) {
            upkeep.wanted = true;
            jobs.add_calibrations();
        }
    }

    /// The result is outdated, but as with Analog Devices' driver only a far retune replaces it.
    pub fn follow_lo_source(&mut self, path: Path) {
        let upkeep = &mut self.upkeep[path];
        (upkeep.lo, upkeep.ports) = (upkeep.anchor, None);
    }

    /// Where only `calibrate` may send a tone, no other call finishes one that has failed.
    pub fn withdraw_unasked_tone(&mut self) {
        self.upkeep.tx.wanted &= self.upkeep.tx.automatic;
    }

    pub fn set_auto_rf_dc(&mut self, on: bool) {
        self.upkeep.rx.automatic = on;
    }

    pub fn set_auto_tx_quadrature(&mut self, filters: &Filters, on: bool) {
        // What changed while it was off stays due, and brings no tone into some unrelated call.
        if !self.upkeep.tx.automatic && self.calibrated_revision != filters.revision() {
            (self.upkeep.tx.ports, self.calibrated_revision) = (None, filters.revision());
        }
        self.upkeep.tx.automatic = on;
        self.withdraw_unasked_tone();
    }

    pub fn is_due(&self, cache: &Cache, filters: &Filters, tuning: &Tuning, path: Path) -> bool {
        let (upkeep, now) = (&self.upkeep[path], cache.get::<RfPorts>());
        let holds = upkeep.ports.is_some_and(|then| match path {
            Path::Rx => then.rx_input() == now.rx_input(),
            Path::Tx => {
                then.tx_output() == now.tx_output()
                    && self.calibrated_revision == filters.revision()
            }
        });
        !(holds && is_near(upkeep.lo, tuning.last_request(cache, path)))
    }

    pub(super) fn note_calibrated(&mut self, cache: &Cache, tuning: &Tuning, path: Path) {
        let upkeep = &mut self.upkeep[path];
        (upkeep.lo, upkeep.ports) = (tuning.last_request(cache, path), Some(cache.get()));
        if core::mem::take(&mut upkeep.wanted) {
            upkeep.anchor = upkeep.lo;
        }
    }
}
