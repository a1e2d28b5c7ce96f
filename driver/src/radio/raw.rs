//! The bus behind `registers()`, which keeps the driver's cache honest.

use ad9364_pac::{Address, Register, ensm, setup};

use super::subjects::Radio;
use crate::engine::{RESYNCHRONISE, Span};

/// The driver's bus, lent to the PAC. Reads go to the chip, and the driver stops trusting whatever
/// a write may have changed.
#[derive(Debug)]
pub struct RawBus<'a, B> {
    pub(super) bus: &'a mut B,
    pub(super) radio: &'a mut Radio,
}

for_both_drivers!(
    impl<B: Bus> Bus for RawBus<'_, B> {
        type Error = B::Error;

        async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
            let in_step = get_in_step(self).await?;
            self.radio.engine.set_in_step(false);
            self.bus.read(address, data).await?;
            self.radio.engine.set_in_step(in_step);
            Ok(())
        }

        async fn write(&mut self, top: Address, data: &[u8]) -> Result<(), B::Error> {
            let in_step = get_in_step(self).await?;
            self.radio.note_foreign_write(top, data);
            let length = data.len() as u8;
            self.radio
                .engine
                .note_transaction(Span { top, length }, true);
            self.bus.write(top, data).await?;
            self.radio.engine.set_in_step(in_step);
            Ok(())
        }
    }

    /// A raw access has no error for a chip that does not answer, so the driver's next call gives it.
    async fn get_in_step<B: Bus>(raw: &mut RawBus<'_, B>) -> Result<bool, B::Error> {
        if !raw.radio.engine.is_in_step() {
            raw.radio.engine.stage_repairs();
            let mut answer = [0; 2];
            for Span { top, length } in RESYNCHRONISE {
                let data = answer.get_mut(..length.into()).unwrap_or_default();
                raw.bus.read(top, data).await?;
            }
            raw.radio.engine.note_proof(answer[0]);
        }
        Ok(raw.radio.engine.is_in_step())
    }
);

impl Radio {
    /// Takes note of a write through the PAC, before it is sent.
    fn note_foreign_write(&mut self, top: Address, data: &[u8]) {
        self.tuning.note_foreign_write();
        self.gain.distrust_rows();
        for (address, &value) in (0..=top).rev().zip(data) {
            self.engine.cache.assume(address, value, false);
            self.filters.note_foreign_write(address);
            match address {
                ensm::Config1::OFFSET => self.states.note_foreign_command(&self.engine.cache),
                // These bits reset the chip.
                setup::SpiConfig::OFFSET if value & setup::SpiConfig::MUST_BE_MASK != 0 => {
                    self.started = false
                }
                _ => {}
            }
        }
    }
}
