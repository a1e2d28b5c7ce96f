use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::Shared;

/// The chip's RESETB pin: low holds it in reset. It starts high.
#[derive(Clone, Debug)]
pub struct ResetPin(pub(crate) Shared);

impl ErrorType for ResetPin {
    type Error = Infallible;
}

impl OutputPin for ResetPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.lock().hold_reset();
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.lock().release_reset();
        Ok(())
    }
}
