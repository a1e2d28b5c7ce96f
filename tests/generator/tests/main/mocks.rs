//! Transactions for embedded-hal-mock, and a way to expect them of a call and its async twin.

use embedded_hal_mock::eh1::{
    i2c::{Mock as I2cMock, Transaction as I2cTransaction},
    spi::{Mock, Transaction},
};

pub fn i2c(expected: &[I2cTransaction]) -> I2cMock {
    I2cMock::new(expected)
}

pub fn spi(frames: &[Vec<Transaction<u8>>]) -> Mock<u8> {
    Mock::new(&frames.concat())
}

pub fn put(address: u8, bytes: &[u8]) -> I2cTransaction {
    I2cTransaction::write(address, bytes.into())
}

pub fn get(address: u8, head: &[u8], data: &[u8]) -> I2cTransaction {
    I2cTransaction::write_read(address, head.into(), data.into())
}

/// One time that the chip is selected.
pub fn frame(operations: &[Transaction<u8>]) -> Vec<Transaction<u8>> {
    let (start, end) = (
        Transaction::transaction_start(),
        Transaction::transaction_end(),
    );
    [&[start], operations, &[end]].concat()
}

pub fn word(bytes: &[u8]) -> Vec<Transaction<u8>> {
    frame(&[Transaction::write_vec(bytes.into())])
}

pub fn sends(head: &[u8], data: &[u8]) -> Vec<Transaction<u8>> {
    frame(&[head, data].map(|bytes| Transaction::write_vec(bytes.into())))
}

pub fn gets(head: &[u8], data: &[u8]) -> Vec<Transaction<u8>> {
    frame(&[
        Transaction::write_vec(head.into()),
        Transaction::read_vec(data.into()),
    ])
}

/// Makes a chip on the mock twice, and runs the body on each: once with every
/// `verb!(handle, name(arguments))` blocking, and once with it async.
macro_rules! both {
    ($mock:expr, $new:expr, |$chip:ident, $verb:ident| $body:block) => {
        crate::mocks::both!(@run $mock, $new, $chip, $body, macro_rules! $verb {
            ($handle:expr, $name:ident $arguments:tt) => { $handle.$name $arguments };
        });
        crate::mocks::both!(@run $mock, $new, $chip, $body, macro_rules! $verb {
            ($handle:expr, $name:ident $arguments:tt) => { pollster::block_on(crate::mocks::twin!($handle, $name $arguments)) };
        });
    };
    (@run $mock:expr, $new:expr, $chip:ident, $body:block, $($definition:tt)*) => {{
        $($definition)*
        let mut mock = $mock;
        let mut $chip = $new(mock.clone());
        $body;
        mock.done();
    }};
}
pub(crate) use both;

macro_rules! twin {
    ($handle:expr, read $arguments:tt) => { $handle.read_async $arguments };
    ($handle:expr, read_raw $arguments:tt) => { $handle.read_raw_async $arguments };
    ($handle:expr, write $arguments:tt) => { $handle.write_async $arguments };
    ($handle:expr, write_value $arguments:tt) => { $handle.write_value_async $arguments };
    ($handle:expr, modify $arguments:tt) => { $handle.modify_async $arguments };
    ($handle:expr, reset $arguments:tt) => { $handle.reset_async $arguments };
    ($handle:expr, send $arguments:tt) => { $handle.send_async $arguments };
}
pub(crate) use twin;
