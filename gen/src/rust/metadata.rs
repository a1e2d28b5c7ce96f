//! The tables of the `metadata` feature.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Chip, masks,
    tokens::{self, decimal, hex, ident, string},
};
use crate::{
    model::{
        About, Access, Block, Decimal, Enum, Field, Instance, Meaning, Register, Role, Word,
        WriteEffect,
    },
    names,
};

pub(super) fn emit(chip: &Chip<'_>) -> TokenStream {
    let mut module = quote! {
        #![doc = " The rows of the tables."]
        #![allow(unused, reason = "a map may not need every origin, enum or builder")]
        use super::builders::*;
        use super::{Access::*, *};
    };
    module.extend(origins(chip));
    let mut registers = Vec::new();
    let mut words = Vec::new();
    for (index, block) in chip.device.blocks.iter().enumerate() {
        let rows = Rows { chip, block };
        module.extend(block.enums.iter().map(|item| rows.enumeration(item)));
        for (position, register) in block.registers.iter().enumerate() {
            let mut fields = rows.fields(register);
            if block.instances.len() > 1 {
                let shared = ident(&format!("FIELDS_{index}_{position}"));
                module.extend(quote!(static #shared: &[FieldInfo] = #fields;));
                fields = quote!(#shared);
            }
            registers.extend(rows.registers(register, &fields));
        }
        for instance in &block.instances {
            words.extend(block.words.iter().map(|word| rows.word(instance, word)));
        }
    }
    registers.sort_by_key(|&(order, _)| order);
    let registers = registers.into_iter().map(|(_, row)| row);
    module.extend(quote! {
        #[doc = " Every register of every instance, by rising address."]
        pub static REGISTERS: &[RegisterInfo] = &[#(#registers),*];
        #[doc = " Every word of every instance."]
        pub static WORDS: &[WordInfo] = &[#(#words),*];
    });
    module
}

fn origin_constant(index: Option<usize>) -> Ident {
    index.map_or_else(
        || ident("NO_ORIGIN"),
        |index| ident(&format!("ORIGIN_{index}")),
    )
}

fn origins(chip: &Chip<'_>) -> TokenStream {
    let none = origin_constant(None);
    let mut constants = quote!(const #none: About = origin("", None););
    for (index, origin) in chip.device.origins.iter().enumerate() {
        let (name, key) = (origin_constant(Some(index)), string(&origin.key));
        let mark = optional(origin.mark.as_deref().map(string));
        constants.extend(quote!(const #name: About = origin(#key, #mark);));
    }
    constants
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn enum_static(name: &str) -> Ident {
    ident(&format!("ENUM_{}", names::snake(name).to_uppercase()))
}

/// Writes the rows of one block.
struct Rows<'a> {
    chip: &'a Chip<'a>,
    block: &'a Block,
}

impl Rows<'_> {
    fn about(&self, about: &About, parent: Option<&About>) -> TokenStream {
        let device = self.chip.device;
        let origin = device.origin_of(&[about, parent.unwrap_or(about), &self.block.about]);
        let constant = origin_constant(
            device
                .origins
                .iter()
                .position(|known| Some(known) == origin),
        );
        let mut chain = quote!(#constant);
        let texts = [
            ("with_doc", Some(&about.doc).filter(|doc| !doc.is_empty())),
            ("with_source", about.source.as_ref()),
            ("with_erratum", about.erratum.as_ref()),
        ];
        for (method, text) in texts {
            if let Some(text) = text {
                let (method, text) = (ident(method), string(text));
                chain.extend(quote!(.#method(#text)));
            }
        }
        chain
    }

    fn enumeration(&self, item: &Enum) -> TokenStream {
        let (constant, name, about) = (
            enum_static(&item.name),
            &item.name,
            self.about(&item.about, None),
        );
        let values = item.values.iter().map(|value| {
            let (code, dont_care) = (decimal(value.code), decimal(value.dont_care));
            let (name, doc) = (&value.name, string(&value.doc));
            quote!(value(#code, #dont_care, #name, #doc))
        });
        quote!(static #constant: EnumInfo = EnumInfo { name: #name, about: #about, values: &[#(#values),*] };)
    }

    /// A row for each instance, with what it sorts by.
    fn registers(
        &self,
        register: &Register,
        fields: &TokenStream,
    ) -> Vec<((u64, bool), TokenStream)> {
        let (block, name, about) = (
            &self.block.name,
            &register.name,
            self.about(&register.about, None),
        );
        let (bits, access) = (decimal(register.bits), tokens::access(register.access));
        let copies = self.block.instances.iter().zip(&register.resets);
        let rows = copies.map(|(Instance { name: instance, base, .. }, reset)| {
            let address = self.chip.address(base + register.offset);
            let (value, mask) = (hex(reset.value, register.bits), hex(reset.mask, register.bits));
            let row = quote!(register([#block, #instance, #name], #address, #bits, [#value, #mask], #access, #about, #fields));
            ((base + register.offset, register.alternate), row)
        });
        rows.collect()
    }

    fn fields(&self, register: &Register) -> TokenStream {
        let fields = register
            .fields
            .iter()
            .map(|field| self.field(register, field));
        quote!(&[#(#fields),*])
    }

    fn field(&self, register: &Register, field: &Field) -> TokenStream {
        let (lsb, width) = (decimal(field.bits.lsb), decimal(field.bits.width()));
        let (name, about) = (&field.name, self.about(&field.about, Some(&register.about)));
        let plain = match field.role {
            Role::Value => quote!(field(#name, #lsb, #width, #about)),
            Role::Open => quote!(open(#lsb, #width, #about)),
            Role::Fixed(value) => {
                let value = decimal(value);
                quote!(fixed(#value, #lsb, #width, #about))
            }
        };
        let members = unusual_members(field);
        if members.is_empty() {
            plain
        } else {
            quote!(FieldInfo { #members ..#plain })
        }
    }

    fn word(&self, instance: &Instance, word: &Word) -> TokenStream {
        let address = |register: &Register| self.chip.address(instance.base + register.offset);
        let slices = word.slices.iter().filter_map(|slice| {
            let (register, field) = self.block.holder(slice)?;
            let (address, name, width) =
                (address(register), &field.name, decimal(field.bits.width()));
            let (field_lsb, word_lsb) = (decimal(field.bits.lsb), decimal(slice.bits.lsb));
            Some(quote!(slice(#address, #name, #field_lsb, #word_lsb, #width)))
        });
        let write_last = optional(
            word.write_last
                .as_deref()
                .and_then(|name| self.block.register(name))
                .map(address),
        );
        let (block, instance, name) = (&self.block.name, &instance.name, &word.name);
        let (width, meaning, about) = (
            decimal(word.width()),
            meaning(&word.meaning),
            self.about(&word.about, None),
        );
        quote! {
            WordInfo {
                block: #block,
                instance: #instance,
                name: #name,
                width: #width,
                slices: &[#(#slices),*],
                write_last: #write_last,
                meaning: #meaning,
                about: #about
            }
        }
    }
}

/// The members of a `FieldInfo` that differ from what the builders give.
fn unusual_members(field: &Field) -> TokenStream {
    let flags = [
        ("self_clearing", field.self_clearing),
        (
            "write_one_to_clear",
            field.on_write == Some(WriteEffect::OneToClear),
        ),
        ("volatile", field.volatile),
        ("unstable", masks::is_unstable(field)),
    ];
    let flags = flags
        .into_iter()
        .filter(|&(_, set)| set)
        .map(|(name, _)| ident(name));
    let mut members = quote!(#(#flags: true,)*);
    if field.access != Access::ReadWrite {
        let access = tokens::access(field.access);
        members.extend(quote!(access: #access,));
    }
    if let Some(code) = field.default.map(decimal) {
        members.extend(quote!(default: Some(#code),));
    }
    if field.meaning != Meaning::default() {
        let meaning = meaning(&field.meaning);
        members.extend(quote!(meaning: #meaning,));
    }
    members
}

fn meaning(meaning: &Meaning) -> TokenStream {
    let mut members = TokenStream::new();
    if meaning.signed {
        members.extend(quote!(signed: true,));
    }
    if let Some(range) = &meaning.range {
        let (min, max) = (decimal(*range.start()), decimal(*range.end()));
        members.extend(quote!(range: Some((#min, #max)),));
    }
    if let Some(table) = meaning.enumeration.as_deref().map(enum_static) {
        members.extend(quote!(enumeration: Some(&#table),));
    }
    if meaning.is_scaled() {
        let ratio = |value: Decimal| <[i64; 2]>::from(value.ratio()).map(decimal);
        let unit = string(meaning.unit.as_deref().unwrap_or_default());
        let (step, offset) = (
            ratio(meaning.step.unwrap_or(Decimal::ONE)),
            ratio(meaning.offset.unwrap_or(Decimal::ZERO)),
        );
        members.extend(quote!(scale: scale(#unit, [#(#step),*], [#(#offset),*]),));
    }
    if members.is_empty() {
        quote!(PLAIN)
    } else {
        quote!(Meaning { #members ..PLAIN })
    }
}
