//! The `enums` module.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    chip::Chip,
    docs::Docs,
    markdown::escape,
    number::{Imports, Integer},
    tokens::{camel, decimal},
    types,
};
use crate::model::{Access, Block, Enum, EnumValue};

pub(super) fn emit(chip: &Chip<'_>) -> TokenStream {
    let mut imports = Imports::default();
    let mut items = TokenStream::new();
    for block in &chip.device.blocks {
        for item in &block.enums {
            let table = Table::new(chip, item);
            imports.add_integer(table.integer);
            items.extend([table.declaration(chip, block), table.conversions()]);
        }
    }
    let mut module = quote! {
        #![doc = " The tables of codes that fields take."]
        #imports
    };
    module.extend(items);
    module
}

struct Table<'a> {
    item: &'a Enum,
    integer: Integer,
    /// The values that are variants, which aliases are not.
    variants: Vec<&'a EnumValue>,
    /// Whether every code that the field can hold is some variant's own.
    complete: bool,
}

impl<'a> Table<'a> {
    fn new(chip: &Chip<'_>, item: &'a Enum) -> Self {
        let width = chip.enum_widths[item.name.as_str()];
        let variants: Vec<_> = item.values.iter().filter(|value| !value.alias).collect();
        let complete = types::is_complete(item, width);
        Self {
            item,
            integer: Integer::unsigned(width),
            variants,
            complete,
        }
    }

    fn declaration(&self, chip: &Chip<'_>, block: &Block) -> TokenStream {
        let (name, integer, holder) = (camel(&self.item.name), self.integer, self.integer.holder());
        let lead = if self.item.about.doc.trim().is_empty() {
            "A table of codes."
        } else {
            ""
        };
        let docs = Docs::default()
            .describe(chip.device, &[&self.item.about, &block.about], lead, "")
            .finish();
        let variants = self.variants.iter().map(|value| {
            let (docs, name, code) = (value_docs(value), camel(&value.name), decimal(value.code));
            if self.complete {
                quote!(#docs #name = #code)
            } else {
                quote!(#docs #name)
            }
        });
        let (shape, unlisted) = match self.complete {
            true => (quote!(#[repr(#holder)]), None),
            false => (
                quote!(#[non_exhaustive]),
                Some(quote!(#[doc = " A code that the map does not list."] Unlisted(#integer),)),
            ),
        };
        quote! {
            #docs
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            #shape
            pub enum #name {
                #(#variants,)*
                #unlisted
            }
        }
    }

    fn conversions(&self) -> TokenStream {
        let (name, integer, holder) = (camel(&self.item.name), self.integer, self.integer.holder());
        let (aliases, from_code, code) = (self.aliases(), self.decoder(), self.encoder());
        quote! {
            impl #name {
                #aliases
                #[doc = " The value with this code."]
                #[inline]
                pub const fn from_code(code: #integer) -> Self {
                    #from_code
                }
                #[doc = " The value's code."]
                #[inline]
                pub const fn code(self) -> #holder {
                    #code
                }
            }
        }
    }

    fn aliases(&self) -> TokenStream {
        let alias = |value: &EnumValue| {
            let original = self
                .variants
                .iter()
                .find(|variant| variant.code == value.code)?;
            let (docs, name, original) =
                (value_docs(value), camel(&value.name), camel(&original.name));
            Some(quote! {
                #docs
                #[allow(non_upper_case_globals)]
                pub const #name: Self = Self::#original;
            })
        };
        self.item
            .values
            .iter()
            .filter(|value| value.alias)
            .filter_map(alias)
            .collect()
    }

    fn decoder(&self) -> TokenStream {
        let (exact, otherwise) = match self.variants.split_last().filter(|_| self.complete) {
            Some((last, others)) => (others, camel(&last.name).into_token_stream()),
            None if self.variants.is_empty() => return quote!(Self::Unlisted(code)),
            None => (&self.variants[..], self.unlisted()),
        };
        let exact = exact.iter().map(|value| {
            let (code, name) = (decimal(value.code), camel(&value.name));
            quote!(#code => Self::#name)
        });
        let loose = self
            .item
            .values
            .iter()
            .filter(|value| value.dont_care != 0 && !self.complete);
        let loose = loose.map(|value| {
            let (ignored, all) = (
                decimal(value.dont_care),
                decimal(value.code | value.dont_care),
            );
            let name = camel(&value.name);
            quote!(bits if bits | #ignored == #all => Self::#name)
        });
        let code = self.integer.unwrap(quote!(code));
        quote!(match #code { #(#exact,)* #(#loose,)* _ => Self::#otherwise, })
    }

    /// What a code that is not listed reads as.
    fn unlisted(&self) -> TokenStream {
        match self.item.side(Access::ReadOnly).find(|value| value.others) {
            Some(value) => camel(&value.name).into_token_stream(),
            None => quote!(Unlisted(code)),
        }
    }

    fn encoder(&self) -> TokenStream {
        if self.complete {
            let holder = self.integer.holder();
            return quote!(self as #holder);
        }
        let names = self.variants.iter().map(|value| camel(&value.name));
        let codes = self.variants.iter().map(|value| decimal(value.code));
        let unlisted = self.integer.unwrap(quote!(code));
        quote!(match self { #(Self::#names => #codes,)* Self::Unlisted(code) => #unlisted, })
    }
}

fn value_docs(value: &EnumValue) -> TokenStream {
    let ignored = match value.dont_care {
        0 => String::new(),
        mask => format!(", whatever the bits of {mask:#b}"),
    };
    let facts: String = value.facts().flat_map(|fact| [", ", fact]).collect();
    Docs::default()
        .paragraph(&format!(
            "Code {}{ignored}{facts}. {}",
            value.code,
            escape(&value.doc)
        ))
        .finish()
}
