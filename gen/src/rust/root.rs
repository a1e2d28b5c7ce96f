//! The top of the crate or module: the chip's type, the other modules and the re-exports.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    block,
    chip::Chip,
    context::has_copies,
    docs::{self, Docs},
    markdown::escape,
    options::Options,
    pieces,
    tokens::{camel, hex_text, ident, snake},
};
use crate::{
    model::{About, Block, Device, Instance},
    names,
};

pub(super) fn emit(chip: &Chip<'_>, options: &Options) -> TokenStream {
    let device = chip.device;
    let docs = describe(Docs::inner(), device);
    let attributes = match options.as_module {
        false => quote! {
            #![no_std]
            #![forbid(unsafe_code)]
            #![allow(clippy::deprecated_cfg_attr, reason = "a block may be called `rustfmt`")]
        },
        true => quote! {
            #![allow(dead_code, unused_imports, unreachable_pub, reason = "a program uses a part of this")]
            #![allow(
                trivial_numeric_casts,
                unused_qualifications,
                clippy::nursery,
                clippy::pedantic,
                reason = "the package's taste is for its own code"
            )]
        },
    };
    // At the root of a crate, rustfmt takes the inner attribute for that one file. A plain
    // `#[rustfmt::skip]` would clash with a block of that name.
    let skip = (!options.as_module).then(|| quote!(#[cfg_attr(rustfmt, rustfmt::skip)]));
    let defmt = options.has_defmt.then(|| {
        quote!(
            #skip
            #[cfg(feature = "defmt")]
            mod defmt_impls;
        )
    });
    let paths = device.blocks.iter().map(block::path);
    let modules = device.blocks.iter().map(|block| snake(&block.name));
    let types = names::ROOT_TYPES.iter().copied();
    let types = types.chain(pieces::exports(device)).map(ident);
    let index = pieces::has_arrays(device).then(|| quote!(Index,));
    let chip_type = chip_type(chip);
    quote! {
        #docs
        #attributes
        #![allow(unexpected_cfgs, reason = "a user's manifest need not have the features")]
        #![cfg_attr(rustfmt, rustfmt::skip)]
        #![allow(
            clippy::enum_variant_names,
            clippy::module_inception,
            clippy::should_implement_trait,
            clippy::wrong_self_convention,
            clippy::len_without_is_empty,
            clippy::new_ret_no_self,
            clippy::self_named_constructors,
            clippy::upper_case_acronyms,
            reason = "the names are the map's"
        )]
        #![allow(clippy::unnecessary_cast, clippy::needless_update, reason = "the widths and facts are the map's")]

        #(#skip #[path = #paths] pub mod #modules;)*
        #defmt
        #skip pub mod enums;
        #[cfg(feature = "metadata")]
        #skip pub mod metadata;
        #skip mod runtime;

        pub use ::arbitrary_int;
        pub use self::runtime::{#(#types,)* ADDRESS_BITS, MAX_BURST, fit, marker, saturate};

        #[doc = " The traits, and the integer types of every width, for a glob import."]
        pub mod prelude {
            #[doc(no_inline)]
            pub use ::arbitrary_int::prelude::*;
            pub use super::runtime::{#index Instance as _, Ranged, Register, Word, fit, saturate};
        }

        #chip_type
    }
}

fn describe(docs: Docs, device: &Device) -> TokenStream {
    let about = About {
        doc: device.doc.clone(),
        ..About::default()
    };
    let titles: Vec<_> = device
        .origins
        .iter()
        .map(|origin| escape(&origin.title))
        .collect();
    let origins = if titles.is_empty() {
        String::new()
    } else {
        format!("The facts come from: {}.", titles.join("; "))
    };
    let lead = format!("The registers of the `{}`.", device.name);
    docs.describe(device, &[&about], &lead, &origins).finish()
}

fn chip_type(chip: &Chip<'_>) -> TokenStream {
    let device = chip.device;
    let (bus_type, wrapped, released) = match chip.has_link {
        true => (
            quote!(runtime::Link<B>),
            quote!(bus: runtime::Link::new(bus)),
            quote!(self.bus.release()),
        ),
        false => (quote!(B), quote!(bus), quote!(self.bus)),
    };
    let docs = describe(Docs::default(), device);
    let (name, former) = chip_names(device);
    let former = former.map(|former| {
        quote! {
            #[doc = " The same type, under the name that earlier releases of the generator gave it."]
            pub type #former<B> = #name<B>;
        }
    });
    let accessors = device.blocks.iter().flat_map(|block| {
        block
            .instances
            .iter()
            .map(move |instance| accessor(device, block, instance))
    });
    let raw_access = raw_access(&name);
    quote! {
        #docs
        #[derive(Debug)]
        pub struct #name<B> {
            bus: #bus_type,
        }
        impl<B> #name<B> {
            #[doc = " The chip on a [`Bus`] or an [`AsyncBus`]. Nothing is sent."]
            pub const fn new(bus: B) -> Self {
                Self { #wrapped }
            }
            #[doc = " The bus, for transactions of your own."]
            pub const fn bus(&mut self) -> &mut #bus_type {
                &mut self.bus
            }
            #[doc = " Gives the bus back."]
            pub fn release(self) -> B {
                #released
            }
            #(#accessors)*
        }
        #raw_access
        #former
    }
}

