//! A register on a bus.

use super::marker::{CanRead, CanReset, CanWrite, HasDefault};
use super::register::{ordered, with_default};
use super::{Address, AsyncBus, Bus, Register, wire};

/// A register on a bus. Every verb has an `_async` twin, and fails only when the bus does.
#[derive(Debug)]
#[must_use = "this names a register, and does nothing until a verb is called"]
pub struct Reg<'a, B, R: Register> {
    bus: &'a mut B,
    instance: R::Instance,
    pub(super) address: Address,
}

impl<'a, B, R: Register> Reg<'a, B, R> {
    /// The register `R` of an instance.
    #[inline]
    pub fn new(bus: &'a mut B, instance: R::Instance) -> Self {
        Self {
            bus,
            instance,
            address: R::address_in(instance),
        }
    }

    /// The register's address.
    #[inline]
    pub fn address(&self) -> Address {
        self.address
    }
}

impl<B: Bus, R: Register> Reg<'_, B, R> {
    /// Reads the register.
    #[inline]
    pub fn read(self) -> Result<R, B::Error>
    where
        R::Access: CanRead,
    {
        let raw = wire::read(self.bus, self.address, R::BYTES)?;
        Ok(R::from_raw(ordered::<R>(raw)))
    }

    /// Writes what `edit` makes of the [default](Register::DEFAULT): the reset value, for most bits.
    #[inline]
    pub fn write(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
        R::Reset: HasDefault,
    {
        let value = edit(R::default_in(self.instance));
        self.write_value(value)
    }

    /// Writes a value, with its must-be bits put right.
    #[inline]
    pub fn write_value(self, value: R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
    {
        let raw = ordered::<R>(value.for_write());
        wire::write(self.bus, self.address, R::BYTES, raw)
    }

    /// Writes what `edit` makes of zero: for a register whose reset value is unknown.
    #[inline]
    pub fn write_with_zero(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
    {
        self.write_value(edit(idle(R::from_raw(0))))
    }

    /// Reads the register and writes back what `edit` makes of it.
    ///
    /// `edit` sees strobes and write-1-to-clear flags idle, so only those that it sets take effect.
    #[inline]
    pub fn modify(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanRead + CanWrite,
    {
        let raw = wire::read(self.bus, self.address, R::BYTES)?;
        self.write_value(edit(R::from_raw(ordered::<R>(raw)).at_rest()))
    }

    /// Writes the reset value, with must-be bits right and strobes idle.
    #[inline]
    pub fn reset(self) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
        R::Reset: CanReset,
    {
        let value = idle(R::reset_in(self.instance));
        self.write_value(value)
    }
}

impl<B: AsyncBus, R: Register> Reg<'_, B, R> {
    /// As [`read`](Self::read).
    #[inline]
    pub async fn read_async(self) -> Result<R, B::Error>
    where
        R::Access: CanRead,
    {
        let raw = wire::read_async(self.bus, self.address, R::BYTES).await?;
        Ok(R::from_raw(ordered::<R>(raw)))
    }

    /// As [`write`](Self::write).
    #[inline]
    pub async fn write_async(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
        R::Reset: HasDefault,
    {
        let value = edit(R::default_in(self.instance));
        self.write_value_async(value).await
    }

    /// As [`write_value`](Self::write_value).
    #[inline]
    pub async fn write_value_async(self, value: R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
    {
        let raw = ordered::<R>(value.for_write());
        wire::write_async(self.bus, self.address, R::BYTES, raw).await
    }

    /// As [`write_with_zero`](Self::write_with_zero).
    #[inline]
    pub async fn write_with_zero_async(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
    {
        self.write_value_async(edit(idle(R::from_raw(0)))).await
    }

    /// As [`modify`](Self::modify).
    #[inline]
    pub async fn modify_async(self, edit: impl FnOnce(R) -> R) -> Result<(), B::Error>
    where
        R::Access: CanRead + CanWrite,
    {
        let raw = wire::read_async(self.bus, self.address, R::BYTES).await?;
        self.write_value_async(edit(R::from_raw(ordered::<R>(raw)).at_rest()))
            .await
    }

    /// As [`reset`](Self::reset).
    #[inline]
    pub async fn reset_async(self) -> Result<(), B::Error>
    where
        R::Access: CanWrite,
        R::Reset: CanReset,
    {
        let value = idle(R::reset_in(self.instance));
        self.write_value_async(value).await
    }
}

/// The value with its strobes idle.
#[inline]
pub(super) fn idle<R: Register>(value: R) -> R {
    R::from_raw(with_default(value, R::STROBE_MASK))
}
