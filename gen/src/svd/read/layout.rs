//! Makes what an SVD lists meet the model's rules: each bit and each address has one owner.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashSet},
};

use crate::{
    model::{Access, BitRange, Device, Field, PlacedRegister, Register, Role, ones},
    report::{Diagnostic, Place},
};

/// In SVD a field's access overrides its register's; in the model it can only narrow it.
/// A register that states none has the access that all its fields have.
pub fn settle_access(register: &mut Register, is_stated: bool) {
    let of_fields = register.fields.iter().map(|field| field.access);
    let all = of_fields.chain(is_stated.then_some(register.access));
    let widest = all.reduce(|a, b| if a == b { a } else { Access::ReadWrite });
    register.access = widest.unwrap_or(register.access);
}

/// Marks overlapping fields as alternates, fills the gaps with open bits, and sorts.
pub fn arrange_fields(register: &mut Register, findings: &mut Vec<Diagnostic>) {
    if register.fields.is_empty() {
        return;
    }
    let mut owners: Vec<(u64, Place)> = Vec::new();
    for field in register.fields.iter_mut().filter(|field| !field.alternate) {
        let Some((_, owner)) = owners
            .iter()
            .find(|(mask, _)| mask & field.bits.mask() != 0)
        else {
            owners.push((field.bits.mask(), field.place.clone()));
            continue;
        };
        let warning = Diagnostic::warning(format!(
            "`{}` overlaps another field, and is kept as a second view of its bits",
            field.name
        ));
        findings.push(
            warning
                .at(field.place.span())
                .label(owner.span(), "the other field"),
        );
        field.alternate = true;
    }
    let gaps = ones(register.bits) & !register.mask_of(|_| true);
    let open = |bits| Field {
        bits,
        role: Role::Open,
        access: register.access,
        place: register.place.clone(),
        ..Field::default()
    };
    let open: Vec<_> = BitRange::runs(gaps).map(open).collect();
    register.fields.extend(open);
    register.fields.sort_by_key(|field| Reverse(field.bits.msb));
}

/// Marks as an alternate each register whose addresses an earlier one has.
///
/// `declared` names the peripherals that say that they lie over another.
pub fn share_addresses(
    device: &mut Device,
    declared: &HashSet<&str>,
    findings: &mut Vec<Diagnostic>,
) {
    let mut owners: BTreeMap<u64, (u64, PlacedRegister)> = BTreeMap::new();
    let (mut alternates, mut known_pairs) = (Vec::new(), HashSet::new());
    for (block_index, block) in device.blocks.iter().enumerate() {
        let instances =
            (0..block.instances.len()).flat_map(|index| block.placed_registers(index).enumerate());
        for (index, placed) in instances.filter(|(_, placed)| !placed.register.alternate) {
            let first = placed.address();
            let last = first.saturating_add(device.addresses_taken(placed.register) - 1);
            let below = owners.range(..=last).next_back().map(|(_, owner)| *owner);
            let Some((_, owner)) = below.filter(|&(end, _)| end >= first) else {
                owners.insert(first, (last, placed));
                continue;
            };
            alternates.push((block_index, index));
            let pair = [placed, owner].map(|each| each.instance.name.as_str());
            // Two peripherals that share many addresses get one warning.
            if pair[0] == pair[1]
                || (!pair.iter().any(|name| declared.contains(name)) && known_pairs.insert(pair))
            {
                findings.extend(undeclared_overlap(placed, owner));
            }
        }
    }
    for (block, register) in alternates {
        device.blocks[block].registers[register].alternate = true;
    }
}

/// A read-only and a write-only register at one address are usual, and need no warning.
fn undeclared_overlap(placed: PlacedRegister, owner: PlacedRegister) -> Option<Diagnostic> {
    let accesses = [placed.register.access, owner.register.access];
    let is_pair = accesses.contains(&Access::ReadOnly) && accesses.contains(&Access::WriteOnly);
    let message = format!(
        "`{}` overlaps `{}` at {:#X}, and is kept as a second view of that address",
        placed.path(),
        owner.path(),
        placed.address()
    );
    (!is_pair).then(|| {
        Diagnostic::warning(message)
            .at(placed.register.place.span())
            .label(owner.register.place.span(), "the other register")
    })
}
