//! A FIFO's or command's opcode fits its width, goes one way and is its own.

use std::collections::HashMap;

use super::{is_whole_bytes, within};
use crate::{
    Diagnostic, Report,
    model::{Access, Device, Target, ones},
};

const MAX_FIFO_BYTES: u32 = 65_535;

pub(super) fn check(device: &Device, report: &mut Report) {
    let mut owners = HashMap::new();
    for block in &device.blocks {
        for port in &block.ports {
            let (name, place) = (&port.name, &port.place);
            if let Some(max) = port.fifo.and_then(|fifo| fifo.max_bytes) {
                within(
                    "`max_bytes`",
                    max,
                    1..=MAX_FIFO_BYTES,
                    place.of("max_bytes"),
                    report,
                );
            }
            let Target::Opcode { code, bits } = port.target else {
                continue;
            };
            let owner = (!port.alternate).then(|| owners.insert(port.target, port));
            if !is_whole_bytes("opcode_bits", bits, place, report) {
                continue;
            }
            let error = if code > ones(bits) {
                Diagnostic::error(format!("the opcode {code:#X} does not fit {bits} bits"))
                    .at(place.of("opcode"))
                    .help("give its width as `opcode_bits`")
            } else if port.access() == Access::ReadWrite {
                Diagnostic::error(format!("one opcode cannot both read and write `{name}`"))
                    .at(place.of("opcode"))
                    .help("give it `access: ro` or `access: wo`, and the other direction a FIFO of its own")
            } else if block.instances.len() > 1 {
                Diagnostic::error(format!(
                    "`{name}` has one opcode, but its block has several instances"
                ))
                .at(place.of("opcode"))
            } else if let Some(other) = owner.flatten() {
                Diagnostic::error(format!(
                    "`{name}` and `{}` both have the opcode {code:#X}",
                    other.name
                ))
                .at(place.of("opcode"))
                .label(other.place.of("opcode"), "the other")
                .help("if both are meant, mark one `alternate: true`")
            } else {
                continue;
            };
            report.push(error);
        }
    }
}
