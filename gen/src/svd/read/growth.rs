//! Refuses a small file that stands for a huge one, before any of that is made.

use super::{Reader, Result};
use crate::svd::{MAX_EXPANDED_BYTES, MAX_FIELDS, MAX_REGISTERS, xml::Node};

/// What a file has grown to so far.
#[derive(Default)]
pub struct Growth {
    bytes: u64,
    registers: u64,
    fields: u64,
}

impl Reader<'_> {
    /// Counts `copies` further copies of the XML of `repeated`.
    pub(super) fn count_text(&mut self, cause: Node, repeated: &[Node], copies: u64) -> Result<()> {
        let bytes: usize = repeated.iter().map(|node| node.span().bytes().len()).sum();
        self.growth.bytes = self
            .growth
            .bytes
            .saturating_add(copies.saturating_mul(bytes as u64));
        self.check_growth(cause)
    }

    /// Counts `copies` of a register, cluster or field.
    pub(super) fn count_items(&mut self, item: Node, copies: u64) -> Result<()> {
        let count = match item.tag() {
            "field" => &mut self.growth.fields,
            _ => &mut self.growth.registers,
        };
        *count = count.saturating_add(copies);
        self.check_growth(item)
    }

    fn check_growth(&mut self, cause: Node) -> Result<()> {
        let limit = if self.growth.registers > MAX_REGISTERS {
            format!("{MAX_REGISTERS} registers and clusters")
        } else if self.growth.fields > MAX_FIELDS {
            format!("{MAX_FIELDS} fields")
        } else if self.growth.bytes > MAX_EXPANDED_BYTES {
            format!("{} MiB", MAX_EXPANDED_BYTES >> 20)
        } else {
            return Ok(());
        };
        let message = format!(
            "with arrays and `derivedFrom` written out, the file passes the limit of {limit}"
        );
        Err(self.stop(cause, message))
    }
}
