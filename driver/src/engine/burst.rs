//! The registers and the bytes of one transaction.

use ad9364_pac::{Address, MAX_BURST, Register, Single, Word};

/// Adjacent registers, from `top` down.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub top: Address,
    pub length: u8,
}

impl Span {
    pub const fn new(top: Address, bottom: Address) -> Self {
        let length = (top - bottom + 1) as u8;
        Self { top, length }
    }

    pub const fn of<R: Register<Instance = Single>>() -> Self {
        Self::new(R::OFFSET, R::OFFSET)
    }
}

/// A span with a byte for each register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Burst {
    pub(super) span: Span,
    pub(super) bytes: [u8; MAX_BURST],
}

impl Burst {
    pub const fn single(address: Address, value: u8) -> Self {
        Self {
            span: Span::new(address, address),
            bytes: [value; MAX_BURST],
        }
    }

    pub fn top(&self) -> Address {
        self.span.top
    }

    pub fn data(&self) -> &[u8] {
        self.bytes.get(..self.span.length.into()).unwrap_or(&[])
    }

    pub fn data_mut(&mut self) -> &mut [u8] {
        self.bytes
            .get_mut(..self.span.length.into())
            .unwrap_or(&mut [])
    }

    /// The byte of a register within the span.
    pub fn at(&self, address: Address) -> u8 {
        let index = usize::from(self.span.top.wrapping_sub(address)) % MAX_BURST;
        self.bytes.get(index).copied().unwrap_or(0)
    }

    pub fn get<R: Register<Instance = Single>>(&self) -> R {
        R::from_raw(self.at(R::OFFSET))
    }

    pub fn word<W: Word<Instance = Single>>(&self) -> W::Value {
        let mut raws = W::ZEROS;
        for (raw, part) in raws.as_mut().iter_mut().zip(W::PARTS) {
            *raw = self.at(part.offset);
        }
        W::join(raws)
    }
}
