//! The auxiliary DACs, the GPOs, the test generator and multichip sync.

use ad9364_pac::enums::{AuxDacReference, BistInjection, BistSignal, BistToneLevel};
use ad9364_pac::{Register, Single, aux_dac, bbpll, bist, data_port, gpo, saturate, setup};
use arbitrary_int::UInt;

use super::{Control, Job};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::bits;
use crate::math::div_round;
use crate::{AuxDac, AuxDacOutput, Bist, BistLevel, BistTone, Gpo, GpoMode};
use crate::{Millivolts, Path, Schedule, SyncStep};

/// The manual's formula for the two references that cover the range between them: the voltage at
/// code zero in millivolts, and the step in microvolts.
const LOW_RANGE: (AuxDacReference, u32, u32) = (AuxDacReference::Mv1000, 306, 1_469);
const HIGH_RANGE: (AuxDacReference, u32, u32) = (AuxDacReference::Mv2500, 1_761, 1_512);

/// A field with one bit for each pin, with this pin's set or cleared.
fn with_pin<const N: usize>(field: UInt<u8, N>, pin: u8, set: bool) -> UInt<u8, N> {
    bits((field.value() & !(1 << pin) | u8::from(set) << pin).into())
}

impl Schedule {
    fn steady(on: bool) -> Self {
        Self {
            idle: on,
            rx: on,
            tx: on,
            ..Self::default()
        }
    }

    /// Gives the Rx and Tx delays in microseconds.
    fn check(&self, check: &mut Checker) -> Outcome<[u8; 2]> {
        let mut micros = |delay| check.time(Quantity::SwitchDelay, delay, 0, 255_000);
        Ok([micros(self.rx_delay)?, micros(self.tx_delay)?].map(|ns| (ns / 1_000) as u8))
    }
}

impl Control {
    /// Gives the voltage of the nearest code.
    pub fn request_aux_dac(&mut self, dac: AuxDac, output: AuxDacOutput) -> Outcome<Millivolts> {
        self.require_started()?;
        let (voltage, schedule) = match output {
            AuxDacOutput::Off => (None, Schedule::steady(false)),
            AuxDacOutput::Always(voltage) => (Some(voltage), Schedule::steady(true)),
            AuxDacOutput::Scheduled(voltage, schedule) => (Some(voltage), schedule),
        };
        let [rx_delay, tx_delay] = schedule.check(&mut self.check)?;
        let achieved = match voltage {
            Some(voltage) => self.stage_aux_dac_voltage(dac, voltage)?,
            None => Millivolts(0),
        };
        match dac {
            AuxDac::One => {
                self.cache.put(gpo::AuxDac1RxDelay(rx_delay));
                self.cache.put(gpo::AuxDac1TxDelay(tx_delay));
            }
            AuxDac::Two => {
                self.cache.put(gpo::AuxDac2RxDelay(rx_delay));
                self.cache.put(gpo::AuxDac2TxDelay(tx_delay));
            }
        }
        // Manual control is for both DACs or neither, so a steady output is a schedule too.
        let pin = dac as u8;
        self.cache
            .update(|r: gpo::Control| r.with_aux_dac_manual(false));
        self.cache.update(|r: gpo::AuxDacControl| {
            r.with_manual_off(with_pin(r.manual_off(), pin, voltage.is_none()))
                .with_idle_off(with_pin(r.idle_off(), pin, !schedule.idle))
                .with_rx_toggle_off(with_pin(
                    r.rx_toggle_off(),
                    pin,
                    schedule.rx == schedule.idle,
                ))
                .with_tx_toggle_off(with_pin(
                    r.tx_toggle_off(),
                    pin,
                    schedule.tx == schedule.idle,
                ))
        });
        Ok(achieved)
    }

    fn stage_aux_dac_voltage(&mut self, dac: AuxDac, voltage: Millivolts) -> Outcome<Millivolts> {
        let millivolts = voltage.0.into();
        self.check
            .count(Quantity::AuxDacVoltage, millivolts, LOW_RANGE.1, 3_000)?;
        let (reference, floor_mv, step_uv) = if millivolts < 1_800 {
            LOW_RANGE
        } else {
            HIGH_RANGE
        };
        let code = div_round((millivolts - floor_mv) * 1_000, step_uv);
        match dac {
            AuxDac::One => {
                self.cache
                    .put(aux_dac::Dac1Config::DEFAULT.with_reference(reference));
                self.cache.put_word::<aux_dac::Dac1>(Single, saturate(code));
            }
            AuxDac::Two => {
                self.cache
                    .put(aux_dac::Dac2Config::DEFAULT.with_reference(reference));
                self.cache.put_word::<aux_dac::Dac2>(Single, saturate(code));
            }
        }
        Ok(Millivolts(
            (floor_mv + div_round(code * step_uv, 1_000)) as u16,
        ))
    }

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
