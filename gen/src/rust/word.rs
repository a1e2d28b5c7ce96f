//! A word's marker type.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    context::Context,
    docs::Docs,
    facts,
    number::{Number, Operand, Primitive, moved},
    parts::{self, Part},
    tokens::{self, camel, decimal, hex, ident},
};
use crate::{
    model::{BitRange, Item, Word, masks},
    names,
};

pub(super) fn emit(context: &mut Context<'_>, word: &Word) -> TokenStream {
    let number = Number::new(word.width(), &word.meaning);
    context.imports.add(&number);
    let parts = parts::plan(context.chip.device, context.block, word);
    let (name, docs) = (camel(&word.name), docs(context, word));
    let (instance, access) = (
        context.instance_type(),
        tokens::access(context.block.word_access(word).unwrap_or_default()),
    );
    let (output, input) = (number.output(), number.input());
    let (raw, holder) = (context.chip.raw, Primitive::holding(word.width()));
    let count = decimal(parts.len() as u64);
    let rows = parts.iter().map(|part| row(context, part));
    let is_foreign = parts.iter().any(|part| part.elsewhere.is_some());
    let foreign = is_foreign.then(|| {
        quote!(
            const HAS_FOREIGN_TRIGGER: bool = true;
        )
    });
    let bits = number.encode(holder);
    let shares = parts.iter().map(|part| share(part, holder, raw));
    let joined = join(&parts, raw, holder);
    let value = number.decode(&quote!(bits), holder, 0);
    let join = if value.to_string() == "bits" {
        quote!(#joined)
    } else {
        quote!(let bits = #joined; #value)
    };
    quote! {
        #docs
        #[derive(Debug)]
        pub enum #name {}
        impl rt::Word for #name {
            type Instance = #instance;
            type Access = rt::marker::#access;
            type Value = #output;
            type Input = #input;
            type Raws = [#raw; #count];
            const PARTS: &'static [rt::Part] = &[#(#rows),*];
            #foreign
            const ZEROS: Self::Raws = [0; #count];
            #[inline]
            fn split(value: Self::Input) -> Self::Raws {
                let bits = #bits;
                [#(#shares),*]
            }
            #[inline]
            fn join(raws: Self::Raws) -> Self::Value {
                #join
            }
        }
    }
}

fn docs(context: &Context<'_>, word: &Word) -> TokenStream {
    let (device, block) = (context.chip.device, context.block);
    let link = |register: &str| {
        format!(
            "[`{}`](struct@{})",
            names::snake(register),
            names::camel(block.register(register).map_or(register, Item::stated_name))
        )
    };
    let mut facts = vec![
        format!("A word of {} bits.", word.width()),
        facts::access(block.word_access(word).unwrap_or_default()).into(),
    ];
    facts.extend(facts::meaning(&word.meaning));
    facts.extend(device.trigger(block, word).map(|trigger| {
        let register = match trigger.elsewhere {
            Some(instance) => format!("`{}.{}`", instance.name, trigger.register.name),
            None => link(&trigger.register.name),
        };
        let bit = trigger.field.map(|it| format!(", with `{}` set", it.name));
        format!("{register} is written last{}.", bit.unwrap_or_default())
    }));
    let row = |slice| {
        let (register, field) = block.place_of(slice)?;
        let addresses = facts::addresses(device, block, register.offset);
        Some(format!(
            "{} | {} | {addresses} | {}",
            slice.bits,
            link(&register.name),
            register.bits_of(field)
        ))
    };
    let rows: Vec<_> = word.slices.iter().filter_map(row).collect();
    let docs = Docs::default().describe(device, &[&word.about, &block.about], "", &facts.join(" "));
    docs.table("Bits | Register | Address | Its bits", &rows)
        .finish()
}

fn row(context: &Context<'_>, part: &Part<'_>) -> TokenStream {
    let offset = match part.elsewhere {
        Some(instance) => context.chip.address(instance.base + part.register.offset),
        None => context.offset(part.register.offset),
    };
    let masks = [
        ("mask", part.mask()),
        ("keep", part.keep()),
        ("fill", part.fill()),
        ("volatile", masks::volatile(part.register)),
    ];
    let masks = masks.into_iter().filter(|&(_, mask)| mask != 0);
    let mut members: Vec<_> = masks
        .map(|(name, mask)| (ident(name), hex(mask, part.register.bits)))
        .collect();
    if part.register.bytes() != context.chip.device.register_bits.div_ceil(8) {
        members.push((ident("bytes"), decimal(part.register.bytes())));
    }
    if part.burst != 0 {
        members.push((ident("burst"), decimal(part.burst)));
    }
    let members = members.iter().map(|(name, value)| quote!(#name: #value));
    quote!(rt::Part { offset: #offset, #(#members,)* ..rt::Part::PLAIN })
}

/// What a register holds of the variable `bits`.
fn share(part: &Part<'_>, holder: Primitive, raw: Primitive) -> Operand {
    let piece =
        |&(word, field): &(BitRange, BitRange)| moved(quote!(bits), word, holder, field.lsb, raw);
    Operand::union(part.slices.iter().map(piece).collect())
}

/// The word's bits, from the variable `raws`.
fn join(parts: &[Part<'_>], raw: Primitive, holder: Primitive) -> Operand {
    let pieces = parts.iter().zip(0_u32..).flat_map(|(part, index)| {
        let index = decimal(index);
        part.slices
            .iter()
            .map(move |&(word, field)| moved(quote!(raws[#index]), field, raw, word.lsb, holder))
    });
    Operand::union(pieces.collect())
}
