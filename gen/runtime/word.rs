//! Values spread over several registers, which need no bus.

use super::{Address, Instance, REGISTER_BYTES, Raw};

/// A value spread over fields of several registers.
///
/// Only generated code should implement this: a later version may add to it.
pub trait Word {
    /// What chooses among the copies of its block.
    type Instance: Instance;
    /// A [`marker`](super::marker) for its access.
    type Access;
    /// What a read gives.
    type Value;
    /// What a write takes: [`Value`](Self::Value), unless the word has a range.
    type Input;
    /// One register value for each of [`PARTS`](Self::PARTS).
    type Raws: Copy + AsRef<[Raw]> + AsMut<[Raw]>;

    /// Its registers, in the order that they are written.
    const PARTS: &'static [Part];
    /// Whether the register that is written last is another block's, so that its
    /// [`offset`](Part::offset) is its address.
    const HAS_FOREIGN_TRIGGER: bool = false;
    /// All registers 0.
    const ZEROS: Self::Raws;

    /// The value's bits in place in each register, and all other bits 0.
    fn split(value: Self::Input) -> Self::Raws;

    /// The value that these registers hold.
    fn join(raws: Self::Raws) -> Self::Value;
}

/// One register of a [`Word`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The register's address less its instance's base.
    pub offset: Address,
    /// The word's bits in it. There are none in a register that is written only as the trigger.
    pub mask: Raw,
    /// The bits that a write of the word must carry over. If 0, it need not read the register.
    pub keep: Raw,
    /// The value of all other bits: must-be bits, open bits and idle strobes.
    pub fill: Raw,
    /// The register's [`VOLATILE_MASK`](super::Register::VOLATILE_MASK).
    pub volatile: Raw,
    /// The register's size on the bus.
    pub bytes: u8,
    /// How many parts the burst that starts here has; 0 within a burst.
    pub burst: u8,
}

impl Part {
    #[allow(dead_code, reason = "a map may have no word")]
    pub(crate) const PLAIN: Self = Self {
        offset: 0,
        mask: 0,
        keep: 0,
        fill: 0,
        volatile: 0,
        bytes: REGISTER_BYTES as u8,
        burst: 0,
    };

    /// What to write, given the register's present value and its share of [`Word::split`].
    #[inline]
    #[must_use]
    pub const fn merge(&self, present: Raw, split: Raw) -> Raw {
        (present & self.keep) | self.fill | split
    }
}
