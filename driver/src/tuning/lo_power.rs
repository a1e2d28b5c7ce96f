//! Turns each LO's dividers off and on. The synthesizer keeps running.

use ad9364_pac::power_down::{RxSynth, TxSynth};

use super::Tuning;
use crate::Path;
use crate::engine::Cache;

/// The choice is kept in the cache alone, so that one made through the PAC counts too.
fn stage(cache: &mut Cache, path: Path, on: bool) {
    match path {
        Path::Rx => cache.update(|r: RxSynth| r.with_lo(!on)),
        Path::Tx => cache.update(|r: TxSynth| r.with_lo(!on)),
    }
}

impl Tuning {
    pub fn is_lo_powered(&self, cache: &Cache, path: Path) -> bool {
        match path {
            Path::Rx => !cache.get::<RxSynth>().lo(),
            Path::Tx => !cache.get::<TxSynth>().lo() && !self.tx_lo_lent,
        }
    }

    pub fn stage_lo_power(&mut self, cache: &mut Cache, path: Path, on: bool) {
        self.tx_lo_lent &= path != Path::Tx;
        stage(cache, path, on);
    }

    /// Powers the Tx LO for a calibration that cannot do without it.
    pub fn lend_tx_lo(&mut self, cache: &mut Cache) {
        if cache.get::<TxSynth>().lo() {
            self.tx_lo_lent = true;
            stage(cache, Path::Tx, true);
        }
    }

    pub fn return_tx_lo(&mut self, cache: &mut Cache) {
        if core::mem::take(&mut self.tx_lo_lent) {
            stage(cache, Path::Tx, false);
        }
    }
}
