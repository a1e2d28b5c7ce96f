//! Where a device's registers and fields lie, as we read it and as svd-parser does.

use regmap_gen::Checked;
use svd_parser::{Config, ValidateLevel};

/// Each register's address, width and fields (lowest bit and width), all sorted.
pub type Layout = Vec<(u64, u32, Vec<(u32, u32)>)>;

pub fn of(device: &Checked) -> Layout {
    sorted(device.placed_registers().map(|placed| {
        let fields = placed
            .register
            .named_fields()
            .map(|field| (field.bits.lsb, field.bits.width()));
        (placed.address(), placed.register.bits, sorted(fields))
    }))
}

pub fn by_svd_parser(svd: &[u8]) -> Option<Layout> {
    let config = Config::default()
        .validate_level(ValidateLevel::Disabled)
        .expand(true)
        .expand_properties(true);
    let device = svd_parser::parse_with_config(std::str::from_utf8(svd).ok()?, &config).ok()?;
    Some(sorted(device.peripherals.iter().flat_map(|peripheral| {
        peripheral.registers().map(|register| {
            let address = peripheral.base_address + u64::from(register.address_offset);
            let size = register.properties.size.unwrap_or(32);
            // We cut a field that runs past its register's edge.
            let fields = register.fields().map(|field| {
                (
                    field.bit_offset(),
                    field.bit_width().min(size - field.bit_offset()),
                )
            });
            (address, size, sorted(fields))
        })
    })))
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}
