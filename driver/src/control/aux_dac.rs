//! The auxiliary DACs.
//!
//! One often biases an amplifier, so its output never passes above both the old and the new
//! voltage. That takes three steps, each of which must reach the chip before the next.

use ad9364_pac::enums::AuxDacReference;
use ad9364_pac::{Single, aux_dac, gpo, saturate};

use super::Control;
use super::auxiliary::with_pin;
use crate::error::{Outcome, Quantity};
use crate::math::div_round;
use crate::{AuxDac, AuxDacOutput, Millivolts, Schedule};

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

impl Control {
    pub fn check_aux_dac(&mut self, dac: AuxDac, output: AuxDacOutput) -> Outcome<DacSetting> {
        self.require_started()?;
        let (voltage, schedule) = match output {
            AuxDacOutput::Off => (None, Schedule::steady(false)),
            AuxDacOutput::Always(voltage) => (Some(voltage), Schedule::steady(true)),
            AuxDacOutput::Scheduled(voltage, schedule) => (Some(voltage), schedule),
        };
        let delays_us = schedule.check(&mut self.check)?;
        let (mut level, mut achieved) = (None, Millivolts(0));
        if let Some(millivolts) = voltage.map(|voltage| voltage.0.into()) {
            self.check
                .count(Quantity::AuxDacVoltage, millivolts, LOW_RANGE.1, 3_000)?;
            let (reference, floor_mv, step_uv) = if millivolts < 1_800 {
                LOW_RANGE
            } else {
                HIGH_RANGE
            };
            let code = div_round((millivolts - floor_mv) * 1_000, step_uv);
            level = Some((reference, code));
            achieved = Millivolts((floor_mv + div_round(code * step_uv, 1_000)) as u16);
        }
        Ok(DacSetting {
            dac,
            level,
            schedule,
            delays_us,
            achieved,
        })
    }

    /// The first step: the code, and the reference too if that cannot be a rise. The reference's
    /// register is the higher, so a flush sends it first.
    pub fn stage_dac_code(&mut self, setting: &DacSetting) {
        let Some((reference, code)) = setting.level else {
            return;
        };
        match setting.dac {
            AuxDac::One => self.cache.put_word::<aux_dac::Dac1>(Single, saturate(code)),
            AuxDac::Two => self.cache.put_word::<aux_dac::Dac2>(Single, saturate(code)),
        }
        if reference == LOW_RANGE.0 {
            self.stage_dac_reference(setting);
        }
    }

    pub fn stage_dac_reference(&mut self, setting: &DacSetting) {
        let Some((reference, _)) = setting.level else {
            return;
        };
        match setting.dac {
            AuxDac::One => self
                .cache
                .update(|r: aux_dac::Dac1Config| r.with_reference(reference)),
            AuxDac::Two => self
                .cache
                .update(|r: aux_dac::Dac2Config| r.with_reference(reference)),
        }
    }

    /// The last step: when it is on.
    pub fn stage_dac_schedule(&mut self, setting: &DacSetting) {
        let DacSetting {
            dac,
            level,
            schedule,
            delays_us: [rx_delay, tx_delay],
            ..
        } = *setting;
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
        let (pin, Schedule { idle, rx, tx, .. }) = (dac as u8, schedule);
        self.cache
            .update(|r: gpo::Control| r.with_aux_dac_manual(false));
        self.cache.update(|r: gpo::AuxDacControl| {
            r.with_manual_off(with_pin(r.manual_off(), pin, level.is_none()))
                .with_idle_off(with_pin(r.idle_off(), pin, !idle))
                .with_rx_toggle_off(with_pin(r.rx_toggle_off(), pin, rx == idle))
                .with_tx_toggle_off(with_pin(r.tx_toggle_off(), pin, tx == idle))
        });
    }
}
