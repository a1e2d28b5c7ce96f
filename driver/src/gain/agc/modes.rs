//! Chooses who sets the gain, and gives the AGC its settings.

use ad9364_pac::{
    Register, Single, enums, external_lna, fast_agc, gain, gpo, rssi, saturate, setup, slow_agc,
};

use super::registers::{DEFAULT_IMAGE, registers};
use super::settings::Agc;
use super::timing::AgcTimes;
use crate::engine::{Burst, Cache, Engine, Job, Jobs, Step};
use crate::field::{Entry, bits, image};
use crate::filters::ClockPlan;
use crate::gain::Gain;
use crate::gain::settings::GainMode;
use crate::math::log2;

/// The registers that later code changes a field at a time.
const START: &[Entry] = &image![
    gpo::AgcAttackDelay::DEFAULT,
    gain::ManualIndex::DEFAULT,
    gain::ManualLpf::DEFAULT,
    gain::ManualDigital::DEFAULT,
    external_lna::HighGain::DEFAULT,
    external_lna::LowGain::DEFAULT,
    rssi::Config::DEFAULT.with_restart(enums::RssiRestart::GainChange),
];

impl Gain {
    pub fn stage_start(&self, cache: &mut Cache, clocks: &ClockPlan) {
        cache.put_image(0, START);
        cache.put_image(0, &DEFAULT_IMAGE);
        self.stage_mode(cache, clocks);
    }

    pub fn request_mode(&mut self, jobs: &mut Jobs, mode: GainMode) {
        self.mode = mode;
        jobs.add(Job::GainMode);
    }

    /// The receiver is off while the mode changes.
    pub fn switch_mode(&self, engine: &mut Engine, clocks: &ClockPlan) -> Step {
        if engine.next_step() == 0 {
            engine
                .cache
                .update(|r: setup::RxFilters| r.with_enable(false));
            return Step::Flush;
        }
        self.stage_mode(&mut engine.cache, clocks);
        engine
            .cache
            .update(|r: setup::RxFilters| r.with_enable(true));
        Step::Done
    }

    fn stage_mode(&self, cache: &mut Cache, clocks: &ClockPlan) {
        let mode = match self.mode {
            GainMode::Manual => enums::GainMode::Manual,
            GainMode::FastAttack => enums::GainMode::FastAttack,
            GainMode::SlowAttack => enums::GainMode::SlowAttack,
            GainMode::Hybrid => enums::GainMode::Hybrid,
        };
        cache.put(
            gain::Config1::DEFAULT
                .with_hybrid_enable(mode == enums::GainMode::Hybrid)
                .with_rx2_mode(enums::GainMode::SlowAttack)
                .with_mode(mode),
        );
        self.stage_agc_timing(cache, clocks);
    }

    /// For settings that have passed [`Agc::check`]. `shared` is what the chip holds now.
    pub fn stage_agc(&mut self, cache: &mut Cache, clocks: &ClockPlan, agc: &Agc, shared: &Burst) {
        cache.put_image(0, &registers(agc));
        cache.put(shared.get::<gain::ManualIndex>());
        cache.put(shared.get::<gain::ManualLpf>());
        let duration = log2(agc.fast.locked_power_window.0 / 16);
        cache.put_word::<gain::LockedPowerDuration>(Single, bits(duration));
        self.agc_times = AgcTimes::new(agc, self.agc_times.lna_settling_ns);
        self.stage_table_shape(cache);
        self.stage_agc_timing(cache, clocks);
    }

    pub fn stage_agc_timing(&self, cache: &mut Cache, clocks: &ClockPlan) {
        let fast = self.mode == GainMode::FastAttack;
        let counts = self.agc_times.counts(clocks, fast);
        cache.update(|r: gpo::AgcAttackDelay| r.with_delay(saturate(counts.attack_delay_us)));
        cache.update(|r: gain::PeakWait| r.with_time(bits(counts.peak_wait)));
        cache.update(|r: fast_agc::Config2| r.with_settling_delay(bits(counts.settling)));
        cache.update(|r: fast_agc::EnergyDetect| r.with_count(bits(counts.energy_detect)));
        cache.update(|r: slow_agc::CounterConfig| r.with_double_interval(counts.update_doubled));
        cache.update(|r: rssi::DecimatedPower| r.with_duration(bits(counts.window_shift)));
        cache.put_word::<slow_agc::UpdateCounter>(Single, saturate(counts.update));
    }
}
