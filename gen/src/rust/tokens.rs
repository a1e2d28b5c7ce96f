//! Identifiers and literals.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

pub(super) use crate::model::hex as hex_text;
use crate::{model::Access, names, text};

pub(super) fn ident(text: &str) -> Ident {
    Ident::new(text, Span::call_site())
}

pub(super) fn snake(name: &str) -> Ident {
    ident(&names::snake(name))
}

pub(super) fn camel(name: &str) -> Ident {
    ident(&names::camel(name))
}

/// The type of that name in the current module, from where the bus parameter `B` is in scope.
pub(super) fn local_type(name: &str) -> TokenStream {
    match camel(name) {
        name if name == "B" => quote!(self::#name),
        name => name.into_token_stream(),
    }
}

pub(super) fn hex(value: u64, bits: u32) -> Literal {
    hex_text(value, bits)
        .parse()
        .expect("hex digits are a literal")
}

pub(super) fn decimal(value: impl Into<i128>) -> Literal {
    Literal::i128_unsuffixed(value.into())
}

/// A user's text as a string literal.
pub(super) fn string(text: &str) -> Literal {
    Literal::string(&text::one_line(text))
}

/// The variant of the metadata's `Access`, which is also the marker type.
pub(super) fn access(access: Access) -> Ident {
    ident(match access {
        Access::ReadWrite => "ReadWrite",
        Access::ReadOnly => "ReadOnly",
        Access::WriteOnly => "WriteOnly",
    })
}