/// The chip's type, and its name in the first release if that was another.
fn chip_names(device: &Device) -> (Ident, Option<Ident>) {
    let (whole, split) = (names::device_words(&device.name), camel(&device.name));
    let is_usable = names::Scope::new()
        .claim(names::Kind::Device, &whole, ())
        .is_ok();
    match camel(&whole) {
        name if is_usable && name != split => (name, Some(split)),
        _ => (split, None),
    }
}

fn accessor(device: &Device, block: &Block, instance: &Instance) -> TokenStream {
    let (method, module, variant) = (
        snake(&instance.name),
        snake(&block.name),
        camel(&instance.name),
    );
    let which = if has_copies(block) {
        quote!(#module::Instance::#variant)
    } else {
        quote!(Single)
    };
    let start = hex_text(instance.base + block.lowest_offset(), device.address_bits);
    let docs = Docs::default()
        .paragraph(&format!("From `{start}`. {}", docs::summary(&block.about)))
        .finish();
    quote! {
        #docs
        #[inline]
        pub fn #method(&mut self) -> #module::Block<'_, B> {
            #module::Block::new(&mut self.bus, #which)
        }
    }
}

fn raw_access(chip: &Ident) -> TokenStream {
    let result = quote!(::core::result::Result);
    quote! {
        impl<B: Bus> #chip<B> {
            #[doc = " Reads a register of the usual width, by its address."]
            #[inline]
            pub fn read_raw(&mut self, address: Address) -> #result<Raw, B::Error> {
                runtime::read(&mut self.bus, address, runtime::REGISTER_BYTES)
            }
            #[doc = " Writes a register of the usual width, by its address. Must-be bits go as given."]
            #[inline]
            pub fn write_raw(&mut self, address: Address, raw: Raw) -> #result<(), B::Error> {
                runtime::write(&mut self.bus, address, runtime::REGISTER_BYTES, raw)
            }
        }
        impl<B: AsyncBus> #chip<B> {
            #[doc = " As [`read_raw`](Self::read_raw)."]
            #[inline]
            pub async fn read_raw_async(&mut self, address: Address) -> #result<Raw, B::Error> {
                runtime::read_async(&mut self.bus, address, runtime::REGISTER_BYTES).await
            }
            #[doc = " As [`write_raw`](Self::write_raw)."]
            #[inline]
            pub async fn write_raw_async(&mut self, address: Address, raw: Raw) -> #result<(), B::Error> {
                runtime::write_async(&mut self.bus, address, runtime::REGISTER_BYTES, raw).await
            }
        }
    }
}
