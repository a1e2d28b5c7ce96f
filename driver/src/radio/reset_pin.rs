//! The stand-in for a reset pin that is not wired.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

/// The pin type of a driver that resets the chip over SPI. It has no values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoResetPin {}

impl ErrorType for NoResetPin {
    type Error = Infallible;
}

impl OutputPin for NoResetPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}
