//! A block's module: its accessors, its instances, and then its registers, words and groups.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    array,
    chip::Chip,
    context::{Context, has_copies},
    docs::{self, Docs},
    facts,
    format::format,
    group,
    number::Imports,
    parts, port, register, register_impl,
    tokens::{camel, decimal, hex_text, local_type, snake},
    word,
};
use crate::{
    model::{About, Block, Item},
    names,
};

/// The module's file. Windows forbids the names of its devices, whatever the extension.
pub(super) fn path(block: &Block) -> String {
    let name = names::snake(&block.name);
    let is_port = name.len() == 4 && (name.starts_with("com") || name.starts_with("lpt"));
    let forbidden = matches!(&*name, "aux" | "con" | "nul" | "prn")
        || is_port && name.ends_with(char::is_numeric);
    format!("blocks/{name}{}.rs", if forbidden { "_" } else { "" })
}

pub(super) fn emit(chip: &Chip<'_>, block: &Block) -> String {
    let mut context = Context {
        chip,
        block,
        imports: Imports::default(),
    };
    let mut items = Vec::new();
    for item in block.registers.iter().filter(|item| !item.is_repeat()) {
        items.push(format(register::emit(&mut context, item)));
        items.push(register_impl::emit(&context, item));
    }
    for item in &block.words {
        items.push(format(word::emit(&mut context, item)));
    }
    for item in &block.groups {
        items.push(format(group::emit(&context, item)));
    }

    let lead = if block.about.doc.trim().is_empty() {
        "A block of registers."
    } else {
        ""
    };
    let docs = Docs::inner()
        .describe(
            chip.device,
            &[&block.about],
            lead,
            &facts::pages(chip.device, block),
        )
        .finish();
    let imports = &context.imports;
    let instances = has_copies(block).then(|| instances(chip, block));
    let accessors = accessors(&context);
    let head = quote! {
        #docs
        #imports
        use super::runtime as rt;
        #instances
        #accessors
    };
    items.insert(0, format(head));
    items.join("\n")
}

fn accessors(context: &Context<'_>) -> TokenStream {
    let (device, block) = (context.chip.device, context.block);
    let accessor = |handle: TokenStream, name: &str, lead: &str, about: &About, has_shadow| {
        let (bus_type, bus) = context.bus(has_shadow);
        let (method, item) = (snake(name), local_type(name));
        let mark = docs::mark(device, &[about, &block.about]);
        let docs = Docs::default()
            .paragraph(&format!("{lead} {} {mark}", docs::summary(about)))
            .finish();
        quote! {
            #docs
            #[inline]
            pub fn #method(&mut self) -> rt::#handle<'_, #bus_type, #item> {
                rt::#handle::new(#bus, self.instance)
            }
        }
    };
    let single = block
        .registers
        .iter()
        .filter(|item| item.stated_name() == item.name);
    let registers = single.map(|item| {
        accessor(
            quote!(Reg),
            &item.name,
            &facts::addresses(device, block, item.offset),
            &item.about,
            item.shadow,
        )
    });
    let words = block.words.iter().map(|item| {
        let parts = context
            .chip
            .has_link
            .then(|| parts::plan(device, block, item));
        let has_shadow = parts.iter().flatten().any(|part| part.register.shadow);
        accessor(
            quote!(WordReg),
            &item.name,
            "A word.",
            &item.about,
            has_shadow,
        )
    });
    let groups = block.groups.iter().map(|item| {
        let has_shadow = item.registers(device, block)[0].shadow;
        accessor(
            quote!(GroupReg),
            &item.name,
            "A group.",
            &item.about,
            has_shadow,
        )
    });
    let ports = block.ports.iter().map(|item| port::accessor(context, item));
    let (bus_type, _) = context.bus(false);
    let arrays = block.arrays();
    let indexed = arrays
        .iter()
        .map(|item| array::register_accessor(context, item));
    let aliases = arrays.iter().map(array::alias);
    let instance = context.instance_type();
    let unread = block
        .registers
        .is_empty()
        .then(|| quote!(#[allow(dead_code)]));
    quote! {
        #[doc = " This block's registers on a bus."]
        #[derive(Debug)]
        #unread
        pub struct Block<'a, B> {
            bus: &'a mut #bus_type,
            instance: #instance,
        }
        impl<'a, B> Block<'a, B> {
            #[doc = " The registers of an instance."]
            #[inline]
            pub fn new(bus: &'a mut #bus_type, instance: #instance) -> Self {
                Self { bus, instance }
            }
            #(#registers)*
            #(#indexed)*
            #(#words)*
            #(#groups)*
            #(#ports)*
        }
        #(#aliases)*
    }
}

fn instances(chip: &Chip<'_>, block: &Block) -> TokenStream {
    let names: Vec<_> = block
        .instances
        .iter()
        .map(|instance| camel(&instance.name))
        .collect();
    let bases = block
        .instances
        .iter()
        .map(|instance| chip.address(instance.base));
    let base_doc = |base| {
        format!(
            " The copy at `{}`.",
            hex_text(base, chip.device.address_bits)
        )
    };
    let docs = block
        .instances
        .iter()
        .map(|instance| base_doc(instance.base));
    let count = decimal(names.len() as u64);
    quote! {
        #[doc = " The copies of this block."]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum Instance {
            #(#[doc = #docs] #names,)*
        }
        impl Instance {
            #[doc = " Every copy."]
            pub const ALL: [Self; #count] = [#(Self::#names),*];
            #[doc = " The address that offsets count from."]
            #[inline]
            pub const fn base(self) -> rt::Address {
                match self {
                    #(Self::#names => #bases,)*
                }
            }
            #[doc = " The address of the register `R` in this copy."]
            #[inline]
            pub const fn address<R: rt::Register<Instance = Self>>(self) -> rt::Address {
                self.base().wrapping_add(R::OFFSET)
            }
        }
        impl rt::Instance for Instance {
            #[inline]
            fn base(self) -> rt::Address {
                Self::base(self)
            }
        }
    }
}
