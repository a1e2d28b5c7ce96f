//! The embedded-hal devices that firmware is given.

mod delay;
mod reset_pin;
mod spi;

use std::future::poll_fn;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

pub use delay::Delay;
pub use reset_pin::ResetPin;
pub use spi::{BusError, Spi};

use crate::board::Board;

/// Where an async operation returns `Pending`, so that a test can drop its future there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Yield {
    /// Every operation is ready at its first poll.
    #[default]
    Never,
    /// Once, before it has any effect: a dropped write is lost.
    Before,
    /// Once, after its effect: a dropped write has landed.
    After,
    /// Once, inside each transaction: dropping it there leaves the chip's cycle suspended, as
    /// [`Fault::Cut`](crate::Fault::Cut) does. A delay is pending before it begins.
    Within {
        /// How many bytes have reached the chip by then, with the two of the instruction.
        bytes: u8,
    },
}

/// One board, shared by a simulator and its handles.
#[derive(Clone)]
pub(crate) struct Shared(Arc<Mutex<Board>>);

impl Shared {
    pub(crate) fn new(board: Board) -> Self {
        Self(Arc::new(Mutex::new(board)))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    async fn run_async<T>(&self, operation: impl FnOnce(&mut Board) -> T) -> T {
        let when = self.lock().yields;
        if matches!(when, Yield::Before | Yield::Within { .. }) {
            yield_once().await;
        }
        let result = operation(&mut self.lock());
        if when == Yield::After {
            yield_once().await;
        }
        result
    }
}

impl std::fmt::Debug for Shared {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

async fn yield_once() {
    let mut yielded = false;
    poll_fn(|context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
