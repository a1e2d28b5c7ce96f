//! A register's value type.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{
    array,
    context::Context,
    docs::{self, Docs},
    facts,
    number::{Integer, Number, Primitive},
    tokens::{camel, hex, ident, snake},
};
use crate::{
    model::{Field, Item, Register},
    names,
};

pub(super) fn emit(context: &mut Context<'_>, register: &Register) -> TokenStream {
    let (name, holder) = (
        camel(register.stated_name()),
        Primitive::holding(register.bits),
    );
    let docs = docs(context, register);
    let mut item = quote!(#docs);
    if register.named_fields().next().is_none() {
        item.extend(quote! {
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct #name(pub #holder);
        });
        if register.fields.is_empty() && register.bits < holder.bits {
            item.extend(checked_number(context, &name, register.bits));
        }
    } else {
        let methods = register
            .named_fields()
            .map(|field| methods(context, register, field));
        let arrays = register.arrays();
        let indexed = arrays
            .iter()
            .map(|each| array::field_accessors(register, each));
        item.extend(quote! {
            #[derive(Clone, Copy, PartialEq)]
            pub struct #name(pub #holder);
            impl #name {
                #(#methods)*
                #(#indexed)*
            }
        });
        item.extend(debug(&name, register));
    }
    item
}

/// For a plain register that is narrower than its type, whose further bits are never sent.
fn checked_number(context: &mut Context<'_>, name: &Ident, bits: u32) -> TokenStream {
    let (integer, holder) = (Integer::unsigned(bits), Primitive::holding(bits));
    context.imports.add_integer(integer);
    let extract = ident(&format!("extract_u{}", holder.bits));
    quote! {
        impl #name {
            #[doc = " The register with this value, which cannot have too many bits."]
            #[inline]
            #[must_use]
            pub const fn new(value: #integer) -> Self {
                Self(value.value())
            }
            #[doc = " The bits that the register has."]
            #[inline]
            #[must_use]
            pub const fn value(self) -> #integer {
                #integer::#extract(self.0, 0)
            }
        }
        impl ::core::convert::TryFrom<#holder> for #name {
            type Error = rt::OutOfRange;
            #[inline]
            fn try_from(value: #holder) -> ::core::result::Result<Self, rt::OutOfRange> {
                rt::fit(value).map(Self::new)
            }
        }
    }
}

fn docs(context: &Context<'_>, register: &Register) -> TokenStream {
    let (device, block) = (context.chip.device, context.block);
    let lead = facts::addresses(device, block, register.offset);
    let facts = facts::register(device, block, register);
    let row = |field| facts::layout_row(device, block, register, field);
    let rows: Vec<_> = register.fields.iter().map(row).collect();
    let docs = Docs::default().describe(device, &[&register.about, &block.about], &lead, &facts);
    let mut docs = docs.table("Bits | Field | Reset | Notes", &rows).finish();
    docs.extend(docs::aliases(
        device,
        block
            .instances
            .iter()
            .map(|instance| instance.base + register.offset),
    ));
    docs
}

fn methods(context: &mut Context<'_>, register: &Register, field: &Field) -> TokenStream {
    let number = Number::new(field.bits.width(), &field.meaning);
    context.imports.add(&number);
    let holder = Primitive::holding(register.bits);
    let lineage = [&field.about, &register.about, &context.block.about];
    let docs = Docs::default()
        .describe(context.chip.device, &lineage, "", &facts::field(field))
        .finish();
    let (getter, output) = (snake(&field.name), number.output());
    let value = number.decode(&quote!(self.0), holder, field.bits.lsb);
    let mut methods = quote! {
        #docs
        #[inline]
        pub const fn #getter(self) -> #output {
            #value
        }
    };
    if field.access.is_writable() {
        let doc = format!(" Sets `{getter}`.");
        let (setter, input) = (ident(&names::setter(&field.name)), number.input());
        let mut raw = number.encode(holder).into_token_stream();
        if field.bits.width() < holder.bits {
            let (bits, mask) = (holder.bit_functions(), hex(field.bits.mask(), holder.bits));
            raw = quote!(#bits::with(self.0, #mask, #raw));
        }
        methods.extend(quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            pub const fn #setter(self, value: #input) -> Self {
                Self(#raw)
            }
        });
    }
    methods
}

fn debug(name: &Ident, register: &Register) -> TokenStream {
    let getters: Vec<_> = register
        .named_fields()
        .map(|field| snake(&field.name))
        .collect();
    let names = getters.iter().fold(name.to_string(), |names, getter| {
        format!("{names} {getter}")
    });
    quote! {
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                rt::debug(f, #names, &[#(&Self::#getters(*self)),*])
            }
        }
    }
}
