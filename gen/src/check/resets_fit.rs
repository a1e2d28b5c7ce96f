//! A register has a reset for each instance, within its width and its `reset_mask`.

use super::bit_list;
use crate::{
    Diagnostic, Report,
    model::{Device, Item, Register, Reset, ones},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for block in &device.blocks {
        for register in block.registers.iter().filter(|item| !item.is_repeat()) {
            if register.resets.len() != block.instances.len() {
                let message = format!("`{}` needs one reset for each instance", register.name);
                report.push(Diagnostic::error(message).at(register.place.of("reset")));
            }
            if let Some(error) = register
                .resets
                .iter()
                .find_map(|&reset| fault(register, reset))
            {
                report.push(error);
            }
        }
    }
}

fn fault(register: &Register, Reset { value, mask }: Reset) -> Option<Diagnostic> {
    let (name, bits) = (&register.name, register.bits);
    let (message, key) = if value > ones(bits) {
        (
            format!("the reset {value:#X} does not fit the {bits}-bit `{name}`"),
            "reset",
        )
    } else if mask > ones(bits) {
        (
            format!("the reset mask {mask:#X} does not fit the {bits}-bit `{name}`"),
            "reset_mask",
        )
    } else if value & !mask != 0 {
        let unknown = bit_list(value & !mask);
        (
            format!("the reset of `{name}` sets {unknown}, which `reset_mask` calls unknown"),
            "reset",
        )
    } else {
        return None;
    };
    Some(Diagnostic::error(message).at(register.place.of(key)))
}
