//! The two ways to reach a FIFO or a command.

#![allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]

use super::{Address, AsyncBus, Bus};

/// A [`Bus`] that can also send the map's opcodes. One call is one transaction.
pub trait OpcodeBus: Bus {
    /// Sends `opcode`, and then fills `data`.
    ///
    /// # Errors
    /// If the transaction fails.
    fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error>;

    /// Sends `opcode` and then `data`, which is empty for a command.
    ///
    /// # Errors
    /// If the transaction fails.
    fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error>;
}

/// The async twin of [`OpcodeBus`].
pub trait AsyncOpcodeBus: AsyncBus {
    /// As [`OpcodeBus::fetch`].
    ///
    /// # Errors
    /// If the transaction fails.
    async fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), Self::Error>;

    /// As [`OpcodeBus::send`].
    ///
    /// # Errors
    /// If the transaction fails.
    async fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), Self::Error>;
}

impl<B: OpcodeBus + ?Sized> OpcodeBus for &mut B {
    fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), B::Error> {
        B::fetch(self, opcode, data)
    }

    fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), B::Error> {
        B::send(self, opcode, data)
    }
}

impl<B: AsyncOpcodeBus + ?Sized> AsyncOpcodeBus for &mut B {
    async fn fetch(&mut self, opcode: &[u8], data: &mut [u8]) -> Result<(), B::Error> {
        B::fetch(self, opcode, data).await
    }

    async fn send(&mut self, opcode: &[u8], data: &[u8]) -> Result<(), B::Error> {
        B::send(self, opcode, data).await
    }
}

/// Reached as a register is, through any [`Bus`].
#[derive(Clone, Copy, Debug)]
pub struct AtAddress(pub(crate) Address);

/// Reached by an opcode, through an [`OpcodeBus`].
#[derive(Clone, Copy, Debug)]
pub struct Opcode(pub(crate) &'static [u8]);

pub trait Target<B: Bus> {
    fn read(self, bus: &mut B, data: &mut [u8]) -> Result<(), B::Error>;
    fn write(self, bus: &mut B, data: &[u8]) -> Result<(), B::Error>;
}

pub trait AsyncTarget<B: AsyncBus> {
    async fn read(self, bus: &mut B, data: &mut [u8]) -> Result<(), B::Error>;
    async fn write(self, bus: &mut B, data: &[u8]) -> Result<(), B::Error>;
}

macro_rules! target {
    ($target:ty, $bus:ident, $twin:ident, $read:ident, $write:ident) => {
        impl<B: $bus> Target<B> for $target {
            fn read(self, bus: &mut B, data: &mut [u8]) -> Result<(), B::Error> {
                bus.$read(self.0, data)
            }

            fn write(self, bus: &mut B, data: &[u8]) -> Result<(), B::Error> {
                bus.$write(self.0, data)
            }
        }

        impl<B: $twin> AsyncTarget<B> for $target {
            async fn read(self, bus: &mut B, data: &mut [u8]) -> Result<(), B::Error> {
                bus.$read(self.0, data).await
            }

            async fn write(self, bus: &mut B, data: &[u8]) -> Result<(), B::Error> {
                bus.$write(self.0, data).await
            }
        }
    };
}

target!(AtAddress, Bus, AsyncBus, read, write);
target!(Opcode, OpcodeBus, AsyncOpcodeBus, fetch, send);
