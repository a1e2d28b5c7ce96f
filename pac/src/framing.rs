//! The chip's SPI protocol: a 16-bit instruction, then 1 to 8 data bytes.

use core::fmt;

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use crate::{ADDRESS_BITS, Address, AsyncBus, Bus, MAX_BURST};

/// The first two bytes of a transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instruction {
    /// Whether data goes to the chip.
    pub write: bool,
    /// The first byte's register. Each further byte goes with the next lower address.
    pub address: Address,
    /// How many data bytes follow.
    pub length: usize,
}

impl Instruction {
    const WRITE: u16 = 1 << 15;
    const LENGTH_SHIFT: u32 = 12;
    const LAST_ADDRESS: Address = (1 << ADDRESS_BITS) - 1;

    /// The bytes to send, or `None` unless these are 1 to 8 registers that all have an address.
    #[inline]
    #[must_use]
    pub const fn encode(self) -> Option<[u8; 2]> {
        let further = self.length.wrapping_sub(1);
        if further >= MAX_BURST
            || further > self.address as usize
            || self.address > Self::LAST_ADDRESS
        {
            return None;
        }
        let direction = if self.write { Self::WRITE } else { 0 };
        Some((direction | ((further as u16) << Self::LENGTH_SHIFT) | self.address).to_be_bytes())
    }

    /// What the chip makes of two bytes.
    #[must_use]
    pub const fn decode(bytes: [u8; 2]) -> Self {
        let word = u16::from_be_bytes(bytes);
        Self {
            write: word & Self::WRITE != 0,
            address: word & Self::LAST_ADDRESS,
            length: ((word & !Self::WRITE) >> Self::LENGTH_SHIFT) as usize + 1,
        }
    }
}

/// Why an SPI transaction failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<E> {
    /// The SPI device failed.
    Transfer(E),
    /// The protocol cannot express this transaction, so nothing was sent. Typed access never asks for one.
    InvalidBurst {
        /// Its first address.
        address: Address,
        /// Its number of bytes.
        length: usize,
    },
}

impl<E: fmt::Debug> fmt::Display for SpiError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transfer(error) => write!(f, "the SPI transfer failed: {error:?}"),
            Self::InvalidBurst { address, length } => write!(
                f,
                "cannot transfer {length} bytes down from {address:#05X}: \
                 a burst is 1 to {MAX_BURST} registers within 0x000 to {:#05X}",
                Instruction::LAST_ADDRESS
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SpiError<E> {}

/// The chip on an embedded-hal `SpiDevice`: a [`Bus`] if that is blocking, an [`AsyncBus`] if async.
///
/// Set the device to [`Spi::MODE`], most significant bit first, at up to 50 MHz.
#[derive(Clone, Debug)]
pub struct Spi<D> {
    device: D,
}

impl Spi<()> {
    /// The SPI mode that the chip needs: mode 1, the clock idle low and data taken on its falling edge.
    pub const MODE: embedded_hal::spi::Mode = embedded_hal::spi::MODE_1;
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

#[inline]
fn instruction<E>(write: bool, address: Address, length: usize) -> Result<[u8; 2], SpiError<E>> {
    Instruction {
        write,
        address,
        length,
    }
    .encode()
    .ok_or(SpiError::InvalidBurst { address, length })
}

impl<D: SpiDevice> Bus for Spi<D> {
    type Error = SpiError<D::Error>;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let instruction = instruction(false, address, data.len())?;
        let operations = &mut [Operation::Write(&instruction), Operation::Read(data)];
        self.device
            .transaction(operations)
            .map_err(SpiError::Transfer)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let instruction = instruction(true, address, data.len())?;
        let operations = &mut [Operation::Write(&instruction), Operation::Write(data)];
        self.device
            .transaction(operations)
            .map_err(SpiError::Transfer)
    }
}

impl<D: AsyncSpiDevice> AsyncBus for Spi<D> {
    type Error = SpiError<D::Error>;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let instruction = instruction(false, address, data.len())?;
        let operations = &mut [Operation::Write(&instruction), Operation::Read(data)];
        self.device
            .transaction(operations)
            .await
            .map_err(SpiError::Transfer)
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let instruction = instruction(true, address, data.len())?;
        let operations = &mut [Operation::Write(&instruction), Operation::Write(data)];
        self.device
            .transaction(operations)
            .await
            .map_err(SpiError::Transfer)
    }
}
