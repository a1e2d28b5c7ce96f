//! Turns each LO's dividers off and on. The synthesizer keeps running.

use ad9364_pac::Register;
use ad9364_pac::power_down::{RxSynth, TxSynth};

use super::Tuning;
use crate::Path;
use crate::engine::Cache;

/// The choice is kept in the cache alone, so that one made through the PAC counts too. The two
/// sides' registers have one layout.
fn register(cache: &Cache, path: Path) -> RxSynth {
    RxSynth(cache.value(path.pick(RxSynth::OFFSET, TxSynth::OFFSET)))
}

impl Tuning {
    pub fn is_lo_powered(&self, cache: &Cache, path: Path) -> bool {
        !register(cache, path).lo() && !self.lo_lent[path]
    }

    pub fn stage_lo_power(&mut self, cache: &mut Cache, path: Path, on: bool) {
        self.lo_lent[path] = false;
        let value = register(cache, path).with_lo(!on).0;
        cache.stage(path.pick(RxSynth::OFFSET, TxSynth::OFFSET), value);
    }

    /// Powers an LO for a calibration that cannot do without it.
    pub fn lend_lo(&mut self, cache: &mut Cache, path: Path) {
        if register(cache, path).lo() {
            self.stage_lo_power(cache, path, true);
            self.lo_lent[path] = true;
        }
    }

    pub fn return_los(&mut self, cache: &mut Cache) {
        for &path in &Path::BOTH {
            if self.lo_lent[path] {
                self.stage_lo_power(cache, path, false);
            }
        }
    }
}
