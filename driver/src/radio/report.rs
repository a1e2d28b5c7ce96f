//! The ends of the public methods, where a [`Stop`] becomes the error that it stands for.

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::Error;
use crate::cache::Burst;
use crate::error::{Outcome, Stop};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    pub(super) fn report<T>(&mut self, outcome: Outcome<T>) -> Result<T, Error<B::Error>> {
        outcome.map_err(|Stop| self.error())
    }

    #[inline(never)]
    fn error(&mut self) -> Error<B::Error> {
        match (self.bus_error.take(), self.control.fault.take()) {
            (Some(error), _) => Error::Bus(error),
            (None, Some(fault)) => Error::Chip(fault),
            (None, None) => Error::Refused(self.control.check.reason),
        }
    }

    pub(super) fn require_started(&mut self) -> Result<(), Error<B::Error>> {
        let started = self.control.require_started();
        self.report(started)
    }

    /// Carries out a request, if it was accepted.
    pub(super) async fn finish(&mut self, accepted: Outcome) -> Outcome {
        accepted?;
        self.apply().await
    }

    pub(super) async fn complete(&mut self, accepted: Outcome) -> Result<(), Error<B::Error>> {
        let outcome = self.finish(accepted).await;
        self.report(outcome)
    }

    /// Sends what a method has staged itself, and finishes any earlier work.
    pub(super) async fn commit(&mut self) -> Result<(), Error<B::Error>> {
        self.complete(Ok(())).await
    }

    /// For methods that only read.
    pub(super) async fn fetch(&mut self, mut registers: Burst) -> Result<Burst, Error<B::Error>> {
        self.require_started()?;
        let outcome = self.read_burst(&mut registers).await;
        self.report(outcome.map(|()| registers))
    }
}
