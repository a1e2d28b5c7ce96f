//! A group's value type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    context::Context,
    docs::{self, Docs},
    facts,
    number::Number,
    parts,
    tokens::{self, camel, decimal, ident, snake},
};
use crate::{
    model::{Group, Item, Register, Word, masks},
    names,
};

/// A field of the type: one register, or all of an array.
struct Member<'a> {
    name: &'a str,
    is_array: bool,
    /// By rising index, each with the index of its first byte.
    registers: Vec<(&'a Register, u32)>,
}

fn members<'a>(group: &Group, registers: &[&'a Register]) -> Vec<Member<'a>> {
    let (mut members, mut start) = (Vec::<Member<'a>>::new(), 0);
    for &register in registers {
        let array = register.element.as_ref().map(|element| &element.array);
        let array = array.filter(|array| group.members.contains(array));
        let name = array.unwrap_or(&register.name);
        match members
            .iter_mut()
            .find(|it| array.is_some() && it.name == name)
        {
            Some(member) => member.registers.push((register, start)),
            None => members.push(Member {
                name,
                is_array: array.is_some(),
                registers: vec![(register, start)],
            }),
        }
        start += register.bytes();
    }
    for member in &mut members {
        let registers = &mut member.registers;
        registers.sort_by_key(|(register, _)| register.element.as_ref().map(|it| it.index));
    }
    members
}

impl Member<'_> {
    fn declaration(&self, context: &Context<'_>) -> TokenStream {
        let (first, count) = (self.registers[0].0, decimal(self.registers.len() as u64));
        let addresses = facts::addresses(context.chip.device, context.block, first.offset);
        let docs =
            Docs::default().paragraph(&format!("{addresses} {}", docs::summary(&first.about)));
        let (docs, name, item) = (docs.finish(), snake(self.name), camel(first.stated_name()));
        match self.is_array {
            true => quote!(#docs pub #name: [#item; #count]),
            false => quote!(#docs pub #name: #item),
        }
    }

    fn gathered(&self) -> TokenStream {
        let starts = self.registers.iter().map(|&(_, start)| decimal(start));
        let name = snake(self.name);
        match self.is_array {
            true => quote!(#name: [#(source.register(#starts)),*]),
            false => quote!(#name: #(source.register(#starts))*),
        }
    }

    /// Each register, its first byte's index, and the expression for it.
    fn places(&self) -> impl Iterator<Item = (&Register, u32, TokenStream)> {
        let name = snake(self.name);
        self.registers
            .iter()
            .zip(0_u32..)
            .map(move |(&(register, start), index)| {
                let index = self.is_array.then(|| decimal(index)).into_iter();
                (register, start, quote!(self.#name #([#index])*))
            })
    }
}

pub(super) fn emit(context: &Context<'_>, group: &Group) -> TokenStream {
    let (device, block) = (context.chip.device, context.block);
    let registers = group.registers(device, block);
    let (name, members) = (camel(&group.name), members(group, &registers));
    let access = device.group_access(&registers).unwrap_or_default();
    let facts = format!(
        "{} registers in one transaction. {}",
        registers.len(),
        facts::access(access)
    );
    let docs = Docs::default()
        .describe(device, &[&group.about, &block.about], "", &facts)
        .finish();
    let words = block.words_within(&registers);
    let methods: Vec<_> = words
        .iter()
        .map(|word| word_methods(context, word, &members))
        .collect();
    let methods = (!methods.is_empty()).then(|| quote!(impl #name { #(#methods)* }));
    let declarations = members.iter().map(|member| member.declaration(context));
    let implementation = group_impl(context, &name, &registers, &members);
    quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct #name {
            #(#declarations,)*
        }
        #methods
        #implementation
    }
}

fn group_impl(
    context: &Context<'_>,
    name: &Ident,
    registers: &[&Register],
    members: &[Member<'_>],
) -> TokenStream {
    let instance = context.instance_type();
    let access = tokens::access(
        context
            .chip
            .device
            .group_access(registers)
            .unwrap_or_default(),
    );
    let reset = ident(
        match registers.iter().all(|it| masks::has_known_default(it)) {
            true => "KnownDefault",
            false => "UnknownReset",
        },
    );
    let length = decimal(registers.iter().map(|it| it.bytes()).sum::<u32>());
    let offset = context.offset(context.chip.device.first_sent(registers[0]));
    let gathered = members.iter().map(Member::gathered);
    let puts = members
        .iter()
        .flat_map(Member::places)
        .map(|(_, start, place)| {
            let start = decimal(start);
            quote!(rt::put_register(&mut bytes, #start, #place);)
        });
    quote! {
        impl rt::Group for #name {
            type Instance = #instance;
            type Access = rt::marker::#access;
            type Reset = rt::marker::#reset;
            type Bytes = [u8; #length];
            const OFFSET: rt::Address = #offset;
            const ZEROS: Self::Bytes = [0; #length];
            #[inline]
            fn gather(source: rt::Source<'_, Self::Instance>) -> Self {
                Self { #(#gathered),* }
            }
            #[inline]
            fn to_bytes(self) -> Self::Bytes {
                let mut bytes = [0; #length];
                #(#puts)*
                bytes
            }
        }
    }
}

/// The getter and setter of a word that lies within the group.
fn word_methods(context: &Context<'_>, word: &Word, members: &[Member<'_>]) -> TokenStream {
    let number = Number::new(word.width(), &word.meaning);
    let (item, getter) = (camel(&word.name), snake(&word.name));
    let places: Vec<_> = parts::plan(context.chip.device, context.block, word)
        .iter()
        .map(|part| {
            let mut places = members.iter().flat_map(Member::places);
            let place = places.find(|(register, ..)| register.name == part.register.name);
            place
                .filter(|_| !part.slices.is_empty())
                .map(|(.., place)| place)
        })
        .collect();
    let raws = places.iter().map(|place| match place {
        Some(place) => quote!(rt::Register::to_raw(#place)),
        None => quote!(0),
    });
    let docs = Docs::default().paragraph(&format!(
        "The word [`{item}`](enum@{item}). {}",
        docs::summary(&word.about)
    ));
    let (docs, output, input) = (docs.finish(), number.output(), number.input());
    let mut methods = quote! {
        #docs
        #[inline]
        pub fn #getter(self) -> #output {
            <#item as rt::Word>::join([#(#raws),*])
        }
    };
    if context
        .block
        .word_access(word)
        .is_some_and(|it| it.is_writable())
    {
        let (doc, setter) = (
            format!(" Sets `{getter}`."),
            ident(&names::setter(&word.name)),
        );
        let puts = places.iter().zip(0_u32..).filter_map(|(place, index)| {
            let (place, index) = (place.as_ref()?, decimal(index));
            Some(quote!(rt::put_share::<#item, _>(&mut #place, #index, &shares);))
        });
        methods.extend(quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            pub fn #setter(mut self, value: #input) -> Self {
                let shares = <#item as rt::Word>::split(value);
                #(#puts)*
                self
            }
        });
    }
    methods
}
