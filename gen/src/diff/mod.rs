//! What changed between two versions of a map, and what that means to users of its crate.

mod access;
mod arrays;
mod enums;
mod pairs;
mod registers;
mod values;

use std::fmt;

use crate::{
    Checked,
    model::{About, Access, Block, Device},
    rust::types,
};

/// What a change means to a program on the generated crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Impact {
    /// It may no longer compile.
    Breaking,
    /// It compiles, but reads or writes something else.
    Behaviour,
    /// It is as before.
    Compatible,
}

impl fmt::Display for Impact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Breaking => "breaking",
            Self::Behaviour => "behaviour",
            Self::Compatible => "compatible",
        })
    }
}

/// One difference.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What it means to users.
    pub impact: Impact,
    /// The item, as `field instance.register.name`.
    pub item: String,
    /// What happened to it.
    pub what: String,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.item, self.what)
    }
}

/// Every difference, the breaking ones first. The order of items in a map makes none.
pub fn changes(old: &Checked, new: &Checked) -> Vec<Change> {
    let mut differ = Differ {
        old,
        new,
        changes: Vec::new(),
    };
    differ.devices();
    differ.instances();
    differ.enums();
    differ.changes.sort_by_key(|change| change.impact);
    differ.changes
}

struct Differ<'a> {
    old: &'a Device,
    new: &'a Device,
    changes: Vec<Change>,
}

/// A block, and the index of one of its instances.
type Instance<'a> = (&'a Block, usize);

impl<'a> Differ<'a> {
    fn note(&mut self, impact: Impact, item: &str, what: impl Into<String>) {
        self.changes.push(Change {
            impact,
            item: item.to_owned(),
            what: what.into(),
        });
    }

    /// Notes a property whose wording differs.
    fn property(
        &mut self,
        impact: Impact,
        item: &str,
        property: &str,
        [old, new]: [impl fmt::Display; 2],
    ) {
        let (old, new) = (old.to_string(), new.to_string());
        if old != new {
            let [old, new] = [&old, &new].map(|text| if text.is_empty() { "none" } else { text });
            self.note(
                impact,
                item,
                format!("{property} changed from {old} to {new}"),
            );
        }
    }

    fn about(&mut self, item: &str, [old, new]: [&About; 2]) {
        let parts = [
            ("description", old.doc != new.doc),
            (
                "source",
                (&old.source, &old.origin) != (&new.source, &new.origin),
            ),
            ("erratum", old.erratum != new.erratum),
        ];
        for (part, _) in parts.into_iter().filter(|&(_, differs)| differs) {
            self.note(Impact::Compatible, item, format!("{part} changed"));
        }
    }

    fn access(&mut self, item: &str, [old, new]: [Access; 2]) {
        let impact = if new == Access::ReadWrite {
            Impact::Compatible
        } else {
            Impact::Breaking
        };
        self.property(impact, item, "access", [old.in_words(), new.in_words()]);
    }

    fn devices(&mut self) {
        let both = [self.old, self.new];
        let item = format!("device {}", self.old.name);
        let burst = |device: &Device| {
            let steps = format!(
                "{} {}",
                device.burst.max_registers,
                device.burst.order.keyword()
            );
            match device.burst.access {
                Access::ReadWrite => steps,
                access => format!("{steps}, {}", access.in_words()),
            }
        };
        let unit = |device: &Device| {
            device
                .address_unit_bits
                .map(|bits| format!("{bits} bits"))
                .unwrap_or_default()
        };
        self.name(&item, "name", both.map(|device| device.name.as_str()));
        self.property(
            Impact::Breaking,
            &item,
            "type of an address",
            both.map(|device| format!("u{}", types::address_bits(device))),
        );
        self.property(
            Impact::Breaking,
            &item,
            "type of a raw value",
            both.map(|device| format!("u{}", types::raw_bits(device))),
        );
        self.property(
            Impact::Breaking,
            &item,
            "type of a ranged code",
            both.map(types::code),
        );
        self.property(
            Impact::Compatible,
            &item,
            "address width",
            both.map(|device| device.address_bits),
        );
        self.property(
            Impact::Compatible,
            &item,
            "usual register width",
            both.map(|device| device.register_bits),
        );
        self.property(Impact::Behaviour, &item, "address unit", both.map(unit));
        self.property(
            Impact::Behaviour,
            &item,
            "byte order",
            both.map(|device| device.byte_order.keyword()),
        );
        self.property(Impact::Behaviour, &item, "burst", both.map(burst));
        self.interfaces(&item);
        let [old, new] = both.map(|device| (&device.doc, &device.origins, &device.default_origin));
        if old != new {
            self.note(Impact::Compatible, &item, "description or sources changed");
        }
    }

    fn instances(&mut self) {
        let copies = |device: &'a Device| -> Vec<Instance<'a>> {
            device
                .blocks
                .iter()
                .flat_map(|block| (0..block.instances.len()).map(move |index| (block, index)))
                .collect()
        };
        let identify = |(block, index): Instance<'a>| {
            let instance = &block.instances[index];
            (
                instance.name.as_str(),
                format!("{:#X}", block.first_address(instance)),
            )
        };
        for (item, both) in self.pairs("block ", [copies(self.old), copies(self.new)], identify) {
            if both
                .iter()
                .any(|(block, _)| !block.has_absolute_addresses())
            {
                self.name(&item, "module", both.map(|(block, _)| block.name.as_str()));
            }
            if both[0].1 == 0 {
                self.property(
                    Impact::Breaking,
                    &item,
                    "number of instances",
                    both.map(|(block, _)| block.instances.len()),
                );
            }
            let page = |(block, index): Instance<'a>| {
                let page = block.instances[index].page;
                page.map(|page| page.to_string()).unwrap_or_default()
            };
            self.property(Impact::Behaviour, &item, "page", both.map(page));
            self.about(&item, both.map(|(block, _)| &block.about));
            self.registers(both);
            self.words(both);
            self.groups(both);
            self.ports(both);
        }
    }
}
