//! Turns each LO's dividers off and on, and lends a calibration what it needs of the LOs.

use ad9364_pac::Register;
use ad9364_pac::power_down::{RxSynth, TxSynth};

use super::Tuning;
use crate::Path;
use crate::engine::{Cache, Job, Jobs};
use crate::states::States;

/// The choice is kept in the cache alone, so that one made through the PAC counts too. The two
/// sides' registers have one layout.
pub(super) fn overrides(cache: &Cache, path: Path) -> RxSynth {
    RxSynth(cache.value(path.pick(RxSynth::OFFSET, TxSynth::OFFSET)))
}

pub(super) fn stage_overrides(cache: &mut Cache, path: Path, value: RxSynth) {
    cache.stage(path.pick(RxSynth::OFFSET, TxSynth::OFFSET), value.0);
}

impl Tuning {
    pub fn is_lo_powered(&self, cache: &Cache, path: Path) -> bool {
        !overrides(cache, path).lo() && !self.lo_lent[path]
    }

    pub fn stage_lo_power(&mut self, cache: &mut Cache, path: Path, on: bool) {
        self.lo_lent[path] = false;
        stage_overrides(cache, path, overrides(cache, path).with_lo(!on));
    }

    /// Powers an LO for a calibration that cannot do without it.
    pub fn lend_lo(&mut self, cache: &mut Cache, path: Path) {
        if overrides(cache, path).lo() {
            self.stage_lo_power(cache, path, true);
            self.lo_lent[path] = true;
        }
    }

    /// A calibration needs its side's synthesizer (UG-570, p. 12), which TDD may have left idle.
    pub fn lend_synthesizer(&mut self, jobs: &mut Jobs) {
        if !self.dual {
            self.synthesizer_lent = true;
            jobs.add(Job::Synthesizers);
        }
    }

    pub fn take_back_loans(&mut self, cache: &mut Cache, states: &States) {
        if core::mem::take(&mut self.synthesizer_lent) {
            self.stage_power(cache, states, false);
        }
        for &path in &Path::BOTH {
            if self.lo_lent[path] {
                self.stage_lo_power(cache, path, false);
            }
        }
    }
}
