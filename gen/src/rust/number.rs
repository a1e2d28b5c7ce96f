//! The Rust types of fields and words, and the expressions between them and raw bits.

use std::{collections::BTreeSet, ops::RangeInclusive};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::tokens::{camel, decimal, hex, ident};
use crate::model::{BitRange, Meaning, ones};

/// `u8`, `u16`, `u32` or `u64`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Primitive {
    pub bits: u32,
}

impl Primitive {
    pub fn holding(width: u32) -> Self {
        Self {
            bits: width.next_power_of_two().max(8),
        }
    }

    /// The runtime's module for the fields of a register of this type.
    pub fn bit_functions(self) -> TokenStream {
        let module = ident(&format!("bits{}", self.bits));
        quote!(rt::#module)
    }

    /// A value of this type as one of `target`. The value is an operand that binds tightly.
    pub fn cast(self, value: TokenStream, target: Self) -> Operand {
        if self == target {
            Operand::Tight(value)
        } else {
            Operand::Loose(quote!(#value as #target))
        }
    }
}

impl ToTokens for Primitive {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        ident(["u8", "u16", "u32", "u64"][self.bits.ilog2() as usize - 3]).to_tokens(tokens);
    }
}

/// An expression that knows whether it needs parentheses within another. As tokens it has none.
pub(super) enum Operand {
    Tight(TokenStream),
    Loose(TokenStream),
}

impl Operand {
    pub fn tight(self) -> TokenStream {
        match self {
            Self::Tight(tokens) => tokens,
            Self::Loose(tokens) => quote!((#tokens)),
        }
    }

    fn binary(self, operator: TokenStream) -> Self {
        let left = self.tight();
        Self::Loose(quote!(#left #operator))
    }

    pub fn shifted_left(self, by: u32) -> Self {
        let amount = decimal(by);
        if by == 0 {
            self
        } else {
            self.binary(quote!(<< #amount))
        }
    }

    pub fn shifted_right(self, by: u32) -> Self {
        let amount = decimal(by);
        if by == 0 {
            self
        } else {
            self.binary(quote!(>> #amount))
        }
    }

    pub fn masked(self, mask: u64, bits: u32) -> Self {
        let mask = hex(mask, bits);
        self.binary(quote!(& #mask))
    }

    pub fn cast(self, from: Primitive, to: Primitive) -> Self {
        if from == to {
            self
        } else {
            self.binary(quote!(as #to))
        }
    }

    /// The operands joined by `|`; 0 if there are none.
    pub fn union(mut operands: Vec<Self>) -> Self {
        match operands.len() {
            0 => Self::Tight(quote!(0)),
            1 => operands.remove(0),
            _ => {
                let operands = operands.into_iter().map(Self::tight);
                Self::Loose(quote!(#(#operands)|*))
            }
        }
    }
}

/// Some bits of `source`, moved to `lsb` in another type.
pub(super) fn moved(
    source: TokenStream,
    bits: BitRange,
    from: Primitive,
    lsb: u32,
    to: Primitive,
) -> Operand {
    let mut value = Operand::Tight(source).shifted_right(bits.lsb);
    // The top of either type cuts off what lies above.
    if bits.msb + 1 < from.bits && lsb + bits.width() < to.bits {
        value = value.masked(ones(bits.width()), bits.width());
    }
    value.cast(from, to).shifted_left(lsb)
}

impl ToTokens for Operand {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (Self::Tight(expression) | Self::Loose(expression)) = self;
        expression.to_tokens(tokens);
    }
}

/// An integer of any width: a primitive, or a type of `arbitrary_int`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Integer {
    signed: bool,
    width: u32,
}

impl Integer {
    pub fn unsigned(width: u32) -> Self {
        Self {
            signed: false,
            width,
        }
    }

    pub fn is_primitive(self) -> bool {
        self.width == self.holder().bits
    }

    pub fn holder(self) -> Primitive {
        Primitive::holding(self.width)
    }

    fn name(self) -> Ident {
        ident(&format!(
            "{}{}",
            if self.signed { 'i' } else { 'u' },
            self.width
        ))
    }

    /// The primitive inside `value`.
    pub fn unwrap(self, value: TokenStream) -> TokenStream {
        if self.is_primitive() {
            value
        } else {
            quote!(#value.value())
        }
    }

    /// This integer from `lsb` up in `source`, of type `holder`.
    fn extract(self, source: &TokenStream, holder: Primitive, lsb: u32) -> TokenStream {
        if !self.is_primitive() {
            let (extract, lsb) = (ident(&format!("extract_u{}", holder.bits)), decimal(lsb));
            return quote!(#self::#extract(#source, #lsb));
        }
        let bits = Operand::Tight(source.clone()).shifted_right(lsb);
        if self == Self::unsigned(holder.bits) {
            bits
        } else {
            bits.binary(quote!(as #self))
        }
        .into_token_stream()
    }
}

impl ToTokens for Integer {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name().to_tokens(tokens);
    }
}

/// What a module's fields need in scope.
#[derive(Default)]
pub(super) struct Imports {
    integers: BTreeSet<Integer>,
    enums: bool,
}

impl Imports {
    pub fn add_integer(&mut self, integer: Integer) {
        if !integer.is_primitive() {
            self.integers.insert(integer);
        }
    }

    pub fn add(&mut self, number: &Number<'_>) {
        self.enums |= number.enumeration.is_some();
        if !number.is_flag() {
            self.add_integer(number.integer);
        }
    }
}

impl ToTokens for Imports {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let integers = &self.integers;
        if !integers.is_empty() {
            tokens.extend(quote!(use ::arbitrary_int::{#(#integers),*};));
        }
        if self.enums {
            tokens.extend(quote!(
                use super::enums;
            ));
        }
    }
}

/// The types that a field or word is read and written as.
pub(super) struct Number<'a> {
    integer: Integer,
    enumeration: Option<&'a str>,
    range: Option<&'a RangeInclusive<i128>>,
}

impl<'a> Number<'a> {
    pub fn new(width: u32, meaning: &'a Meaning) -> Self {
        Self {
            integer: Integer {
                signed: meaning.signed,
                width,
            },
            enumeration: meaning.enumeration.as_deref(),
            range: meaning
                .range
                .as_ref()
                .filter(|range| **range != meaning.capacity(width)),
        }
    }

    fn is_flag(&self) -> bool {
        self.integer == Integer::unsigned(1) && self.enumeration.is_none()
    }

    /// The type of a read, which can hold anything that the chip can.
    pub fn output(&self) -> TokenStream {
        match self.enumeration.map(camel) {
            Some(name) => quote!(enums::#name),
            None if self.is_flag() => quote!(bool),
            None => self.integer.into_token_stream(),
        }
    }

    /// The type of a write, which can hold only what is allowed.
    pub fn input(&self) -> TokenStream {
        let Some(range) = self.range else {
            return self.output();
        };
        let (min, max) = (decimal(*range.start()), decimal(*range.end()));
        quote!(rt::Ranged<#min, #max>)
    }

    /// The output that lies from `lsb` up in `source`, of type `holder`.
    pub fn decode(&self, source: &TokenStream, holder: Primitive, lsb: u32) -> TokenStream {
        if self.is_flag() {
            let mask = hex(1 << lsb, holder.bits);
            let bits = holder.bit_functions();
            return quote!(#bits::flag(#source, #mask));
        }
        let integer = self.integer.extract(source, holder, lsb);
        match self.enumeration.map(camel) {
            Some(name) => quote!(enums::#name::from_code(#integer)),
            None => integer,
        }
    }

    /// The bits of the input `value`, from bit 0 up, as a `holder`.
    pub fn encode(&self, holder: Primitive) -> Operand {
        let Integer { signed, width } = self.integer;
        let value = match (self.enumeration, self.range) {
            (Some(_), _) => quote!(value.code()),
            (None, Some(_)) => quote!(value.value()),
            (None, None) if self.is_flag() => quote!(value),
            (None, None) => self.integer.unwrap(quote!(value)),
        };
        if !signed && self.range.is_none() && !self.is_flag() {
            return self.integer.holder().cast(value, holder);
        }
        let bits = Operand::Loose(quote!(#value as #holder));
        if signed && width < holder.bits {
            bits.masked(ones(width), holder.bits)
        } else {
            bits
        }
    }
}
