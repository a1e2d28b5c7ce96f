//! A field's access and side effects agree with each other and with its register.

use crate::{
    Diagnostic, Report,
    model::{Device, Field, Register},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for register in super::registers(device) {
        for field in register.named_fields() {
            check_field(register, field, report);
        }
    }
}

fn check_field(register: &Register, field: &Field, report: &mut Report) {
    let name = &field.name;
    let lost = [
        (
            field.access.is_writable() && !register.access.is_writable(),
            "written",
        ),
        (
            field.access.is_readable() && !register.access.is_readable(),
            "read",
        ),
    ];
    for (_, verb) in lost.into_iter().filter(|&(lost, _)| lost) {
        let access = register.access.keyword();
        let message = format!(
            "`{name}` cannot be {verb}, since `{}` is `{access}`",
            register.name
        );
        report.push(Diagnostic::warning(message).at(field.place.of("access")));
    }
    if field.default.is_some() && field.idle_bit().is_some() {
        let message =
            format!("`{name}` acts when written, so a `default` would fire on every write");
        report.push(Diagnostic::error(message).at(field.place.of("default")));
    }
}
