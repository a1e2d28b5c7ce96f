//! Every address fits the bus, and belongs to one register, but for alternates.

use crate::{
    Diagnostic, Report,
    model::{Block, Device, Instance, Register, ones},
    report::Span,
};

struct Claim<'a> {
    first: u128,
    last: u128,
    instance: &'a Instance,
    register: &'a Register,
}

impl Claim<'_> {
    fn name(&self) -> String {
        format!("`{}.{}`", self.instance.name, self.register.name)
    }

    fn span(&self) -> Option<Span> {
        let place = &self.register.place;
        place.value("address").or(place.of("offset"))
    }
}

pub(super) fn check(device: &Device, report: &mut Report) {
    let mut claims: Vec<_> = device
        .blocks
        .iter()
        .flat_map(|block| claims(device, block))
        .collect();
    let top = u128::from(ones(device.address_bits.max(1)));
    let past = |what: String| {
        Diagnostic::error(format!(
            "{what}, past the last {}-bit address {top:#X}",
            device.address_bits
        ))
    };
    for claim in claims.iter().filter(|claim| claim.last > top) {
        report.push(past(format!("{} reaches {:#X}", claim.name(), claim.last)).at(claim.span()));
    }
    for block in device
        .blocks
        .iter()
        .filter(|block| block.registers.is_empty())
    {
        for Instance { name, base, place } in
            block.instances.iter().filter(|i| u128::from(i.base) > top)
        {
            report.push(past(format!("`{name}` is at {base:#X}")).at(place.span()));
        }
    }

    claims.retain(|claim| !claim.register.alternate);
    claims.sort_by_key(|claim| claim.first);
    let mut furthest: Option<&Claim<'_>> = None;
    for claim in &claims {
        if let Some(other) = furthest.filter(|other| other.last >= claim.first) {
            let message = format!(
                "{} and {} are both at {:#X}",
                claim.name(),
                other.name(),
                claim.first
            );
            let error = Diagnostic::error(message)
                .at(claim.span())
                .label(other.span(), "the other");
            report.push(error.help("if both are meant, mark one `alternate: true`"));
        }
        if furthest.is_none_or(|other| claim.last > other.last) {
            furthest = Some(claim);
        }
    }
}

fn claims<'a>(device: &'a Device, block: &'a Block) -> impl Iterator<Item = Claim<'a>> {
    block.instances.iter().flat_map(move |instance| {
        block.registers.iter().map(move |register| {
            let first = u128::from(instance.base) + u128::from(register.offset);
            let last = first + u128::from(device.addresses_taken(register)) - 1;
            Claim {
                first,
                last,
                instance,
                register,
            }
        })
    })
}
