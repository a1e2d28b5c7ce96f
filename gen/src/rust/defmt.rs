//! `defmt::Format` for registers: a file of its own, which the compiler skips without the feature.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{camel, snake};
use crate::model::{Block, Device, Register};

pub(super) fn emit(device: &Device) -> TokenStream {
    let mut module = quote!(#![doc = " Registers shown by field in `defmt` logs."]);
    for block in &device.blocks {
        module.extend(
            block
                .registers
                .iter()
                .map(|register| format_impl(block, register)),
        );
    }
    module
}

fn format_impl(block: &Block, register: &Register) -> TokenStream {
    let (module, name) = (snake(&block.name), camel(&register.name));
    let getters: Vec<_> = register
        .named_fields()
        .map(|field| snake(&field.name))
        .collect();
    let arguments = if getters.is_empty() {
        let pattern = format!("{name}({{}})");
        quote!(#pattern, self.0)
    } else {
        let fields: Vec<_> = getters
            .iter()
            .map(|getter| format!("{getter}: {{}}"))
            .collect();
        let pattern = format!("{name} {{{{ {} }}}}", fields.join(", "));
        quote!(#pattern, #(Self::#getters(*self)),*)
    };
    quote! {
        impl defmt::Format for super::#module::#name {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, #arguments);
            }
        }
    }
}
