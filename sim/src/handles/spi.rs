use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use embedded_hal::spi::{ErrorKind, ErrorType, Operation};

use super::{Shared, Yield, yield_once};
use crate::trace::{Bytes, INSTRUCTION_BYTES};

/// The chip as a blocking and async SPI device.
#[derive(Clone, Debug)]
pub struct Spi(pub(crate) Shared);

/// The error of a transaction that a [`Fault`](crate::Fault) made fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusError {
    /// The transaction's index.
    pub transaction: u64,
}

impl Display for BusError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "injected bus error at transaction {}", self.transaction)
    }
}

impl std::error::Error for BusError {}

impl embedded_hal::spi::Error for BusError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let (mut frame, delay) = join(operations);
        let mut board = self.0.lock();
        if !frame.is_empty() {
            let (reach, outcome) = board.select(&frame);
            board.shift(&mut frame[..reach]);
            board.deselect(outcome.is_err());
            outcome?;
        }
        hand_out(&frame, operations);
        board.wait(delay);
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let (mut frame, delay) = join(operations);
        let when = self.0.lock().yields;
        let mut selection = Selection {
            board: &self.0,
            interrupted: true,
        };
        if when == Yield::Before {
            yield_once().await;
        }
        let (reach, outcome) = if frame.is_empty() {
            (0, Ok(()))
        } else {
            self.0.lock().select(&frame)
        };
        let mut rest = &mut frame[..reach];
        if let Yield::Within { bytes } = when {
            let first;
            (first, rest) = rest.split_at_mut(reach.min(bytes.into()));
            self.0.lock().shift(first);
            yield_once().await;
        }
        self.0.lock().shift(rest);
        if outcome.is_ok() {
            hand_out(&frame, operations);
            self.0.lock().wait(delay);
        }
        if when == Yield::After {
            yield_once().await;
        }
        selection.interrupted = outcome.is_err();
        outcome
    }
}

/// Raises SPI_ENB when an async transaction ends, also when its future is dropped.
struct Selection<'a> {
    board: &'a Shared,
    interrupted: bool,
}

impl Drop for Selection<'_> {
    fn drop(&mut self) {
        self.board.lock().deselect(self.interrupted);
    }
}

/// Joins the operations into the one frame that the chip sees, and adds up their delays.
fn join(operations: &[Operation<'_, u8>]) -> (Vec<u8>, Duration) {
    let mut frame = Vec::with_capacity(INSTRUCTION_BYTES + Bytes::MAX);
    let mut delay = Duration::ZERO;
    for operation in operations {
        let end = frame.len() + length(operation);
        match operation {
            Operation::Write(sent) | Operation::Transfer(_, sent) => frame.extend_from_slice(sent),
            Operation::TransferInPlace(sent) => frame.extend_from_slice(sent),
            Operation::DelayNs(ns) => delay += Duration::from_nanos((*ns).into()),
            Operation::Read(_) => {}
        }
        frame.resize(end, 0);
    }
    (frame, delay)
}

fn hand_out(answer: &[u8], operations: &mut [Operation<'_, u8>]) {
    let mut start = 0;
    for operation in operations {
        let answer = &answer[start..];
        start += length(operation);
        if let Operation::Read(into)
        | Operation::Transfer(into, _)
        | Operation::TransferInPlace(into) = operation
        {
            into.copy_from_slice(&answer[..into.len()]);
        }
    }
}

fn length(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    }
}
