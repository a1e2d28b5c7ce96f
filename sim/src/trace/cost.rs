//! Counting bus traffic.

use std::iter::Sum;
use std::ops::{Add, Sub};

pub(crate) const INSTRUCTION_BYTES: usize = 2;

/// An amount of bus traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cost {
    /// The times that the chip was selected.
    pub transactions: u64,
    /// The bytes exchanged, with the two of each instruction.
    pub bytes: u64,
}

impl Cost {
    pub(crate) const fn of_transaction(data_bytes: usize) -> Self {
        Self {
            transactions: 1,
            bytes: (INSTRUCTION_BYTES + data_bytes) as u64,
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            transactions: self.transactions + other.transactions,
            bytes: self.bytes + other.bytes,
        }
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            transactions: self.transactions - other.transactions,
            bytes: self.bytes - other.bytes,
        }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}
