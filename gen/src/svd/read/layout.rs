//! Makes what an SVD lists meet the model's rules: each bit and each address has one owner.

use std::{cmp::Reverse, collections::BTreeMap};

use crate::{
    model::{Access, BitRange, Device, Field, Register, Role, ones},
    report::{Diagnostic, Place},
};

/// In SVD a field's access overrides its register's; in the model it can only narrow it.
pub fn widen_access(register: &mut Register) {
    if register
        .fields
        .iter()
        .any(|field| field.access != register.access)
    {
        register.access = Access::ReadWrite;
    }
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
pub fn share_addresses(device: &mut Device, findings: &mut Vec<Diagnostic>) {
    let mut owners: BTreeMap<u64, (u64, &Register)> = BTreeMap::new();
    let mut alternates = Vec::new();
    for (block_index, block) in device.blocks.iter().enumerate() {
        for (index, register) in block
            .registers
            .iter()
            .enumerate()
            .filter(|(_, register)| !register.alternate)
        {
            for instance in &block.instances {
                let first = instance.base + register.offset;
                let last = first.saturating_add(device.addresses_taken(register) - 1);
                let below = owners.range(..=last).next_back().map(|(_, owner)| *owner);
                let Some((_, owner)) = below.filter(|&(end, _)| end >= first) else {
                    owners.insert(first, (last, register));
                    continue;
                };
                findings.extend(undeclared_overlap(register, owner, first));
                alternates.push((block_index, index));
            }
        }
    }
    for (block, register) in alternates {
        device.blocks[block].registers[register].alternate = true;
    }
}

/// A read-only and a write-only register at one address are usual, and need no warning.
fn undeclared_overlap(register: &Register, owner: &Register, address: u64) -> Option<Diagnostic> {
    let accesses = [register.access, owner.access];
    let is_pair = accesses.contains(&Access::ReadOnly) && accesses.contains(&Access::WriteOnly);
    let message = format!(
        "`{}` overlaps `{}` at {address:#X}, and is kept as a second view of that address",
        register.name, owner.name
    );
    (!is_pair).then(|| {
        Diagnostic::warning(message)
            .at(register.place.span())
            .label(owner.place.span(), "the other register")
    })
}
