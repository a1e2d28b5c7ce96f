//! The two directions of the radio.

use core::fmt;
use core::ops::{Index, IndexMut};

/// The receive or the transmit side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Path {
    /// The receiver.
    Rx,
    /// The transmitter.
    Tx,
}

impl Path {
    pub(crate) const BOTH: [Self; 2] = [Self::Rx, Self::Tx];

    pub(crate) const fn pick<T: Copy>(self, rx: T, tx: T) -> T {
        match self {
            Self::Rx => rx,
            Self::Tx => tx,
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.pick("Rx", "Tx"))
    }
}

/// One value for each side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Both<T> {
    pub rx: T,
    pub tx: T,
}

impl<T: Copy> Both<T> {
    pub const fn twice(value: T) -> Self {
        Self {
            rx: value,
            tx: value,
        }
    }
}

impl<T> Index<Path> for Both<T> {
    type Output = T;

    fn index(&self, path: Path) -> &T {
        path.pick(&self.rx, &self.tx)
    }
}

impl<T> IndexMut<Path> for Both<T> {
    fn index_mut(&mut self, path: Path) -> &mut T {
        match path {
            Path::Rx => &mut self.rx,
            Path::Tx => &mut self.tx,
        }
    }
}
