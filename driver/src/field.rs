//! From numbers and sides to the PAC's types, in `const` code too.

use ad9364_pac::{Address, Register, Single, fast_lock, synthesizer};
use arbitrary_int::UInt;

use crate::Path;

/// A value for a field narrower than a byte. Callers have checked its range, so no bit is lost.
#[inline(always)]
pub(crate) const fn bits<const N: usize>(value: u32) -> UInt<u8, N> {
    UInt::<u8, N>::extract_u32(value, 0)
}

/// A block that the chip has once for each side.
pub(crate) trait Sided: Copy {
    fn of(path: Path) -> Self;
}

impl Sided for synthesizer::Instance {
    fn of(path: Path) -> Self {
        path.pick(Self::RxSynth, Self::TxSynth)
    }
}

impl Sided for fast_lock::Instance {
    fn of(path: Path) -> Self {
        path.pick(Self::RxFastLock, Self::TxFastLock)
    }
}

pub(crate) fn address_for<R: Register<Instance: Sided>>(path: Path) -> Address {
    R::address_in(Sided::of(path))
}

/// A register's value together with its address.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
pub(crate) struct Entry {
    pub address: Address,
    pub value: u8,
}

impl Entry {
    /// For [`image!`], since `const` code cannot call the trait's `to_raw`.
    pub const fn new<R: Register>(_register: &R, value: u8) -> Self {
        Self {
            address: R::OFFSET,
            value,
        }
    }

    pub fn of<R: Register<Instance = Single>>(register: R) -> Self {
        Self::new(&register, register.for_write())
    }
}

/// An array of [`Entry`] from register values.
macro_rules! image {
    ($($register:expr),* $(,)?) => {
        [$({
            let register = $register;
            $crate::field::Entry::new(&register, register.0)
        }),*]
    };
}
pub(crate) use image;
