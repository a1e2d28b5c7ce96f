//! The link to the chip.

use super::Address;

/// A blocking link to the chip. One call is one transaction.
///
/// `data` holds 1 to [`MAX_BURST`](super::MAX_BURST) registers in the order of the wire: first the
/// one at `address`, then its neighbours in the chip's burst order. A FIFO's bytes all
/// belong to its one address, and a command at an address is a write without data.
pub trait Bus {
    /// Why a transaction can fail.
    type Error;

    /// Fills `data` from the registers that start at `address`.
    ///
    /// # Errors
    /// If the transaction fails.
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error>;

    /// Sends `data` to the registers that start at `address`.
    ///
    /// # Errors
    /// If the transaction fails.
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;
}

/// The async twin of [`Bus`].
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]
pub trait AsyncBus {
    /// Why a transaction can fail.
    type Error;

    /// As [`Bus::read`].
    ///
    /// # Errors
    /// If the transaction fails.
    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error>;

    /// As [`Bus::write`].
    ///
    /// # Errors
    /// If the transaction fails.
    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;
}

impl<B: Bus + ?Sized> Bus for &mut B {
    type Error = B::Error;

    #[inline]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        B::read(self, address, data)
    }

    #[inline]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        B::write(self, address, data)
    }
}

impl<B: AsyncBus + ?Sized> AsyncBus for &mut B {
    type Error = B::Error;

    #[inline]
    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        B::read(self, address, data).await
    }

    #[inline]
    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        B::write(self, address, data).await
    }
}
