//! From numbers and sides to the PAC's types, in `const` code too.

use ad9364_pac::{Address, Register, Single, fast_lock, synthesizer};
use arbitrary_int::UInt;
use arbitrary_int::traits::Integer;

use crate::Path;
use crate::math::byte;

/// A value for a field narrower than a byte. Callers have checked its range; it saturates only so
/// that there is no panic path.
pub(crate) const fn bits<const N: usize>(value: u32) -> UInt<u8, N> {
    match UInt::<u8, N>::try_new(byte(value)) {
        Ok(value) => value,
        Err(_) => UInt::<u8, N>::MAX,
    }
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
