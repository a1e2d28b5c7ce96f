//! The index of an array of registers or fields.

use super::{Address, OutOfRange, Reg, Register};

/// A position in an array of `COUNT`, which cannot be out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Index<const COUNT: usize>(usize);

impl<const COUNT: usize> Index<COUNT> {
    /// A constant. One out of range does not compile.
    #[inline]
    #[must_use]
    pub const fn of<const INDEX: usize>() -> Self {
        const { assert!(INDEX < COUNT, "the index is past the end of the array") };
        Self(INDEX)
    }

    /// The index with this value.
    ///
    /// # Errors
    /// If it is past the end of the array.
    #[inline]
    pub const fn new(index: usize) -> Result<Self, OutOfRange> {
        if index < COUNT {
            Ok(Self(index))
        } else {
            Err(OutOfRange {
                code: index as i128,
                min: 0,
                max: COUNT as i128 - 1,
            })
        }
    }

    /// Every index, from 0 up.
    #[inline]
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..COUNT).map(Self)
    }

    /// The value.
    #[inline]
    #[must_use]
    pub const fn value(self) -> usize {
        self.0
    }

    /// How far this register lies from the first.
    #[allow(dead_code, reason = "a map may have only arrays of fields")]
    #[inline]
    pub(crate) const fn times(self, stride: Address) -> Address {
        (self.0 as Address).wrapping_mul(stride)
    }

    /// How far this field lies from the first.
    #[allow(dead_code, reason = "a map may have only arrays of registers")]
    #[inline]
    pub(crate) const fn bits(self, stride: u32) -> u32 {
        (self.0 as u32).wrapping_mul(stride)
    }
}

impl<const COUNT: usize> TryFrom<usize> for Index<COUNT> {
    type Error = OutOfRange;

    #[inline]
    fn try_from(index: usize) -> Result<Self, OutOfRange> {
        Self::new(index)
    }
}

impl<B, R: Register> Reg<'_, B, R> {
    /// The register of this type that lies `distance` further on.
    #[allow(dead_code, reason = "a map may have only arrays of fields")]
    #[inline]
    pub(crate) fn moved(mut self, distance: Address) -> Self {
        self.address = self.address.wrapping_add(distance);
        self
    }
}
