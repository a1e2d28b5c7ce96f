//! Every bit of a register belongs to exactly one field, but for alternates.

use super::bit_list;
use crate::{
    Diagnostic, Report,
    model::{Device, Field, Register, Role, ones},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for register in super::registers(device).filter(|register| !register.fields.is_empty()) {
        check_edges(register, report);
        check_overlaps(register, report);
        check_gaps(register, report);
    }
}

fn describe(field: &Field) -> String {
    match field.role {
        Role::Value => format!("`{}`", field.name),
        Role::Fixed(_) => "a fixed span".into(),
        Role::Open => "an open span".into(),
    }
}

fn check_edges(register: &Register, report: &mut Report) {
    for field in &register.fields {
        let message = if field.bits.msb < field.bits.lsb {
            format!("the bits of {} run from low to high", describe(field))
        } else if field.bits.msb >= register.bits {
            let (msb, bits, name) = (field.bits.msb, register.bits, &register.name);
            format!(
                "{} reaches bit {msb}, past the edge of the {bits}-bit `{name}`",
                describe(field)
            )
        } else {
            continue;
        };
        report.push(Diagnostic::error(message).at(field.place.of("bits")));
    }
}

fn check_overlaps(register: &Register, report: &mut Report) {
    let mut owners: Vec<&Field> = Vec::new();
    let mut owned = 0;
    for field in register.fields.iter().filter(|field| !field.alternate) {
        let mask = field.bits.mask();
        if let Some(other) = owners.iter().find(|other| other.bits.mask() & mask != 0) {
            let shared = bit_list(other.bits.mask() & mask);
            let (one, two) = (describe(field), describe(other));
            let error = Diagnostic::error(format!(
                "{one} and {two} overlap in {shared} of `{}`",
                register.name
            ));
            report.push(
                error
                    .at(field.place.of("bits"))
                    .label(other.place.of("bits"), "the other"),
            );
        }
        if mask & !owned != 0 {
            owned |= mask;
            owners.push(field);
        }
    }
}

fn check_gaps(register: &Register, report: &mut Report) {
    let gaps = ones(register.bits) & !register.mask_of(|_| true);
    if gaps != 0 && !register.place.is_damaged() {
        let error = Diagnostic::error(format!(
            "no field has {} of `{}`",
            bit_list(gaps),
            register.name
        ));
        report.push(
            error.at(register.place.span()).help(
                "list unused bits with `open: true`, or give the device `unlisted_bits: open`",
            ),
        );
    }
}
