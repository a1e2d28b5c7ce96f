//! A group's registers exist, lie side by side, and can go in one transaction.

use crate::{
    Diagnostic, Report,
    model::{Block, Device, Group, Register, common_access},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for block in &device.blocks {
        for group in block.groups.iter().filter(|it| !it.place.is_damaged()) {
            let span = group.place.of("registers");
            let mut members = group.members.iter();
            let error = match members.find(|name| block.registers_named(name).is_empty()) {
                Some(name) => unknown(block, name),
                None => fault(device, group, &group.registers(device, block)),
            };
            report.extend(error.map(|error| error.at(span)));
        }
    }
}

fn unknown(block: &Block, name: &str) -> Option<Diagnostic> {
    let message = format!(
        "block `{}` has no register, array or word `{name}`",
        block.name
    );
    let registers = block.registers.iter().map(|it| it.name.as_str());
    let names = registers.chain(block.words.iter().map(|it| it.name.as_str()));
    (!block.place.is_damaged()).then(|| Diagnostic::error(message).suggest(name, names))
}

fn fault(device: &Device, group: &Group, registers: &[&Register]) -> Option<Diagnostic> {
    let (name, count, max) = (&group.name, registers.len(), device.burst.max_registers);
    let mut pairs = registers.windows(2).map(|pair| (pair[0], pair[1]));
    Some(if count == 0 {
        Diagnostic::error(format!("`{name}` has no register"))
    } else if let Some((one, next)) = pairs.find(|(one, next)| !device.follows(one, next)) {
        let message = format!(
            "`{}` and `{}` are not adjacent, so `{name}` cannot be one transaction",
            one.name, next.name
        );
        let help = match device.address_unit_bits {
            None if one.bits > 8 || next.bits > 8 => {
                "if each byte has an address, give the device `address_unit_bits: 8`"
            }
            _ => "a group lists every register from its first to its last",
        };
        Diagnostic::error(message).help(help)
    } else if count > max as usize {
        let error = Diagnostic::error(format!(
            "`{name}` has {count} registers, but a transaction holds at most {max}"
        ));
        match max {
            1 => error.help("if the chip steps through addresses, give the device `burst: { order: ascending }`"),
            _ => error,
        }
    } else if common_access(registers.iter().map(|it| it.usable_access())).is_none() {
        Diagnostic::error(format!(
            "`{name}` has both read-only and write-only registers"
        ))
    } else if device.group_access(registers).is_none() {
        let access = device.burst.access.in_words();
        Diagnostic::error(format!(
            "a burst is {access}, so it cannot reach all of `{name}`"
        ))
    } else if registers.iter().any(|it| it.shadow != registers[0].shadow) {
        Diagnostic::error(format!(
            "all registers of `{name}` must have a `shadow`, or none"
        ))
    } else {
        return None;
    })
}
