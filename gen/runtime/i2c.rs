//! The chip on an I²C bus.

#![allow(
    clippy::absurd_extreme_comparisons,
    reason = "the constants are the map's"
)]

use core::fmt;

use embedded_hal::i2c::{self, Operation};
use embedded_hal_async::i2c as asynch;

use super::chip::i2c::{
    BYTES, ChipAddress, INCREMENT, LAST_ADDRESS, OWN_ADDRESS, UNIT_BYTES, WRITE_BYTES,
};
use super::{Address, AsyncBus, Bus};

/// Why an I²C transaction failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cError<E> {
    /// The I²C bus failed, or the chip did not answer.
    Transfer(E),
    /// No register can have this address, so nothing was sent.
    InvalidAddress(Address),
}

impl<E: fmt::Debug> fmt::Display for I2cError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transfer(error) => write!(f, "the I2C transfer failed: {error:?}"),
            Self::InvalidAddress(address) => {
                write!(
                    f,
                    "{address:#X} is past the last register address, {LAST_ADDRESS:#X}"
                )
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for I2cError<E> {}

/// The chip on an embedded-hal `I2c`: a [`Bus`] if that is blocking, an [`AsyncBus`] if async.
#[derive(Clone, Debug)]
pub struct I2c<D> {
    device: D,
    address: ChipAddress,
}

impl I2c<()> {
    /// The chip's usual address on the bus.
    pub const ADDRESS: ChipAddress = OWN_ADDRESS;
}

impl<D> I2c<D> {
    /// The chip at [`I2c::ADDRESS`]. Nothing is sent.
    pub const fn new(device: D) -> Self {
        Self::with_address(device, OWN_ADDRESS)
    }

    /// A chip whose pins give it another address. Nothing is sent.
    pub const fn with_address(device: D, address: ChipAddress) -> Self {
        Self { device, address }
    }

    /// The device.
    pub const fn device(&mut self) -> &mut D {
        &mut self.device
    }

    /// Gives the device back.
    pub fn release(self) -> D {
        self.device
    }
}

/// A register's address as it is sent.
#[inline]
fn head<E>(address: Address, length: usize) -> Result<[u8; BYTES], I2cError<E>> {
    let increment = if length > UNIT_BYTES { INCREMENT } else { 0 };
    match (address as u64 | increment).to_be_bytes().last_chunk() {
        Some(&bytes) if address <= LAST_ADDRESS => Ok(bytes),
        _ => Err(I2cError::InvalidAddress(address)),
    }
}

/// Both in one slice, if they fit, since some hosts put a start condition between two writes.
#[inline]
fn joined<'a>(buffer: &'a mut [u8], head: &[u8], data: &[u8]) -> Option<&'a [u8]> {
    let whole = buffer.get_mut(..head.len().saturating_add(data.len()))?;
    for (slot, &byte) in whole.iter_mut().zip(head.iter().chain(data)) {
        *slot = byte;
    }
    Some(whole)
}

impl<D: i2c::I2c<ChipAddress>> I2c<D> {
    pub(super) fn get(&mut self, head: &[u8], data: &mut [u8]) -> Result<(), I2cError<D::Error>> {
        let outcome = match head {
            [] => self.device.read(self.address, data),
            _ => self.device.write_read(self.address, head, data),
        };
        outcome.map_err(I2cError::Transfer)
    }

    pub(super) fn put(&mut self, head: &[u8], data: &[u8]) -> Result<(), I2cError<D::Error>> {
        let apart = &mut [head, data].map(Operation::Write);
        let outcome = match joined(&mut [0; WRITE_BYTES], head, data) {
            Some(whole) => self.device.write(self.address, whole),
            None => self.device.transaction(self.address, apart),
        };
        outcome.map_err(I2cError::Transfer)
    }
}

impl<D: asynch::I2c<ChipAddress>> I2c<D> {
    pub(super) async fn get_async(
        &mut self,
        head: &[u8],
        data: &mut [u8],
    ) -> Result<(), I2cError<D::Error>> {
        let outcome = match head {
            [] => self.device.read(self.address, data).await,
            _ => self.device.write_read(self.address, head, data).await,
        };
        outcome.map_err(I2cError::Transfer)
    }

    pub(super) async fn put_async(
        &mut self,
        head: &[u8],
        data: &[u8],
    ) -> Result<(), I2cError<D::Error>> {
        let apart = &mut [head, data].map(Operation::Write);
        let outcome = match joined(&mut [0; WRITE_BYTES], head, data) {
            Some(whole) => self.device.write(self.address, whole).await,
            None => self.device.transaction(self.address, apart).await,
        };
        outcome.map_err(I2cError::Transfer)
    }
}

impl<D: i2c::I2c<ChipAddress>> Bus for I2c<D> {
    type Error = I2cError<D::Error>;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        self.get(&head(address, data.len())?, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        self.put(&head(address, data.len())?, data)
    }
}

impl<D: asynch::I2c<ChipAddress>> AsyncBus for I2c<D> {
    type Error = I2cError<D::Error>;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let head = head(address, data.len())?;
        self.get_async(&head, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let head = head(address, data.len())?;
        self.put_async(&head, data).await
    }
}
