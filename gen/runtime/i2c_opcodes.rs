//! Opcodes over I²C.

use super::chip::i2c::ChipAddress;
use super::{AsyncOpcodeBus, I2c, OpcodeBus};

impl<D: embedded_hal::i2c::I2c<ChipAddress>> OpcodeBus for I2c<D> {
    fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error> {
        self.get(opcode, data)
    }

    fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error> {
        self.put(opcode, data)
    }
}

impl<D: embedded_hal_async::i2c::I2c<ChipAddress>> AsyncOpcodeBus for I2c<D> {
    async fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error> {
        self.get_async(opcode, data).await
    }

    async fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error> {
        self.put_async(opcode, data).await
    }
}
