//! Bits that are waited for.

/// Raised when the bits of `mask` at `address` equal `expected`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub address: u16,
    pub mask: u8,
    pub expected: u8,
}

impl Flag {
    pub fn is_raised_by(self, value: u8) -> bool {
        value & self.mask == self.expected
    }
}
