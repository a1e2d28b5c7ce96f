//! What the code of a block's items is written within.

use proc_macro2::TokenStream;
use quote::quote;

use super::{chip::Chip, number::Imports};
use crate::model::Block;

/// A block as its registers and words see it.
pub(super) struct Context<'a> {
    pub chip: &'a Chip<'a>,
    pub block: &'a Block,
    pub imports: Imports,
}

impl Context<'_> {
    pub fn instance_type(&self) -> TokenStream {
        if has_copies(self.block) {
            quote!(Instance)
        } else {
            quote!(rt::Single)
        }
    }

    /// The type of the block's bus and the expression for it, which may answer from shadows.
    pub fn bus(&self, has_shadow: bool) -> (TokenStream, TokenStream) {
        match (self.chip.has_link, has_shadow) {
            (false, _) => (quote!(B), quote!(self.bus)),
            (true, false) => (quote!(rt::Link<B>), quote!(self.bus)),
            (true, true) => (quote!(rt::Shadows<B>), quote!(&mut self.bus.0)),
        }
    }

    /// As [`bus`](Self::bus), for what has no address, and so neither a page nor a shadow.
    pub fn users_bus(&self) -> (TokenStream, TokenStream) {
        match self.chip.has_link {
            true => (quote!(B), quote!(self.bus.inner())),
            false => (quote!(B), quote!(self.bus)),
        }
    }

    /// An offset from the generated instance's base, which for `Single` is 0.
    pub fn offset(&self, offset: u64) -> proc_macro2::Literal {
        let base = if has_copies(self.block) {
            0
        } else {
            self.block.instances[0].base
        };
        self.chip.address(base + offset)
    }
}

pub(super) fn has_copies(block: &Block) -> bool {
    block.instances.len() > 1
}
