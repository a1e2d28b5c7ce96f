//! The accessors that take an index.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    context::Context,
    docs::{self, Docs},
    facts,
    number::{Number, Primitive},
    tokens::{camel, decimal, hex, ident, local_type, snake},
    types,
};
use crate::{
    model::{Array, Field, Item, Register, ones},
    names,
};

pub(super) fn register_accessor(context: &Context<'_>, array: &Array<'_, Register>) -> TokenStream {
    let (device, block, first) = (context.chip.device, context.block, array.first());
    let (method, item) = (snake(array.name), local_type(array.name));
    let count = decimal(array.elements.len() as u64);
    let mut start = facts::addresses(device, block, first.offset);
    if !array.is_counted() {
        // An SVD's names may count from 1, or in letters.
        start = format!("`{}` at {start}", snake(&first.name));
    }
    let docs = Docs::default().paragraph(&format!(
        "{} {} {}",
        facts::array(array, &start),
        docs::summary(&first.about),
        docs::mark(device, &[&first.about, &block.about]),
    ));
    let docs = docs.finish();
    // A falling array's stride wraps around.
    let stride = array.stride() as u64 & ones(types::address_bits(device));
    let stride = hex(stride, 0);
    let (bus_type, bus) = context.bus(first.shadow);
    quote! {
        #docs
        #[inline]
        pub fn #method(&mut self, index: rt::Index<#count>) -> rt::Reg<'_, #bus_type, #item> {
            rt::Reg::new(#bus, self.instance).moved(index.times(#stride))
        }
    }
}

/// Elements that the map lists have a type each, of which the array takes the first.
pub(super) fn alias(array: &Array<'_, Register>) -> Option<TokenStream> {
    let (name, first) = (camel(array.name), camel(&array.first().name));
    let doc = format!(" A value of any element of `{}`.", names::snake(array.name));
    (!array.is_counted()).then(|| quote!(#[doc = #doc] pub type #name = #first;))
}

/// These turn the register until the chosen element lies where the first does.
pub(super) fn field_accessors(register: &Register, array: &Array<'_, Field>) -> TokenStream {
    let first = array.first();
    let number = Number::new(first.bits.width(), &first.meaning);
    let (output, input) = (number.output(), number.input());
    let count = decimal(array.elements.len() as u64);
    let bits = Primitive::holding(register.bits).bits;
    let stride = decimal(array.stride().rem_euclid(bits.into()));
    let (getter, get_first) = (snake(array.name), snake(&first.name));
    let lead = facts::array(array, &format!("[`{get_first}`](Self::{get_first})"));
    let docs = Docs::default().paragraph(&format!("{lead} {}", docs::summary(&first.about)));
    let docs = docs.finish();
    let mut methods = quote! {
        #docs
        #[inline]
        pub const fn #getter(self, index: rt::Index<#count>) -> #output {
            Self(self.0.rotate_right(index.bits(#stride))).#get_first()
        }
    };
    if first.access.is_writable() {
        let doc = format!(" Sets one element of `{getter}`.");
        let [setter, set_first] =
            [array.name, first.name()].map(|name| ident(&names::setter(name)));
        methods.extend(quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            pub const fn #setter(self, index: rt::Index<#count>, value: #input) -> Self {
                let turned = Self(self.0.rotate_right(index.bits(#stride)));
                Self(turned.#set_first(value).0.rotate_left(index.bits(#stride)))
            }
        });
    }
    methods
}
