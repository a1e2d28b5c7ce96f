//! The constants that fit the runtime's `Link` to a chip's pages and shadows.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    chip::Chip,
    parts::Part,
    tokens::{decimal, hex},
};
use crate::model::{BurstOrder, Device, masks};

pub(super) fn constants(chip: &Chip<'_>) -> TokenStream {
    let device = chip.device;
    let mut shadows: Vec<_> = device
        .placed_registers()
        .filter(|it| it.register.shadow)
        .collect();
    shadows.sort_by_key(|placed| placed.address());
    if device.burst.order == BurstOrder::Descending {
        shadows.reverse();
    }
    let rows = shadows.iter().enumerate().map(|(index, placed)| {
        let follows = index.checked_sub(1).is_some_and(|before| {
            let pair = [shadows[before], *placed];
            device.are_adjacent(pair.map(|it| (it.address(), it.register)))
        });
        let (address, size) = (
            chip.address(placed.address()),
            decimal(placed.register.bytes()),
        );
        quote!((#address, #size, #follows))
    });
    // A shadow holds what went over the bus.
    let defaults = shadows.iter().map(|it| {
        let (register, raw) = (it.register, masks::default(it.register, it.reset));
        match device.is_reversed(register) {
            true => hex(
                raw.swap_bytes() >> (64 - 8 * register.bytes()),
                register.bits,
            ),
            false => hex(raw, register.bits),
        }
    });
    let count = decimal(shadows.len() as u64);
    let pages = pages(chip).map_or(quote!(None), |pages| quote!(Some(#pages)));
    quote! {
        pub mod link {
            use super::super::{link::Shadow, pages::Pages};
            pub const SHADOWS: &[Shadow] = &[#(#rows),*];
            pub const DEFAULTS: [super::Raw; #count] = [#(#defaults),*];
            pub const PAGES: Option<Pages> = #pages;
        }
    }
}

fn pages(chip: &Chip<'_>) -> Option<TokenStream> {
    let device = chip.device;
    let (placed, field) = device.selector()?;
    let (register, bits) = (placed.register, placed.register.bits_of(field));
    let part = Part::holding(register, bits);
    let [mask, keep, fill] =
        [part.mask(), part.keep(), part.fill()].map(|it| hex(it, register.bits));
    let [shift, size, lsb] = [device.page_shift(), register.bytes(), bits.lsb].map(decimal);
    let address = chip.address(placed.address());
    let descending = device.burst.order == BurstOrder::Descending;
    let common = common_runs(device).into_iter().map(|run| {
        let [first, last] = run.map(|it| chip.address(it));
        quote!((#first, #last))
    });
    Some(quote! {
        Pages {
            shift: #shift,
            common: &[#(#common),*],
            descending: #descending,
            selector: (#address, #size),
            field: (#lsb, #mask),
            keep: #keep,
            fill: #fill,
        }
    })
}

/// The first and last address of each run that is on every page.
fn common_runs(device: &Device) -> Vec<[u64; 2]> {
    let mut runs = Vec::new();
    for block in &device.blocks {
        for instance in block.instances.iter().filter(|it| it.page.is_none()) {
            runs.extend(
                device
                    .extents(block)
                    .map(|run| run.map(|it| instance.base + it)),
            );
        }
    }
    runs.sort_unstable();
    runs.dedup_by(|next, run| {
        let joins = next[0] <= run[1].saturating_add(1);
        if joins {
            run[1] = run[1].max(next[1]);
        }
        joins
    });
    runs
}
