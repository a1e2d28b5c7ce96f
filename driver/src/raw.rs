//! The bus behind `registers()`, which keeps the driver's cache honest.

use ad9364_pac::{Address, AsyncBus, Bus};

use crate::control::Control;

/// The driver's bus, lent to the PAC. Reads go to the chip, and the driver stops trusting whatever
/// a write may have changed.
#[derive(Debug)]
pub struct RawBus<'a, B> {
    pub(crate) bus: &'a mut B,
    pub(crate) control: &'a mut Control,
}

impl<B: Bus> Bus for RawBus<'_, B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.bus.read(address, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.control.note_foreign_write(address, data);
        self.bus.write(address, data)
    }
}

impl<B: AsyncBus> AsyncBus for RawBus<'_, B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.bus.read(address, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.control.note_foreign_write(address, data);
        self.bus.write(address, data).await
    }
}
