//! The data of one transaction.

use std::fmt::{self, Formatter};
use std::ops::Deref;

/// The 1 to 8 data bytes of a transaction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes {
    bytes: [u8; Self::MAX],
    len: u8,
}

impl Bytes {
    /// The most that one transaction carries.
    pub const MAX: usize = 8;

    /// Copies `data`, unless it is empty or longer than [`Self::MAX`].
    pub fn new(data: &[u8]) -> Option<Self> {
        let mut bytes = [0; Self::MAX];
        bytes.get_mut(..data.len())?.copy_from_slice(data);
        (!data.is_empty()).then_some(Self {
            bytes,
            len: data.len() as u8,
        })
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [u8] {
        &mut self.bytes[..self.len as usize]
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len as usize]
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X?}", &**self)
    }
}
