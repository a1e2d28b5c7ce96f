//! Register values, which need no bus.

use super::{Address, REGISTER_BYTES, Raw, wire};

/// One copy of a block of registers.
pub trait Instance: Copy {
    /// The address that offsets count from.
    fn base(self) -> Address;
}

/// The instance of a block that the chip has once. Its offsets are addresses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Single;

impl Instance for Single {
    #[inline]
    fn base(self) -> Address {
        0
    }
}

/// A value of one register, and the facts about that register.
///
/// Only generated code should implement this: a later version may add to it.
pub trait Register: Copy {
    /// What chooses among the copies of its block: [`Single`] if there is one.
    type Instance: Instance;
    /// A [`marker`](super::marker) for its access.
    type Access;
    /// A [`marker`](super::marker) for whether its reset value is known.
    type Reset;

    /// Its address less its instance's base.
    const OFFSET: Address;
    /// The value that a write starts from, in the first instance: the reset value with unknown
    /// bits 0, must-be bits right, the map's defaults applied and strobes idle.
    const DEFAULT: Self;
    /// Its size on the bus.
    const BYTES: usize = REGISTER_BYTES;
    /// The bits that are always written as in [`DEFAULT`](Self::DEFAULT).
    const MUST_BE_MASK: Raw = 0;
    /// The bits that act when written, such as self-clearing and write-1-to-clear ones.
    const STROBE_MASK: Raw = 0;
    /// The bits that the chip changes by itself, which a cache must not trust.
    const VOLATILE_MASK: Raw = 0;
    /// The bits that do not read back.
    const WRITE_ONLY_MASK: Raw = 0;
    /// Whether its bytes go in the opposite order to the chip's usual one.
    const IS_REVERSED: bool = false;

    /// The value with these bits. Those above the register's width are dropped.
    fn from_raw(raw: Raw) -> Self;

    /// The value's bits.
    fn to_raw(self) -> Raw;

    /// Its address in an instance.
    #[inline]
    fn address_in(instance: Self::Instance) -> Address {
        instance.base().wrapping_add(Self::OFFSET)
    }

    /// As [`DEFAULT`](Self::DEFAULT), for an instance.
    #[inline]
    fn default_in(_instance: Self::Instance) -> Self {
        Self::DEFAULT
    }

    /// Its reset value in an instance, with unknown bits 0.
    #[inline]
    fn reset_in(instance: Self::Instance) -> Self {
        Self::default_in(instance)
    }

    /// A value that was read, made safe to write back: strobes idle, and write-only bits as in
    /// [`DEFAULT`](Self::DEFAULT).
    #[inline]
    #[must_use]
    fn at_rest(self) -> Self {
        Self::from_raw(with_default(
            self,
            Self::STROBE_MASK | Self::WRITE_ONLY_MASK,
        ))
    }

    /// The bits that go on the bus: the value's, with must-be bits right.
    #[inline]
    fn for_write(self) -> Raw {
        with_default(self, Self::MUST_BE_MASK)
    }
}

/// Turns a register's bits into what the chip's usual byte order must carry, or back.
#[inline]
pub(super) fn ordered<R: Register>(raw: Raw) -> Raw {
    match R::IS_REVERSED {
        true => raw.swap_bytes().wrapping_shr(wire::padding_bits(R::BYTES)),
        false => raw,
    }
}

/// The value's bits, with those of `mask` taken from the default.
#[inline]
pub(super) fn with_default<R: Register>(value: R, mask: Raw) -> Raw {
    (value.to_raw() & !mask) | (R::DEFAULT.to_raw() & mask)
}
