//! Multichip sync.

use ad9364_pac::{Register, bbpll, setup};

use super::States;
use super::settings::SyncStep;
use crate::engine::Cache;

impl States {
    pub fn is_syncing(&self) -> bool {
        self.syncing
    }

    pub fn stage_sync_step(&mut self, cache: &mut Cache, step: SyncStep) {
        self.syncing = step != SyncStep::Finish;
        cache.put(bbpll::MultichipSync::DEFAULT.with_use_scaled_reference(true));
        cache.update(|r: setup::MultichipSync| {
            r.with_rf_enable(true)
                .with_bbpll_enable(step == SyncStep::Bbpll)
                .with_digital_clock_enable(step == SyncStep::Clocks)
                .with_baseband_enable(step != SyncStep::Finish)
        });
    }
}
