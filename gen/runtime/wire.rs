//! Registers as bytes on the bus.

use super::chip::{BIG_ENDIAN, FALLING_UNIT};
use super::{Address, AsyncBus, Bus, Raw};

const RAW_BYTES: usize = size_of::<Raw>();

#[inline]
pub fn padding_bits(size: usize) -> u32 {
    8 * RAW_BYTES.saturating_sub(size) as u32
}

/// The address at which a register's transaction starts: its highest, if bursts descend.
#[inline]
pub fn start(address: Address, size: usize) -> Address {
    match FALLING_UNIT {
        Some(unit) => {
            address.wrapping_add(size.saturating_sub(1).checked_div(unit).unwrap_or(0) as Address)
        }
        None => address,
    }
}

/// Turns a register's bytes from the order of their addresses to that of the bus, or back.
#[inline]
fn turn(bytes: [u8; RAW_BYTES], size: usize) -> [u8; RAW_BYTES] {
    let Some(unit @ 1..) = FALLING_UNIT else {
        return bytes;
    };
    let mut turned = [0; RAW_BYTES];
    let last = size.saturating_sub(1) / unit;
    for (index, slot) in turned.iter_mut().enumerate().take(size) {
        let mirrored = last.saturating_sub(index / unit) * unit + index % unit;
        *slot = bytes.get(mirrored).copied().unwrap_or(0);
    }
    turned
}

/// One register's bytes, followed by padding.
#[inline]
fn encode(raw: Raw, size: usize) -> [u8; RAW_BYTES] {
    let bytes = if BIG_ENDIAN {
        raw.wrapping_shl(padding_bits(size)).to_be_bytes()
    } else {
        raw.to_le_bytes()
    };
    turn(bytes, size)
}

#[inline]
fn decode(bytes: [u8; RAW_BYTES], size: usize) -> Raw {
    let bytes = turn(bytes, size);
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

/// Puts a register into a transaction's bytes, from `index` on.
#[inline]
pub fn put(bytes: &mut [u8], index: usize, size: usize, raw: Raw) {
    for (slot, byte) in bytes
        .iter_mut()
        .skip(index)
        .zip(encode(raw, size))
        .take(size)
    {
        *slot = byte;
    }
}

/// The register in a transaction's bytes, from `index` on.
#[inline]
pub fn take(bytes: &[u8], index: usize, size: usize) -> Raw {
    let mut padded = [0; RAW_BYTES];
    for (slot, &byte) in padded.iter_mut().zip(bytes.iter().skip(index)).take(size) {
        *slot = byte;
    }
    decode(padded, size)
}

#[inline]
pub fn read<B: Bus>(bus: &mut B, address: Address, size: usize) -> Result<Raw, B::Error> {
    let mut bytes = [0; RAW_BYTES];
    bus.read(start(address, size), first(&mut bytes, size))?;
    Ok(decode(bytes, size))
}

#[inline]
pub async fn read_async<B: AsyncBus>(
    bus: &mut B,
    address: Address,
    size: usize,
) -> Result<Raw, B::Error> {
    let mut bytes = [0; RAW_BYTES];
    bus.read(start(address, size), first(&mut bytes, size))
        .await?;
    Ok(decode(bytes, size))
}

#[inline]
pub fn write<B: Bus>(bus: &mut B, address: Address, size: usize, raw: Raw) -> Result<(), B::Error> {
    bus.write(start(address, size), first(&mut encode(raw, size), size))
}

#[inline]
pub async fn write_async<B: AsyncBus>(
    bus: &mut B,
    address: Address,
    size: usize,
    raw: Raw,
) -> Result<(), B::Error> {
    bus.write(start(address, size), first(&mut encode(raw, size), size))
        .await
}
