//! Each byte of a wide register reaches its place in the chip.

use crate::{
    Diagnostic, Report,
    model::{BurstOrder, Device, Register},
};

const AS_WORD: &str = "list each of its addresses as a register, and join them in a word";

pub(super) fn check(device: &Device, report: &mut Report) {
    for register in super::registers(device) {
        report.extend(burst_fault(device, register));
    }
    if device.registers().any(|it| device.is_reversed(it)) {
        check_own_orders(device, report);
    }
}

fn burst_fault(device: &Device, register: &Register) -> Option<Diagnostic> {
    let (name, taken) = (&register.name, device.addresses_taken(register));
    let is_filled = u64::from(register.bytes()) == taken * u64::from(device.unit_bytes());
    let error = if taken == 1 {
        return None;
    } else if device.burst.order == BurstOrder::Descending && !is_filled {
        Diagnostic::error(format!(
            "`{name}` does not fill its {taken} addresses, so a descending burst cannot reach its bytes"
        ))
    } else if !device.burst.suits(register) {
        let access = device.burst.access.in_words();
        let message = format!("`{name}` has {taken} addresses, but a burst is {access}");
        Diagnostic::error(message).help(AS_WORD)
    } else {
        return None;
    };
    Some(error.at(register.place.of("bits")))
}

/// Only a register's own verbs, and those of a group, know of its `byte_order`.
fn check_own_orders(device: &Device, report: &mut Report) {
    let mut refuse = |register: &Register, reason: &str| {
        if device.is_reversed(register) {
            let name = &register.name;
            let message = format!("`{name}` cannot have its own `byte_order`, since {reason}");
            report.push(Diagnostic::error(message).at(register.place.of("byte_order")));
        }
    };
    if device
        .spi
        .as_ref()
        .is_some_and(|spi| spi.bits_in_word() != 0)
    {
        super::registers(device).for_each(|it| refuse(it, "it holds its address"));
    }
    if let Some((placed, _)) = device.selector() {
        refuse(placed.register, "it selects the page");
    }
    for block in &device.blocks {
        for word in &block.words {
            let holders = word
                .slices
                .iter()
                .filter_map(|it| block.register(&it.register));
            let mut all = holders.chain(device.trigger(block, word).map(|it| it.register));
            if let Some(register) = all.find(|it| device.is_reversed(it)) {
                refuse(register, &format!("the word `{}` uses it", word.name));
            }
        }
    }
}
