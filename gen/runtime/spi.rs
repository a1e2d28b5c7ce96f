//! The chip on an SPI device.

use core::fmt;

use super::chip::spi::{DIRECTION, LIMITS};
use super::{ADDRESS_BITS, Address};

/// Why an SPI transaction failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<E> {
    /// The SPI device failed.
    Transfer(E),
    /// The protocol cannot express this transaction, so nothing was sent.
    InvalidBurst {
        /// Its first address.
        address: Address,
        /// Its number of bytes.
        length: usize,
    },
}

impl<E: fmt::Debug> fmt::Display for SpiError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDTH: usize = 2 + ADDRESS_BITS.div_ceil(4) as usize;
        match self {
            Self::Transfer(error) => write!(f, "the SPI transfer failed: {error:?}"),
            Self::InvalidBurst { address, length } => write!(
                f,
                "cannot transfer {length} bytes {DIRECTION} {address:#0WIDTH$X}: {LIMITS}"
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SpiError<E> {}

/// The chip on an embedded-hal `SpiDevice`: a [`Bus`](super::Bus) if that is blocking, an
/// [`AsyncBus`](super::AsyncBus) if async.
///
/// Set the device to [`Spi::MODE`], most significant bit first.
#[derive(Clone, Debug)]
pub struct Spi<D> {
    pub(super) device: D,
}

impl<D> Spi<D> {
    /// Wraps a device. Nothing is sent.
    pub const fn new(device: D) -> Self {
        Self { device }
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
