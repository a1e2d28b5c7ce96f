//! The auxiliary DACs.
//!
//! One often biases an amplifier, so its output never passes above both the old and the new
//! voltage. That takes three steps, each of which must reach the chip before the next.

use ad9364_pac::enums::AuxDacReference;
use ad9364_pac::{Single, aux_dac, gpo, saturate};

use super::pins::with_pin;
use super::settings::{AuxDac, AuxDacOutput, Schedule};
use crate::Millivolts;
use crate::engine::{Cache, Engine, Step};
use crate::error::{Checker, Outcome, Quantity};
use crate::math::div_round;

/// The most that the low reference reaches.
const LOW_RANGE_TOP_MV: u32 = 1_808;

/// The manual's formula for the two references that cover the range between them: the voltage at
/// code zero in millivolts, and the step in microvolts.
const LOW_RANGE: (AuxDacReference, u32, u32) = (AuxDacReference::Mv1000, 306, 1_469);
const HIGH_RANGE: (AuxDacReference, u32, u32) = (AuxDacReference::Mv2500, 1_761, 1_512);

/// An output that has been checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DacSetting {
    dac: AuxDac,
    /// The reference and the code, unless it is off.
    level: Option<(AuxDacReference, u32)>,
    schedule: Schedule,
    delays_us: [u8; 2],
    pub achieved: Millivolts,
}

impl DacSetting {
    pub fn new(check: &mut Checker, dac: AuxDac, output: AuxDacOutput) -> Outcome<Self> {
        let (voltage, schedule) = match output {
            AuxDacOutput::Off => (None, Schedule::steady(false)),
            AuxDacOutput::Always(voltage) => (Some(voltage), Schedule::steady(true)),
            AuxDacOutput::Scheduled(voltage, schedule) => (Some(voltage), schedule),
        };
        let delays_us = schedule.check(check)?;
        let (mut level, mut achieved) = (None, Millivolts(0));
        if let Some(millivolts) = voltage.map(|voltage| voltage.0.into()) {
            check.count(Quantity::AuxDacVoltage, millivolts, LOW_RANGE.1, 3_000)?;
            let (reference, floor_mv, step_uv) = if millivolts <= LOW_RANGE_TOP_MV {
                LOW_RANGE
            } else {
                HIGH_RANGE
            };
            let code = div_round((millivolts - floor_mv) * 1_000, step_uv);
            level = Some((reference, code));
            achieved = Millivolts((floor_mv + div_round(code * step_uv, 1_000)) as u16);
        }
        Ok(Self {
            dac,
            level,
            schedule,
            delays_us,
            achieved,
        })
    }

    pub fn apply(&self, engine: &mut Engine) -> Step {
        match engine.next_step() {
            0 => self.stage_code(&mut engine.cache),
            1 => self.stage_reference(&mut engine.cache),
            2 => self.stage_schedule(&mut engine.cache),
            _ => return Step::Done,
        }
        Step::Flush
    }

    /// The first step: the code, and the reference too if that cannot be a rise. The reference's
    /// register is the higher, so a flush sends it first.
    fn stage_code(&self, cache: &mut Cache) {
        let Some((reference, code)) = self.level else {
            return;
        };
        match self.dac {
            AuxDac::One => cache.put_word::<aux_dac::Dac1>(Single, saturate(code)),
            AuxDac::Two => cache.put_word::<aux_dac::Dac2>(Single, saturate(code)),
        }
        if reference == LOW_RANGE.0 {
            self.stage_reference(cache);
        }
    }

    fn stage_reference(&self, cache: &mut Cache) {
        let Some((reference, _)) = self.level else {
            return;
        };
        match self.dac {
            AuxDac::One => cache.update(|r: aux_dac::Dac1Config| r.with_reference(reference)),
            AuxDac::Two => cache.update(|r: aux_dac::Dac2Config| r.with_reference(reference)),
        }
    }

    /// The last step: when it is on.
    fn stage_schedule(&self, cache: &mut Cache) {
        let Self {
            dac,
            level,
            schedule,
            delays_us: [rx_delay, tx_delay],
            ..
        } = *self;
        match dac {
            AuxDac::One => {
                cache.put(gpo::AuxDac1RxDelay(rx_delay));
                cache.put(gpo::AuxDac1TxDelay(tx_delay));
            }
            AuxDac::Two => {
                cache.put(gpo::AuxDac2RxDelay(rx_delay));
                cache.put(gpo::AuxDac2TxDelay(tx_delay));
            }
        }
        // Manual control is for both DACs or neither, so a steady output is a schedule too.
        let (pin, Schedule { idle, rx, tx, .. }) = (dac as u8, schedule);
        cache.update(|r: gpo::Control| r.with_aux_dac_manual(false));
        cache.update(|r: gpo::AuxDacControl| {
            r.with_manual_off(with_pin(r.manual_off(), pin, level.is_none()))
                .with_idle_off(with_pin(r.idle_off(), pin, !idle))
                .with_rx_toggle_off(with_pin(r.rx_toggle_off(), pin, rx == idle))
                .with_tx_toggle_off(with_pin(r.tx_toggle_off(), pin, tx == idle))
        });
    }
}
