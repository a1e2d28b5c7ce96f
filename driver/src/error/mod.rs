//! What can go wrong, in three kinds that call for three different responses.

mod checker;
mod fault;
mod range;
mod refusal;

use core::fmt;

use ad9364_pac::SpiError;

pub(crate) use checker::{Checker, Outcome, Stop};
pub use fault::{Fault, Operation};
pub use range::{OutOfRange, Quantity};
pub use refusal::Refusal;

/// The error of every driver call. `E` is the bus's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The request cannot be met. Nothing was written.
    Refused(Refusal),
    /// A transaction failed. Repeating the call finishes its work.
    Bus(E),
    /// The chip did not do what it was asked. Except in `init`, its state and tracking were put
    /// back. Getters give what was asked for, and repeating the call tries again.
    Chip(Fault),
}

impl<E> From<Refusal> for Error<E> {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl<E> From<Fault> for Error<E> {
    fn from(fault: Fault) -> Self {
        Self::Chip(fault)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            // embedded-hal promises no more than `Debug` of a bus's error.
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Chip(fault) => fault.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// So that `?` works on the results of `registers()`.
impl<E> From<SpiError<E>> for Error<SpiError<E>> {
    fn from(error: SpiError<E>) -> Self {
        Self::Bus(error)
    }
}
