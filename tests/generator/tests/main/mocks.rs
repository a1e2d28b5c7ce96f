//! Transactions for embedded-hal-mock, and a way to expect them of a call and its async twin.

use embedded_hal_mock::eh1::spi::Transaction;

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
/// `verb!(handle, name / twin, arguments)` blocking, and once with it async.
macro_rules! both {
    ($mock:expr, $new:expr, |$chip:ident, $verb:ident| $body:block) => {
        crate::mocks::both!(@run $mock, $new, $chip, $body, macro_rules! $verb {
            ($handle:expr, $name:ident / $twin:ident $arguments:tt) => { $handle.$name $arguments };
        });
        crate::mocks::both!(@run $mock, $new, $chip, $body, macro_rules! $verb {
            ($handle:expr, $name:ident / $twin:ident $arguments:tt) => { pollster::block_on($handle.$twin $arguments) };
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
