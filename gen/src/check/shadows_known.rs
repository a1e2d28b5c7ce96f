//! A shadow belongs to one write-only register, and has a value to start from.

use std::collections::HashMap;

use crate::{
    Diagnostic, Report,
    model::{Access, Device, masks},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for register in super::registers(device).filter(|it| it.shadow && !it.place.is_damaged()) {
        let name = &register.name;
        let error = if register.access != Access::WriteOnly {
            Diagnostic::error(format!("`{name}` can be read, so it needs no `shadow`"))
                .help("if it cannot, give it `access: wo`")
        } else if !masks::has_known_default(register) {
            Diagnostic::error(format!("the shadow of `{name}` has no value to start from"))
                .help("give the register a `reset`, or each of its fields a `default`")
        } else {
            continue;
        };
        report.push(error.at(register.place.of("shadow")));
    }
    let mut owners = HashMap::new();
    for placed in device.placed_registers().filter(|it| it.register.shadow) {
        let other = owners.insert(placed.address(), placed);
        if let Some(other) = other.filter(|it| it.register.alternate || placed.register.alternate) {
            let message = format!(
                "`{}` and `{}` have one address, so only one can have a `shadow`",
                placed.path(),
                other.path()
            );
            let error = Diagnostic::error(message).at(placed.register.place.of("shadow"));
            report.push(error.help("give the other `shadow: false`"));
        }
    }
}
