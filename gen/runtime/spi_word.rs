//! SPI with the address, if there is one, inside each register's word.

#![allow(
    clippy::absurd_extreme_comparisons,
    clippy::bad_bit_mask,
    clippy::erasing_op,
    reason = "the constants are the map's"
)]

use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::chip::spi::{
    ADDRESS_MASK, BYTES, Bits, CAN_READ, FIRST_ADDRESS, LAST_ADDRESS, READ, WRITE, placed_address,
};
use super::{Address, AsyncBus, Bus, Spi, SpiError, wire};

const INSTRUCTION_MASK: Bits = ADDRESS_MASK | READ | WRITE;

/// The word that writes `data`, or that reads if there is none. `length` is that of the caller's bytes.
///
/// Data may have the instruction in it already, as vendors' tools give it, but not another.
#[inline]
fn word<E>(
    address: Address,
    length: usize,
    data: Option<&[u8]>,
) -> Result<[u8; BYTES], SpiError<E>> {
    let direction = if data.is_some() { WRITE } else { READ };
    let instruction = direction | placed_address(address as u64);
    let value = wire::take(data.unwrap_or_default(), 0, BYTES);
    let found = value & INSTRUCTION_MASK;
    if length != BYTES
        || address.wrapping_sub(FIRST_ADDRESS) > LAST_ADDRESS - FIRST_ADDRESS
        || !(data.is_some() || CAN_READ)
        || (found != 0 && found != instruction)
    {
        return Err(SpiError::InvalidBurst { address, length });
    }
    let mut word = [0; BYTES];
    wire::put(&mut word, 0, BYTES, value | instruction);
    Ok(word)
}

#[inline]
fn unpack(reply: &[u8], data: &mut [u8]) {
    wire::put(
        data,
        0,
        BYTES,
        wire::take(reply, 0, BYTES) & !INSTRUCTION_MASK,
    );
}

impl<D: SpiDevice> Bus for Spi<D> {
    type Error = SpiError<D::Error>;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let mut word = word(address, data.len(), None)?;
        self.device
            .transfer_in_place(&mut word)
            .map_err(SpiError::Transfer)?;
        unpack(&word, data);
        Ok(())
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let word = word(address, data.len(), Some(data))?;
        self.device.write(&word).map_err(SpiError::Transfer)
    }
}

impl<D: AsyncSpiDevice> AsyncBus for Spi<D> {
    type Error = SpiError<D::Error>;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let mut word = word(address, data.len(), None)?;
        self.device
            .transfer_in_place(&mut word)
            .await
            .map_err(SpiError::Transfer)?;
        unpack(&word, data);
        Ok(())
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let word = word(address, data.len(), Some(data))?;
        self.device.write(&word).await.map_err(SpiError::Transfer)
    }
}
