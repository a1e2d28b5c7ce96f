//! Registers as bytes on the bus.

use super::chip::BIG_ENDIAN;
use super::{Address, AsyncBus, Bus, Raw};

const RAW_BYTES: usize = size_of::<Raw>();

/// One register's bytes, followed by padding.
pub type Bytes = [u8; RAW_BYTES];

#[inline]
fn padding_bits(size: usize) -> u32 {
    8 * RAW_BYTES.saturating_sub(size) as u32
}

#[inline]
pub fn encode(raw: Raw, size: usize) -> Bytes {
    if BIG_ENDIAN {
        raw.wrapping_shl(padding_bits(size)).to_be_bytes()
    } else {
        raw.to_le_bytes()
    }
}

#[inline]
pub fn decode(bytes: Bytes, size: usize) -> Raw {
    if BIG_ENDIAN {
        Raw::from_be_bytes(bytes).wrapping_shr(padding_bits(size))
    } else {
        Raw::from_le_bytes(bytes)
    }
}

/// The first `length` bytes, with no panic path.
#[inline]
pub fn first(bytes: &mut [u8], length: usize) -> &mut [u8] {
    bytes.get_mut(..length).unwrap_or_default()
}

#[inline]
pub fn read<B: Bus>(bus: &mut B, address: Address, size: usize) -> Result<Raw, B::Error> {
    let mut bytes = Bytes::default();
    bus.read(address, first(&mut bytes, size))?;
    Ok(decode(bytes, size))
}

#[inline]
pub async fn read_async<B: AsyncBus>(
    bus: &mut B,
    address: Address,
    size: usize,
) -> Result<Raw, B::Error> {
    let mut bytes = Bytes::default();
    bus.read(address, first(&mut bytes, size)).await?;
    Ok(decode(bytes, size))
}

#[inline]
pub fn write<B: Bus>(bus: &mut B, address: Address, size: usize, raw: Raw) -> Result<(), B::Error> {
    bus.write(address, first(&mut encode(raw, size), size))
}

#[inline]
pub async fn write_async<B: AsyncBus>(
    bus: &mut B,
    address: Address,
    size: usize,
    raw: Raw,
) -> Result<(), B::Error> {
    bus.write(address, first(&mut encode(raw, size), size))
        .await
}
