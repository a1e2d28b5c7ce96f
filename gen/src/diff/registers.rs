//! Changes to registers.

use super::{Differ, Impact, Instance};
use crate::model::{
    PlacedRegister, Register, Role, hex,
    masks::{has_known_default, has_known_reset},
};

impl<'a> Differ<'a> {
    pub(super) fn registers(&mut self, instances: [Instance<'a>; 2]) {
        let (device, (block, index)) = (self.old, instances[0]);
        let prefix = format!("register {}.", block.instances[index].name);
        let lists = instances.map(|(block, index)| block.placed_registers(index).collect());
        let identify = |placed: PlacedRegister<'a>| {
            (
                placed.register.name.as_str(),
                device.show_address(placed.address()),
            )
        };
        for (item, both) in self.pairs(&prefix, lists, identify) {
            let registers = both.map(|placed| placed.register);
            self.property(
                Impact::Behaviour,
                &item,
                "address",
                both.map(|placed| identify(placed).1),
            );
            self.property(
                Impact::Breaking,
                &item,
                "width",
                registers.map(|register| register.bits),
            );
            if registers.iter().any(|it| it.byte_order.is_some()) {
                let orders = [(self.old, registers[0]), (self.new, registers[1])]
                    .map(|(device, it)| it.byte_order.unwrap_or(device.byte_order).keyword());
                self.property(Impact::Behaviour, &item, "byte order", orders);
            }
            self.access(&item, registers.map(|register| register.access));
            self.element(
                &item,
                registers,
                both.map(|placed| &placed.block.registers[..]),
            );
            self.reset(&item, both);
            self.property(
                Impact::Breaking,
                &item,
                "shadow",
                registers.map(|it| it.shadow),
            );
            self.property(
                Impact::Behaviour,
                &item,
                "must-be bits",
                registers.map(must_be),
            );
            self.property(
                Impact::Compatible,
                &item,
                "alternate",
                registers.map(|register| register.alternate),
            );
            self.about(&item, registers.map(|register| &register.about));
            self.unnamed_bits(&item, registers);
            self.fields(&both[0].path(), registers);
        }
    }

    fn reset(&mut self, item: &str, both: [PlacedRegister; 2]) {
        let [old, new] = both.map(|placed| placed.register);
        let loses = |has: fn(&Register) -> bool| old.access.is_writable() && has(old) && !has(new);
        let (loses_reset, loses_write) = (loses(has_known_reset), loses(has_known_default));
        if both[0].reset != both[1].reset {
            let impact = if loses_reset || loses_write {
                Impact::Breaking
            } else {
                Impact::Behaviour
            };
            let resets = both.map(|placed| placed.reset.in_words(placed.register.bits));
            self.property(impact, item, "reset", resets);
        } else if loses_reset || loses_write {
            let gone = match (loses_write, loses_reset) {
                (true, true) => "`write` and `reset` are",
                (true, false) => "`write` is",
                (false, _) => "`reset` is",
            };
            let what = format!("now stores bits whose reset is unknown, so {gone} gone");
            self.note(Impact::Breaking, item, what);
        }
    }

    /// Open bits, and the prose on fixed and open spans that both versions have.
    fn unnamed_bits(&mut self, item: &str, [old, new]: [&Register; 2]) {
        // Otherwise, the fields that came or went tell of this.
        if [old, new]
            .iter()
            .all(|register| register.named_fields().next().is_none())
        {
            let open = |register: &Register| {
                hex(
                    register.mask_of(|field| field.role == Role::Open),
                    register.bits,
                )
            };
            self.property(Impact::Compatible, item, "open bits", [old, new].map(open));
        }
        for before in old.fields.iter().filter(|field| !field.is_named()) {
            if let Some(after) = new
                .fields
                .iter()
                .find(|field| !field.is_named() && field.bits == before.bits)
            {
                self.about(
                    &format!("{item}, bits {}", before.bits),
                    [&before.about, &after.about],
                );
            }
        }
    }
}

fn must_be(register: &Register) -> String {
    let (mut value, mut mask) = (0, 0);
    for field in &register.fields {
        if let Role::Fixed(code) = field.role {
            (value, mask) = (value | field.bits.place(code), mask | field.bits.mask());
        }
    }
    match mask {
        0 => String::new(),
        _ => format!(
            "{} in the bits of {}",
            hex(value, register.bits),
            hex(mask, register.bits)
        ),
    }
}
