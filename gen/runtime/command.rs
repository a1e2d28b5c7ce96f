//! A command on a bus.

use super::target::{AsyncTarget, Target};
use super::{AsyncBus, Bus};

/// A transaction without data.
#[derive(Debug)]
#[must_use = "this names a command, and does nothing until `send` is called"]
pub struct Command<'a, B, T> {
    bus: &'a mut B,
    target: T,
}

impl<'a, B, T> Command<'a, B, T> {
    #[inline]
    pub(crate) fn new(bus: &'a mut B, target: T) -> Self {
        Self { bus, target }
    }

    /// Sends the command.
    #[inline]
    pub fn send(self) -> Result<(), B::Error>
    where
        B: Bus,
        T: Target<B>,
    {
        self.target.write(self.bus, &[])
    }

    /// As [`send`](Self::send).
    #[inline]
    pub async fn send_async(self) -> Result<(), B::Error>
    where
        B: AsyncBus,
        T: AsyncTarget<B>,
    {
        self.target.write(self.bus, &[]).await
    }
}
