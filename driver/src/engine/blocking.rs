//! The runner for blocking buses.

use ad9364_pac::Bus;
use embedded_hal::delay::DelayNs;

use super::sequencer::{Action, Work};

pub(crate) fn run<B: Bus>(
    bus: &mut B,
    delay: &mut impl DelayNs,
    mut work: impl Work,
) -> Result<(), B::Error> {
    loop {
        let (action, burst) = work.next_action();
        match action {
            Action::Write => bus.write(burst.top(), burst.data())?,
            Action::Read => bus.read(burst.top(), burst.data_mut())?,
            Action::Pause { us } => delay.delay_us(us),
            Action::End => return Ok(()),
        }
    }
}
