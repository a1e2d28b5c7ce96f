//! The GPOs, the test generator and multichip sync.

use ad9364_pac::enums::{BistInjection, BistSignal, BistToneLevel};
use ad9364_pac::{Register, bbpll, bist, data_port, gpo, setup};
use arbitrary_int::UInt;

use super::{Control, Job};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::bits;

use crate::{Bist, BistLevel, BistTone, Gpo, GpoMode};
use crate::{Path, Schedule, SyncStep};

/// A field with one bit for each pin, with this pin's set or cleared.
pub(super) fn with_pin<const N: usize>(field: UInt<u8, N>, pin: u8, set: bool) -> UInt<u8, N> {
    bits((field.value() & !(1 << pin) | u8::from(set) << pin).into())
}

impl Schedule {
    pub(super) fn steady(on: bool) -> Self {
        Self {
            idle: on,
            rx: on,
            tx: on,
            ..Self::default()
        }
    }

    /// Gives the Rx and Tx delays in microseconds.
    pub(super) fn check(&self, check: &mut Checker) -> Outcome<[u8; 2]> {
        let mut micros = |delay| check.time(Quantity::SwitchDelay, delay, 0, 255_000);
        Ok([micros(self.rx_delay)?, micros(self.tx_delay)?].map(|ns| (ns / 1_000) as u8))
    }
}

impl Control {
    pub fn request_gpo(&mut self, gpo: Gpo, mode: GpoMode) -> Outcome {
        self.require_started()?;
        // Manual control is for all four pins or none, so a steady level is a schedule too.
        let schedule = match mode {
            GpoMode::Low => Schedule::steady(false),
            GpoMode::High => Schedule::steady(true),
            GpoMode::Scheduled(schedule) => schedule,
        };
        let [rx_delay, tx_delay] = schedule.check(&mut self.check)?;
        let pin = gpo as u8;
        self.cache
            .stage(gpo::Gpo0RxDelay::OFFSET + u16::from(pin), rx_delay);
        self.cache
            .stage(gpo::Gpo0TxDelay::OFFSET + u16::from(pin), tx_delay);
        self.cache
            .update(|r: gpo::Levels| r.with_idle(with_pin(r.idle(), pin, schedule.idle)));
        self.cache.update(|r: gpo::AutoToggle| {
            r.with_rx(with_pin(r.rx(), pin, schedule.rx != schedule.idle))
                .with_tx(with_pin(r.tx(), pin, schedule.tx != schedule.idle))
        });
        Ok(())
    }

    pub fn bist_config(test: Bist) -> bist::Config {
        let into = |path: Path| {
            let injection = path.pick(BistInjection::Rx, BistInjection::Tx);
            bist::Config::DEFAULT
                .with_enable(true)
                .with_injection(injection)
        };
        match test {
            Bist::Off => bist::Config::DEFAULT,
            Bist::Prbs(path) => into(path).with_signal(BistSignal::Prbs),
            Bist::Tone(path, tone, level) => into(path)
                .with_signal(BistSignal::Tone)
                .with_tone_frequency(bits(match tone {
                    BistTone::Rate1Over32 => 0,
                    BistTone::Rate2Over32 => 1,
                    BistTone::Rate3Over32 => 2,
                    BistTone::Rate4Over32 => 3,
                }))
                .with_tone_level(match level {
                    BistLevel::Full => BistToneLevel::FullScale,
                    BistLevel::Half => BistToneLevel::Half,
                    BistLevel::Quarter => BistToneLevel::Quarter,
                    BistLevel::Eighth => BistToneLevel::Eighth,
                }),
        }
    }

    pub fn loopback_config(&self, on: bool) -> bist::Loopback {
        let half_duplex = self.cache.get::<data_port::Config3>().half_duplex();
        bist::Loopback::DEFAULT
            .with_enable(on)
            .with_half_duplex_output(on && half_duplex)
    }

    pub fn request_sync_step(&mut self, step: SyncStep) -> Outcome {
        self.require_awake()?;
        self.ensm.syncing = step != SyncStep::Finish;
        if !self.ensm.dual_synthesizers || self.synths.rx.external || self.synths.tx.external {
            self.jobs.add(Job::Synthesizers);
            self.queue_synthesizer_start();
        }
        self.cache
            .put(bbpll::MultichipSync::DEFAULT.with_use_scaled_reference(true));
        self.cache.update(|r: setup::MultichipSync| {
            r.with_rf_enable(true)
                .with_bbpll_enable(step == SyncStep::Bbpll)
                .with_digital_clock_enable(step == SyncStep::Clocks)
                .with_baseband_enable(step != SyncStep::Finish)
        });
        Ok(())
    }
}
