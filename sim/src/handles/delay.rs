use std::time::Duration;

use super::Shared;

/// A blocking and async delay that advances the virtual clock and takes no real time.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Shared);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().wait(Duration::from_nanos(ns.into()));
    }

    fn delay_us(&mut self, us: u32) {
        self.0.lock().wait(Duration::from_micros(us.into()));
    }

    fn delay_ms(&mut self, ms: u32) {
        self.0.lock().wait(Duration::from_millis(ms.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.0
            .run_async(|board| board.wait(Duration::from_nanos(ns.into())))
            .await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.0
            .run_async(|board| board.wait(Duration::from_micros(us.into())))
            .await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.0
            .run_async(|board| board.wait(Duration::from_millis(ms.into())))
            .await;
    }
}
