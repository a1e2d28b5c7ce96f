//! How a refusal travels inside the driver.
//!
//! A [`Refusal`] is 32 bytes, and copying it at each `?` would take a fifth of the driver's flash.
//! So it is put aside where it arises, only an empty [`Stop`] is passed up, and the public method
//! fetches it.

use core::fmt;
use core::time::Duration;

use super::{OutOfRange, Quantity, Refusal};
use crate::{Decibels, Hertz};

/// Something failed, and the reason has been put aside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop;

pub(crate) type Outcome<T = ()> = Result<T, Stop>;

/// Checks requests, and keeps the reason for the last refusal.
pub(crate) struct Checker {
    pub reason: Refusal,
}

impl Checker {
    pub const NEW: Self = Self {
        reason: Refusal::NotStarted,
    };

    /// Runs checks for a public function that has no driver.
    pub fn run<T>(checks: impl FnOnce(&mut Self) -> Outcome<T>) -> Result<T, Refusal> {
        let mut check = Self::NEW;
        checks(&mut check).map_err(|Stop| check.reason)
    }

    pub fn refuse(&mut self, reason: Refusal) -> Stop {
        self.reason = reason;
        Stop
    }

    #[inline(always)]
    pub fn that(&mut self, holds: bool, otherwise: Refusal) -> Outcome {
        if holds {
            Ok(())
        } else {
            Err(self.refuse(otherwise))
        }
    }

    #[inline(never)]
    pub fn range(&mut self, quantity: Quantity, value: i64, min: i64, max: i64) -> Outcome {
        let range = OutOfRange {
            quantity,
            value,
            min,
            max,
        };
        self.that(min <= value && value <= max, Refusal::OutOfRange(range))
    }

    #[inline(never)]
    pub fn count(&mut self, quantity: Quantity, value: u32, min: u32, max: u32) -> Outcome {
        self.range(quantity, value.into(), min.into(), max.into())
    }

    /// Gives the frequency in hertz, which the range has shown to fit 32 bits.
    #[inline(always)]
    pub fn hertz(&mut self, quantity: Quantity, value: Hertz, min: u32, max: u32) -> Outcome<u32> {
        self.wide_hertz(quantity, value, min, max.into())?;
        Ok(value.as_hz() as u32)
    }

    pub fn wide_hertz(&mut self, quantity: Quantity, value: Hertz, min: u32, max: u64) -> Outcome {
        let value = i64::try_from(value.as_hz()).unwrap_or(i64::MAX);
        self.range(quantity, value, min.into(), max as i64)
    }

    pub fn level(
        &mut self,
        quantity: Quantity,
        value: Decibels,
        min: Decibels,
        max: Decibels,
    ) -> Outcome {
        self.range(
            quantity,
            value.as_milli().into(),
            min.as_milli().into(),
            max.as_milli().into(),
        )
    }

    /// Gives the time in nanoseconds.
    pub fn time(
        &mut self,
        quantity: Quantity,
        value: Duration,
        min_ns: u32,
        max_ns: u32,
    ) -> Outcome<u32> {
        let ns = i64::try_from(value.as_nanos()).unwrap_or(i64::MAX);
        self.range(quantity, ns, min_ns.into(), max_ns.into())?;
        Ok(ns as u32)
    }
}

/// The reason means nothing between calls.
impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
