//! The accessors that take an index, in the form that svd2rust gives them.
//!
//! svd2rust is told of each element by itself, so that each has its name and its types. These
//! accessors are added to its code, and give any element the types of the first.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::identifiers::{FIELD_ARRAY, REGISTER, Scope};
use crate::model::{Array, Field, Item, Register, ones};

/// Code for one of svd2rust's modules, and for those within it.
#[derive(Default)]
pub struct Additions {
    pub items: TokenStream,
    pub modules: HashMap<String, Additions>,
}

impl Additions {
    pub fn add_to(mut self, items: &mut Vec<syn::Item>) -> syn::Result<()> {
        for item in items.iter_mut() {
            let syn::Item::Mod(module) = item else {
                continue;
            };
            let inner = self.modules.remove(&module.ident.to_string());
            if let (Some(inner), Some((_, items))) = (inner, &mut module.content) {
                inner.add_to(items)?;
            }
        }
        items.extend(syn::parse2::<syn::File>(self.items)?.items);
        Ok(())
    }
}

/// What svd2rust calls the items that it was told of, by their names in the map.
pub type Names<'a> = HashMap<&'a str, String>;

/// What both kinds of accessor are made of.
struct Parts {
    /// What svd2rust calls the first element.
    first: String,
    doc: String,
    count: Literal,
    /// Where element `n` lies.
    position: TokenStream,
}

impl Parts {
    /// Nothing if an element was left out. `start` is the first element's position.
    fn new<T: Item>(array: &Array<T>, names: &Names, start: u64) -> Option<Self> {
        let all = array.elements.iter().map(|item| names.get(item.name()));
        let all: Vec<_> = all.collect::<Option<_>>()?;
        // svd2rust drops an item of this name.
        let first = Some(all[0].clone()).filter(|first| first != "reserved")?;
        let (last, highest) = (all[all.len() - 1], all.len() - 1);
        let start = Literal::u64_unsuffixed(start);
        let stride = Literal::u128_unsuffixed(array.stride().unsigned_abs());
        Some(Self {
            doc: format!("`{first}` for 0, up to `{last}` for {highest}. Panics past that."),
            first,
            count: Literal::usize_unsuffixed(all.len()),
            position: match array.stride() < 0 {
                true => quote!(#start - #stride * n),
                false => quote!(#start + #stride * n),
            },
        })
    }
}

fn ident(scope: &Scope, format: &str, name: &str) -> Ident {
    format_ident!("{}", scope.identifier(format, name))
}

/// For a peripheral's module. `offset` is that of the first element in the peripheral's struct.
pub fn registers(
    array: &Array<Register>,
    offset: u64,
    names: &Names,
    scope: &mut Scope,
) -> Option<TokenStream> {
    let Parts {
        first,
        doc,
        count,
        position,
    } = Parts::new(array, names, offset)?;
    let name = scope.claim(&REGISTER, array.name);
    let iter = scope.claim(&REGISTER, &format!("{name}_iter"));
    let [method, iter] = [&name, &iter].map(|name| ident(scope, "register_accessor", name));
    let [alias, original] = [&name, &first].map(|name| ident(scope, "register", name));
    let [module, first_module] = [&name, &first].map(|name| ident(scope, "register_mod", name));
    Some(quote! {
        pub use self::{#original as #alias, #first_module as #module};
        #[allow(clippy::no_effect, clippy::identity_op, clippy::erasing_op)]
        impl RegisterBlock {
            #[doc = #doc]
            #[inline(always)]
            pub const fn #method(&self, n: usize) -> &#alias {
                [(); #count][n];
                unsafe { &*core::ptr::from_ref(self).cast::<u8>().add(#position).cast() }
            }
            #[doc = "Each element of the array in turn."]
            #[inline(always)]
            pub fn #iter(&self) -> impl core::iter::Iterator<Item = &#alias> {
                (0..#count).map(move |n| self.#method(n))
            }
        }
    })
}

/// For the module of the register that svd2rust calls `register`.
pub fn fields(
    array: &Array<Field>,
    register: (&Register, &str),
    names: &Names,
    scope: &mut Scope,
) -> Option<TokenStream> {
    let (field, (register, register_name)) = (array.first(), register);
    let Parts {
        first,
        doc,
        count,
        position,
    } = Parts::new(array, names, field.position())?;
    let name = scope.claim(&FIELD_ARRAY, array.name);
    let method = ident(scope, "field_accessor", &name);
    let lints = quote! {
        #[allow(clippy::no_effect, clippy::identity_op, clippy::erasing_op, clippy::unnecessary_cast)]
    };
    let mut code = TokenStream::new();
    if register.access.is_readable() && field.access.is_readable() {
        let iter = scope.claim(&FIELD_ARRAY, &format!("{name}_iter"));
        let iter = ident(scope, "field_accessor", &iter);
        let reader = ident(scope, "field_reader", &first);
        let mask = Literal::u64_unsuffixed(ones(field.bits.width()));
        let cast = match field.bits.width() {
            1 => quote!(!= 0),
            _ => quote!(as _),
        };
        code.extend(quote! {
            #lints
            impl R {
                #[doc = #doc]
                #[inline(always)]
                pub fn #method(&self, n: u8) -> #reader {
                    [(); #count][n as usize];
                    #reader::new(((self.bits >> (#position)) & #mask) #cast)
                }
                #[doc = "Each element of the array in turn."]
                #[inline(always)]
                pub fn #iter(&self) -> impl core::iter::Iterator<Item = #reader> + '_ {
                    (0..#count).map(move |n: usize| self.#method(n as u8))
                }
            }
        });
    }
    if register.access.is_writable() && field.access.is_writable() {
        let writer = ident(scope, "field_writer", &first);
        let spec = ident(scope, "register_spec", register_name);
        code.extend(quote! {
            #lints
            impl W {
                #[doc = #doc]
                #[inline(always)]
                pub fn #method(&mut self, n: u8) -> #writer<'_, #spec> {
                    [(); #count][n as usize];
                    #writer::new(self, #position)
                }
            }
        });
    }
    Some(code)
}
