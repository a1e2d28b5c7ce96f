//! Widths and counts are ones that the generator can handle.

use std::ops::RangeInclusive;

use crate::{Diagnostic, Report, model::Device};

/// The most registers in a map, counting those of every instance.
pub const MAX_REGISTERS: usize = 200_000;

/// The most registers in a burst.
pub const MAX_BURST: u32 = 65_535;

const REGISTER_BITS: RangeInclusive<u32> = 8..=64;

pub(crate) fn exceeds_limit(instances: usize, registers: usize) -> bool {
    instances.saturating_mul(registers) > MAX_REGISTERS
}

pub(crate) fn too_many_registers() -> Diagnostic {
    Diagnostic::error(format!(
        "the map has more than the limit of {MAX_REGISTERS} registers"
    ))
}

/// Says whether the other checks can run.
pub(super) fn check(device: &Device, report: &mut Report) -> bool {
    let place = &device.place;
    let mut within =
        |what: &str, value, range, span| super::within(what, value, range, span, report);
    within(
        "`register_bits`",
        device.register_bits,
        REGISTER_BITS,
        place.of("register_bits"),
    );
    within(
        "`address_bits`",
        device.address_bits,
        0..=64,
        place.of("address_bits"),
    );
    within(
        "`max_registers`",
        device.burst.max_registers,
        1..=MAX_BURST,
        place.of("burst"),
    );
    if let Some(bits) = device.address_unit_bits {
        within(
            "`address_unit_bits`",
            bits,
            REGISTER_BITS,
            place.of("address_unit_bits"),
        );
    }
    for register in
        super::registers(device).filter(|register| register.bits != device.register_bits)
    {
        let what = format!("the width of `{}`", register.name);
        within(
            &what,
            register.bits,
            REGISTER_BITS,
            register.place.of("bits"),
        );
    }

    let mut total = 0_usize;
    for block in &device.blocks {
        if block.instances.is_empty() && !block.place.is_damaged() {
            let message = format!("block `{}` has no instance", block.name);
            report.push(Diagnostic::error(message).at(block.place.of("instances")));
        }
        total = total.saturating_add(
            block
                .instances
                .len()
                .saturating_mul(block.registers.len() + block.ports.len()),
        );
        if total > MAX_REGISTERS {
            report.push(too_many_registers().at(block.place.span()));
            return false;
        }
    }
    REGISTER_BITS.contains(&device.register_bits)
}
