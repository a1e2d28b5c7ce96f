//! No two values of an enum have one code, but for aliases, which must repeat one.

use std::collections::HashMap;

use crate::{
    Diagnostic, Report,
    model::{Device, EnumValue},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for item in device.enums() {
        let mut owners: HashMap<u64, &EnumValue> = HashMap::new();
        for value in &item.values {
            let (name, code, span) = (&value.name, value.code, value.place.of("code"));
            match (owners.get(&code), value.alias) {
                (None, false) => drop(owners.insert(code, value)),
                (Some(other), false) => {
                    let error = Diagnostic::error(format!(
                        "`{name}` and `{}` both have code {code}",
                        other.name
                    ));
                    let error = error.at(span).label(other.place.of("code"), "the other");
                    report.push(error.help("if both are meant, mark the later `alias: true`"));
                }
                (None, true) if !item.place.is_damaged() => {
                    let message =
                        format!("`{name}` is an alias, but no earlier value has code {code}");
                    report.push(Diagnostic::error(message).at(span));
                }
                (_, true) => {}
            }
        }
    }
}
