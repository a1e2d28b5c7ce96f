use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use embedded_hal::spi::{ErrorKind, ErrorType, Operation};

use super::Shared;
use crate::board::Board;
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
        run(&mut self.0.lock(), operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.0.run_async(|board| run(board, operations)).await
    }
}

/// Joins the operations into the one frame that the chip sees, and hands out its answer.
fn run(board: &mut Board, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
    let mut frame = Vec::with_capacity(INSTRUCTION_BYTES + Bytes::MAX);
    let mut delay = Duration::ZERO;
    for operation in operations.iter() {
        let end = frame.len() + length(operation);
        match operation {
            Operation::Write(sent) | Operation::Transfer(_, sent) => frame.extend_from_slice(sent),
            Operation::TransferInPlace(sent) => frame.extend_from_slice(sent),
            Operation::DelayNs(ns) => delay += Duration::from_nanos((*ns).into()),
            Operation::Read(_) => {}
        }
        frame.resize(end, 0);
    }
    if !frame.is_empty() {
        board.exchange(&mut frame)?;
    }
    let mut start = 0;
    for operation in operations {
        let answer = &frame[start..];
        start += length(operation);
        if let Operation::Read(into)
        | Operation::Transfer(into, _)
        | Operation::TransferInPlace(into) = operation
        {
            into.copy_from_slice(&answer[..into.len()]);
        }
    }
    board.wait(delay);
    Ok(())
}

fn length(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    }
}
