//! Opcodes over SPI.

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::{AsyncOpcodeBus, OpcodeBus, Spi, SpiError};

impl<D: SpiDevice> OpcodeBus for Spi<D> {
    fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error> {
        let operations = &mut [Operation::Write(opcode), Operation::Read(data)];
        self.device
            .transaction(operations)
            .map_err(SpiError::Transfer)
    }

    fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error> {
        let outcome = match data {
            [] => self.device.write(opcode),
            _ => self
                .device
                .transaction(&mut [opcode, data].map(Operation::Write)),
        };
        outcome.map_err(SpiError::Transfer)
    }
}

impl<D: AsyncSpiDevice> AsyncOpcodeBus for Spi<D> {
    async fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error> {
        let operations = &mut [Operation::Write(opcode), Operation::Read(data)];
        self.device
            .transaction(operations)
            .await
            .map_err(SpiError::Transfer)
    }

    async fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error> {
        let both = &mut [opcode, data].map(Operation::Write);
        let outcome = match data {
            [] => self.device.write(opcode).await,
            _ => self.device.transaction(both).await,
        };
        outcome.map_err(SpiError::Transfer)
    }
}
