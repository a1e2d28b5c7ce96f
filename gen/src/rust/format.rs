//! Tokens as text.

use proc_macro2::TokenStream;

pub(super) fn format(tokens: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(tokens).expect("a checked map gives valid Rust"))
}
