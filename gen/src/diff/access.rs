//! Changes to how the chip is reached: its interfaces, pages, groups, FIFOs and commands.

use super::{Differ, Impact, Instance};
use crate::model::{Device, Group, Port, Spi};

impl<'a> Differ<'a> {
    pub(super) fn interfaces(&mut self, item: &str) {
        let both = [self.old, self.new];
        let [spi, i2c] = [
            both.map(|device| {
                device
                    .spi
                    .as_ref()
                    .map(|it| (it.instruction_bits, it.in_words()))
            }),
            both.map(|device| {
                device
                    .i2c
                    .as_ref()
                    .map(|it| (Some(it.ten_bit.into()), it.in_words()))
            }),
        ];
        for (name, sides) in [("SPI", spi), ("I²C", i2c)] {
            // The first of each pair decides a type of the bus.
            let impact = match &sides {
                [None, _] => Impact::Compatible,
                [Some(old), Some(new)] if old.0 == new.0 => Impact::Behaviour,
                _ => Impact::Breaking,
            };
            self.property(impact, item, name, sides.map(|it| it.unwrap_or_default().1));
        }
        if let [Some(old), Some(new)] = both.map(|device| device.spi.as_ref()) {
            let impact = match (old.max_hz, new.max_hz) {
                (None, _) => Impact::Compatible,
                (_, None) => Impact::Breaking,
                _ => Impact::Behaviour,
            };
            let hertz = |spi: &Spi| spi.max_hz.map(|hz| format!("{hz} Hz")).unwrap_or_default();
            self.property(impact, item, "fastest SPI clock", [old, new].map(hertz));
        }
        let bus = |device: &Device| if device.needs_link() { "Link<B>" } else { "B" };
        self.property(Impact::Breaking, item, "type of its bus", both.map(bus));
        let selector = |device: &'a Device| device.pages.as_ref().map_or("", |it| &it.select);
        self.property(Impact::Behaviour, item, "page selector", both.map(selector));
    }

    pub(super) fn groups(&mut self, instances: [Instance<'a>; 2]) {
        let (block, index) = instances[0];
        let prefix = format!("group {}.", block.instances[index].name);
        let lists = instances.map(|(block, _)| block.groups.iter().collect());
        let identify = |group: &'a Group| (group.name.as_str(), members(group));
        for (item, both) in self.pairs(&prefix, lists, identify) {
            // Each register is a field of the group's type, so even one more is a break.
            self.property(Impact::Breaking, &item, "registers", both.map(members));
            if self.old.burst.access != self.new.burst.access {
                let access = |device: &Device, side: usize| {
                    let registers = both[side].registers(device, instances[side].0);
                    device.group_access(&registers).unwrap_or_default()
                };
                self.access(&item, [access(self.old, 0), access(self.new, 1)]);
            }
            self.about(&item, both.map(|group| &group.about));
        }
    }

    pub(super) fn ports(&mut self, instances: [Instance<'a>; 2]) {
        let (device, (block, index)) = (self.old, instances[0]);
        let identify = |(base, port): (u64, &'a Port)| {
            let address = port
                .offset()
                .map(|offset| device.show_address(base + offset));
            (
                port.name.as_str(),
                address.or(port.opcode_in_words()).unwrap_or_default(),
            )
        };
        for noun in ["FIFO", "command"] {
            let prefix = format!("{noun} {}.", block.instances[index].name);
            let lists = instances.map(|(block, index)| {
                let ports = block.ports.iter().filter(|port| port.noun() == noun);
                ports
                    .map(|port| (block.instances[index].base, port))
                    .collect()
            });
            for (item, placed) in self.pairs(&prefix, lists, identify) {
                let both = placed.map(|(_, port)| port);
                let impact = match both.map(|port| port.offset().is_some()) {
                    [old, new] if old == new => Impact::Behaviour,
                    _ => Impact::Breaking,
                };
                self.property(impact, &item, "place", placed.map(|it| identify(it).1));
                self.access(&item, both.map(Port::access));
                let limits = both.map(|port| port.fifo.and_then(|fifo| fifo.max_bytes));
                let impact = match limits {
                    [Some(_), Some(_)] => Impact::Behaviour,
                    _ => Impact::Breaking,
                };
                let limits = limits.map(|max| max.map(|it| it.to_string()).unwrap_or_default());
                self.property(impact, &item, "max_bytes", limits);
                self.property(
                    Impact::Compatible,
                    &item,
                    "alternate",
                    both.map(|port| port.alternate),
                );
                self.about(&item, both.map(|port| &port.about));
            }
        }
    }
}

fn members(group: &Group) -> String {
    let mut members = group.members.clone();
    members.sort();
    members.join(" + ")
}
