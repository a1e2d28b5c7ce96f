//! The runner for async buses.

use ad9364_pac::AsyncBus;
use embedded_hal_async::delay::DelayNs;

use super::sequencer::{Action, Work};

pub(crate) async fn run<B: AsyncBus>(
    bus: &mut B,
    delay: &mut impl DelayNs,
    mut work: impl Work,
) -> Result<(), B::Error> {
    loop {
        let (action, burst) = work.next_action();
        match action {
            Action::Write => bus.write(burst.top(), burst.data()).await?,
            Action::Read => bus.read(burst.top(), burst.data_mut()).await?,
            Action::Pause { us } => delay.delay_us(us).await,
            Action::End => return Ok(()),
        }
    }
}
