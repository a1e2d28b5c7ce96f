//! FIFOs and commands.

use super::{keys, record::Record, tree::Node};
use crate::{
    Diagnostic, Report,
    model::{Device, Fifo, Port, Target},
};

/// An item's `offset` in a block with `instances`, and otherwise its `address`.
pub(super) fn read_position(record: &mut Record<'_>, has_instances: bool) -> Option<u64> {
    let (right, wrong, block) = match has_instances {
        true => ("offset", "address", "with"),
        false => ("address", "offset", "without"),
    };
    if let Some(span) = record.key_span(wrong) {
        let noun = record.noun();
        let message = format!("in a block {block} `instances`, a {noun} gives its `{right}`");
        record.fail(Diagnostic::error(message).at(span));
    } else {
        record.require(right);
    }
    record.get(right)
}

/// What a port takes from its block and device.
#[derive(Clone, Copy)]
pub(super) struct Ports<'a> {
    pub device: &'a Device,
    pub has_instances: bool,
}

impl Ports<'_> {
    pub fn fifo(self, node: &Node, report: &mut Report) -> Option<Port> {
        let mut record = Record::open(node, &keys::FIFO, report)?;
        let fifo = Fifo {
            access: record.get("access").unwrap_or_default(),
            max_bytes: record.get("max_bytes"),
        };
        self.port(record, node, Some(fifo))
    }

    pub fn command(self, node: &Node, report: &mut Report) -> Option<Port> {
        self.port(Record::open(node, &keys::COMMAND, report)?, node, None)
    }

    fn port(self, mut record: Record<'_>, node: &Node, fifo: Option<Fifo>) -> Option<Port> {
        let (name, target) = (record.get("name"), self.target(&mut record, node));
        Some(Port {
            about: record.about(),
            fifo,
            alternate: record.flag("alternate"),
            place: record.place("name"),
            name: name?,
            target: target?,
        })
    }

    fn target(self, record: &mut Record<'_>, node: &Node) -> Option<Target> {
        let has_position = record.mentions("address") || record.mentions("offset");
        if has_position == record.mentions("opcode") {
            let position = ["address", "offset"][usize::from(self.has_instances)];
            let message = format!("a {} has either `{position}` or `opcode`", record.noun());
            let help = "an opcode is sent just as it stands, in place of an instruction";
            record.fail(Diagnostic::error(message).at(node.span).help(help));
            return None;
        }
        if record.mentions("opcode_bits") {
            record.require("opcode");
        }
        if has_position {
            return read_position(record, self.has_instances).map(Target::Offset);
        }
        let bits = record.get("opcode_bits");
        Some(Target::Opcode {
            code: record.get("opcode")?,
            bits: bits.unwrap_or(self.device.usual_opcode_bits()),
        })
    }
}
