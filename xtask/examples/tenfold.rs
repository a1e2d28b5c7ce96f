//! The benchmark's large input: `tenfold MAP SVD` writes an SVD with ten copies of a map's blocks.
//!
//! The copies share no type. This is a program of its own since Linux counts a parent's peak
//! memory in its children's, so the benchmark itself must stay small.

use std::{env, fs};

use anyhow::{Result, bail};
use regmap_gen::{
    Report,
    model::{BitRange, Block},
    svd,
};

const COPIES: u32 = 10;

fn main() -> Result<()> {
    let [map, out] = &env::args_os().skip(1).collect::<Vec<_>>()[..] else {
        bail!("usage: tenfold MAP SVD");
    };
    let mut report = Report::new();
    let Some(mut device) = regmap_gen::load(map.as_ref(), &mut report).map(|map| map.into_inner())
    else {
        bail!("{report}");
    };
    let (blocks, address_bits) = (&device.blocks, device.address_bits);
    let copies = (0..COPIES).flat_map(|number| {
        let base = u64::from(number) << address_bits;
        blocks.iter().map(move |block| copy(block, number, base))
    });
    device.blocks = copies.collect();
    if let Some(spi) = &mut device.spi {
        // A wider instruction, with room for the copies' addresses.
        spi.instruction_bits = Some(24);
        spi.address[0].msb += COPIES.ilog2() + 1;
        (spi.write, spi.length) = (1 << 23, Some(BitRange { msb: 22, lsb: 20 }));
    }
    device.address_bits += COPIES.ilog2() + 1;
    let Some(device) = regmap_gen::check(device, &mut report) else {
        bail!("{report}");
    };
    Ok(fs::write(out, svd::write(&device, "cargo xtask bench"))?)
}

fn copy(block: &Block, number: u32, base: u64) -> Block {
    let rename = |name: &mut String| name.push_str(&format!("_copy{number}"));
    let mut block = block.clone();
    if block.has_absolute_addresses() {
        block
            .registers
            .iter_mut()
            .for_each(|register| register.offset += base);
    } else {
        block
            .instances
            .iter_mut()
            .for_each(|instance| instance.base += base);
    }
    rename(&mut block.name);
    block
        .instances
        .iter_mut()
        .for_each(|instance| rename(&mut instance.name));
    block
        .enums
        .iter_mut()
        .for_each(|table| rename(&mut table.name));
    let fields = block
        .registers
        .iter_mut()
        .flat_map(|register| &mut register.fields);
    let meanings = fields
        .map(|field| &mut field.meaning)
        .chain(block.words.iter_mut().map(|word| &mut word.meaning));
    meanings
        .filter_map(|meaning| meaning.enumeration.as_mut())
        .for_each(rename);
    block
}
