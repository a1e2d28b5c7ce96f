//! The accessors of FIFOs and commands.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    context::Context,
    docs::Docs,
    facts,
    tokens::{self, decimal, hex, snake},
};
use crate::model::{Port, Target};

pub(super) fn accessor(context: &Context<'_>, port: &Port) -> TokenStream {
    let (device, block) = (context.chip.device, context.block);
    let (place, (bus_type, bus), target_type, target) = match port.target {
        Target::Offset(offset) => {
            let literal = context.offset(offset);
            (
                facts::addresses(device, block, offset),
                context.bus(false),
                quote!(rt::AtAddress),
                quote!(rt::Instance::base(self.instance).wrapping_add(#literal)),
            )
        }
        Target::Opcode { code, bits } => {
            let bytes = (0..bits / 8)
                .rev()
                .map(|index| hex(code >> (8 * index) & 0xFF, 8));
            (
                port.opcode_in_words().unwrap_or_default(),
                context.users_bus(),
                quote!(rt::Opcode),
                quote!(&[#(#bytes),*]),
            )
        }
    };
    let (handle, parameters) = match port.fifo {
        None => (quote!(Command), None),
        Some(fifo) => {
            let limit = fifo.max_bytes.map(decimal);
            let limit = limit.map_or(quote!(Unlimited), |max| quote!(AtMost<#max>));
            let access = tokens::access(fifo.access);
            (
                quote!(Fifo),
                Some(quote!(, rt::marker::#access, rt::#limit)),
            )
        }
    };
    let facts = format!("At {place}: {}.", port.in_words());
    let docs = Docs::default().describe(device, &[&port.about, &block.about], "", &facts);
    let (docs, method) = (docs.finish(), snake(&port.name));
    quote! {
        #docs
        #[inline]
        pub fn #method(&mut self) -> rt::#handle<'_, #bus_type, #target_type #parameters> {
            rt::#handle::new(#bus, #target_type(#target))
        }
    }
}
