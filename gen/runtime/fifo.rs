//! A FIFO on a bus.

use core::{fmt, marker::PhantomData};

use super::marker::{CanRead, CanWrite};
use super::target::{AsyncTarget, Target};
use super::{AsyncBus, Bus};

/// Why a transaction with a FIFO of limited size failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FifoError<E> {
    /// The bus failed.
    Bus(E),
    /// The FIFO does not take so many bytes at once, so nothing was sent.
    TooLong {
        /// The number of bytes.
        length: usize,
        /// The most allowed.
        max: usize,
    },
}

impl<E> From<E> for FifoError<E> {
    fn from(error: E) -> Self {
        Self::Bus(error)
    }
}

impl<E: fmt::Debug> fmt::Display for FifoError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::TooLong { length, max } => {
                write!(f, "{length} bytes are more than the FIFO's {max}")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for FifoError<E> {}

/// A FIFO takes any number of bytes, so its verbs fail with the bus's own error.
#[derive(Debug)]
pub enum Unlimited {}

/// A FIFO takes at most `MAX` bytes at once, so its verbs fail with a [`FifoError`].
#[derive(Debug)]
pub enum AtMost<const MAX: usize> {}

pub trait Limit {
    type Error<E>: From<E>;

    fn check<E>(length: usize) -> Result<(), Self::Error<E>>;
}

impl Limit for Unlimited {
    type Error<E> = E;

    fn check<E>(_: usize) -> Result<(), E> {
        Ok(())
    }
}

impl<const MAX: usize> Limit for AtMost<MAX> {
    type Error<E> = FifoError<E>;

    fn check<E>(length: usize) -> Result<(), FifoError<E>> {
        if length > MAX {
            return Err(FifoError::TooLong { length, max: MAX });
        }
        Ok(())
    }
}

/// A FIFO on a bus. Each verb is one transaction, or none for no bytes, and has an `_async` twin.
#[derive(Debug)]
#[must_use = "this names a FIFO, and does nothing until a verb is called"]
pub struct Fifo<'a, B, T, A, L> {
    bus: &'a mut B,
    target: T,
    access_and_limit: PhantomData<(A, L)>,
}

impl<'a, B, T, A, L> Fifo<'a, B, T, A, L> {
    #[inline]
    pub(crate) fn new(bus: &'a mut B, target: T) -> Self {
        Self {
            bus,
            target,
            access_and_limit: PhantomData,
        }
    }
}

impl<B: Bus, T: Target<B>, A, L: Limit> Fifo<'_, B, T, A, L> {
    /// Fills `data`, oldest byte first.
    #[inline]
    pub fn read(self, data: &mut [u8]) -> Result<(), L::Error<B::Error>>
    where
        A: CanRead,
    {
        L::check::<B::Error>(data.len())?;
        if !data.is_empty() {
            self.target.read(self.bus, data)?;
        }
        Ok(())
    }

    /// Sends `data`.
    #[inline]
    pub fn write(self, data: &[u8]) -> Result<(), L::Error<B::Error>>
    where
        A: CanWrite,
    {
        L::check::<B::Error>(data.len())?;
        if !data.is_empty() {
            self.target.write(self.bus, data)?;
        }
        Ok(())
    }
}

impl<B: AsyncBus, T: AsyncTarget<B>, A, L: Limit> Fifo<'_, B, T, A, L> {
    /// As [`read`](Self::read).
    #[inline]
    pub async fn read_async(self, data: &mut [u8]) -> Result<(), L::Error<B::Error>>
    where
        A: CanRead,
    {
        L::check::<B::Error>(data.len())?;
        if !data.is_empty() {
            self.target.read(self.bus, data).await?;
        }
        Ok(())
    }

    /// As [`write`](Self::write).
    #[inline]
    pub async fn write_async(self, data: &[u8]) -> Result<(), L::Error<B::Error>>
    where
        A: CanWrite,
    {
        L::check::<B::Error>(data.len())?;
        if !data.is_empty() {
            self.target.write(self.bus, data).await?;
        }
        Ok(())
    }
}
