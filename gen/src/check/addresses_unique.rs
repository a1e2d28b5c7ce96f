//! Every address fits the bus, and on each page belongs to one item, but for alternates.

use std::collections::HashMap;

use crate::{
    Diagnostic, Report,
    model::{Block, Device, Instance, ones},
    report::{Place, Span},
};

/// The addresses of a register or port, within its page.
struct Claim<'a> {
    first: u128,
    last: u128,
    instance: &'a Instance,
    name: &'a str,
    place: &'a Place,
    is_alternate: bool,
}

impl Claim<'_> {
    fn name(&self) -> String {
        format!("`{}.{}`", self.instance.name, self.name)
    }

    fn span(&self) -> Option<Span> {
        self.place.value("address").or(self.place.of("offset"))
    }
}

pub(super) fn check(device: &Device, report: &mut Report) {
    let mut claims: Vec<_> = device
        .blocks
        .iter()
        .flat_map(|block| claims(device, block))
        .collect();
    let top = u128::from(ones(device.address_bits));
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
        for instance in &block.instances {
            let (name, base) = (&instance.name, device.base_in_page(instance));
            if u128::from(base) > top {
                report.push(past(format!("`{name}` is at {base:#X}")).at(instance.place.span()));
            }
        }
    }

    claims.retain(|claim| !claim.is_alternate);
    claims.sort_by_key(|claim| claim.first);
    check_overlaps(&claims, report);
}

fn check_overlaps(claims: &[Claim<'_>], report: &mut Report) {
    // The claims that reach furthest: of each page, of those on every page, and of all.
    let mut by_page = HashMap::<Option<u64>, &Claim<'_>>::new();
    let mut of_all: Option<&Claim<'_>> = None;
    for claim in claims {
        let page = claim.instance.page;
        let rivals = match page {
            Some(_) => [page, None].map(|page| by_page.get(&page).copied()),
            None => [of_all, None],
        };
        if let Some(other) = rivals
            .into_iter()
            .flatten()
            .find(|other| other.last >= claim.first)
        {
            let message = format!(
                "{} and {} are both at {:#X}",
                claim.name(),
                other.name(),
                claim.first
            );
            let help = match page == other.instance.page {
                true => "if both are meant, mark one `alternate: true`",
                false => "a block without `page` is on every page",
            };
            let error = Diagnostic::error(message).at(claim.span());
            report.push(error.label(other.span(), "the other").help(help));
        }
        for furthest in [
            by_page.entry(page).or_insert(claim),
            of_all.get_or_insert(claim),
        ] {
            if claim.last > furthest.last {
                *furthest = claim;
            }
        }
    }
}

fn claims<'a>(device: &'a Device, block: &'a Block) -> impl Iterator<Item = Claim<'a>> {
    block.instances.iter().flat_map(move |instance| {
        let claim = move |name: &'a str, place, is_alternate, offset: u64, count: u64| {
            let first = u128::from(device.base_in_page(instance)) + u128::from(offset);
            Claim {
                first,
                last: first + u128::from(count) - 1,
                instance,
                name,
                place,
                is_alternate,
            }
        };
        let registers = block.registers.iter().map(move |it| {
            claim(
                &it.name,
                &it.place,
                it.alternate,
                it.offset,
                device.addresses_taken(it),
            )
        });
        let ports = block.ports.iter();
        registers.chain(
            ports.filter_map(move |it| {
                Some(claim(&it.name, &it.place, it.alternate, it.offset()?, 1))
            }),
        )
    })
}
