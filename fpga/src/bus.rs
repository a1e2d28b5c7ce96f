//! The way to the core's registers.

use crate::registers::{self, Address};

/// Reads and writes whole registers, each with one 32-bit access.
pub trait Bus {
    /// Why an access can fail.
    type Error;

    /// The register that lies `offset` bytes above the core's base address.
    fn read(&mut self, offset: u16) -> Result<u32, Self::Error>;

    /// Writes that register.
    fn write(&mut self, offset: u16, value: u32) -> Result<(), Self::Error>;
}

/// The async twin of [`Bus`](crate::Bus).
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]
pub trait AsyncBus {
    /// Why an access can fail.
    type Error;

    /// The register that lies `offset` bytes above the core's base address.
    async fn read(&mut self, offset: u16) -> Result<u32, Self::Error>;

    /// Writes that register.
    async fn write(&mut self, offset: u16, value: u32) -> Result<(), Self::Error>;
}

/// Your bus, lent to the [typed registers](crate::registers).
#[derive(Debug)]
pub struct Words<'a, B>(pub(crate) &'a mut B);

// The map has no bursts, so `data` is always one register.

fn to_word(data: &[u8]) -> u32 {
    data.try_into().map_or(0, u32::from_le_bytes)
}

fn fill(data: &mut [u8], word: u32) {
    for (slot, byte) in data.iter_mut().zip(word.to_le_bytes()) {
        *slot = byte;
    }
}

impl<B: Bus> registers::Bus for Words<'_, B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(address).map(|word| fill(data, word))
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(address, to_word(data))
    }
}

impl<B: AsyncBus> registers::AsyncBus for Words<'_, B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(address).await.map(|word| fill(data, word))
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(address, to_word(data)).await
    }
}
