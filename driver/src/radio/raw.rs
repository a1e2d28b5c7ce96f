//! The bus behind `registers()`, which keeps the driver's cache honest.

use ad9364_pac::{Address, AsyncBus, Bus, Register, ensm, setup};

use super::subjects::Radio;

/// The driver's bus, lent to the PAC. Reads go to the chip, and the driver stops trusting whatever
/// a write may have changed.
#[derive(Debug)]
pub struct RawBus<'a, B> {
    pub(super) bus: &'a mut B,
    pub(super) radio: &'a mut Radio,
}

impl<B: Bus> Bus for RawBus<'_, B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.bus.read(address, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.radio.note_foreign_write(address, data);
        self.bus.write(address, data)
    }
}

impl<B: AsyncBus> AsyncBus for RawBus<'_, B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.bus.read(address, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.radio.note_foreign_write(address, data);
        self.bus.write(address, data).await
    }
}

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
