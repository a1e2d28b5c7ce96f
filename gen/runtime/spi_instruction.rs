//! SPI with an instruction before the data.

#![allow(
    clippy::absurd_extreme_comparisons,
    clippy::bad_bit_mask,
    clippy::erasing_op,
    reason = "the constants are the map's"
)]

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::chip::spi::{
    BYTES, Bits, CAN_READ, DUMMY_BYTES, FIRST_ADDRESS, INCREMENT, LAST_ADDRESS, LENGTH_FROM,
    LENGTH_LSB, LENGTH_MASK, MAX_LENGTH, MIN_LENGTH, READ, STEP, UNIT_BYTES, WRITE, found_address,
    placed_address,
};
use super::{Address, AsyncBus, Bus, Spi, SpiError};

/// The bytes that start a transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instruction {
    /// Whether data goes to the chip.
    pub write: bool,
    /// The first byte's register. Further ones follow in the chip's burst order.
    pub address: Address,
    /// How many data bytes follow.
    pub length: usize,
}

impl Instruction {
    /// Whether the chip takes so many bytes, and all have an address.
    #[inline]
    const fn is_possible(self) -> bool {
        let further = self.length.wrapping_sub(MIN_LENGTH);
        let room = match STEP {
            0 => u64::MAX,
            1.. => LAST_ADDRESS.wrapping_sub(self.address) as u64,
            _ => self.address.wrapping_sub(FIRST_ADDRESS) as u64,
        };
        further <= MAX_LENGTH - MIN_LENGTH
            && further as u64 <= room
            && self.address.wrapping_sub(FIRST_ADDRESS) <= LAST_ADDRESS - FIRST_ADDRESS
            && (self.write || CAN_READ)
    }

    /// The bytes to send, or `None` if the protocol cannot express this.
    #[inline]
    #[must_use]
    pub const fn encode(self) -> Option<[u8; BYTES]> {
        if !self.is_possible() {
            return None;
        }
        let direction = if self.write { WRITE } else { READ };
        let increment = if self.length > UNIT_BYTES {
            INCREMENT
        } else {
            0
        };
        let length = (self.length.wrapping_sub(LENGTH_FROM) as Bits) << LENGTH_LSB;
        let address = placed_address(self.address as u64);
        let bits = direction | increment | (length & LENGTH_MASK) | address;
        bits.to_be_bytes().last_chunk().copied()
    }

    /// What the chip makes of these bytes. The length is 1 if they do not tell it.
    #[must_use]
    pub const fn decode(bytes: [u8; BYTES]) -> Self {
        let mut padded = [0; size_of::<Bits>()];
        if let Some(last) = padded.last_chunk_mut() {
            *last = bytes;
        }
        let bits = Bits::from_be_bytes(padded);
        Self {
            write: (bits ^ WRITE) & (READ ^ WRITE) == 0,
            address: FIRST_ADDRESS | found_address(bits) as Address,
            length: ((bits & LENGTH_MASK) >> LENGTH_LSB) as usize + LENGTH_FROM,
        }
    }
}

#[inline]
fn instruction<E>(
    write: bool,
    address: Address,
    length: usize,
) -> Result<[u8; BYTES], SpiError<E>> {
    let wanted = Instruction {
        write,
        address,
        length,
    };
    wanted
        .encode()
        .ok_or(SpiError::InvalidBurst { address, length })
}

#[inline]
fn with_dummies(instruction: [u8; BYTES]) -> [u8; BYTES + DUMMY_BYTES] {
    let mut head = [0; BYTES + DUMMY_BYTES];
    if let Some(first) = head.first_chunk_mut() {
        *first = instruction;
    }
    head
}

/// The operations of a write. Only a command has no data, and not every device takes an empty write.
#[inline]
fn without_empty<'a, 'b>(both: &'a mut [Operation<'b, u8>; 2]) -> &'a mut [Operation<'b, u8>] {
    let is_command = MIN_LENGTH == 0 && matches!(both, [_, Operation::Write([])]);
    both.get_mut(..2 - usize::from(is_command))
        .unwrap_or_default()
}

impl<D: SpiDevice> Bus for Spi<D> {
    type Error = SpiError<D::Error>;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let head = with_dummies(instruction(false, address, data.len())?);
        let operations = &mut [Operation::Write(&head), Operation::Read(data)];
        self.device
            .transaction(operations)
            .map_err(SpiError::Transfer)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let head = instruction(true, address, data.len())?;
        let both = &mut [Operation::Write(&head), Operation::Write(data)];
        self.device
            .transaction(without_empty(both))
            .map_err(SpiError::Transfer)
    }
}

impl<D: AsyncSpiDevice> AsyncBus for Spi<D> {
    type Error = SpiError<D::Error>;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Self::Error> {
        let head = with_dummies(instruction(false, address, data.len())?);
        let operations = &mut [Operation::Write(&head), Operation::Read(data)];
        self.device
            .transaction(operations)
            .await
            .map_err(SpiError::Transfer)
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        let head = instruction(true, address, data.len())?;
        let both = &mut [Operation::Write(&head), Operation::Write(data)];
        self.device
            .transaction(without_empty(both))
            .await
            .map_err(SpiError::Transfer)
    }
}
