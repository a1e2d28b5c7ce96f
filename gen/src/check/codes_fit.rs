//! Fixed values, ranges and defaults fit their bits.

use std::ops::RangeInclusive;

use super::Number;
use crate::{
    Diagnostic, Report,
    model::{Device, Field, Role, ones},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for field in super::registers(device).flat_map(|register| &register.fields) {
        check_fixed(field, report);
        check_default(field, report);
    }
    for number in super::numbers(device) {
        check_range(&number, report);
    }
}

fn show(codes: &RangeInclusive<i128>) -> String {
    format!("{}..{}", codes.start(), codes.end())
}

fn check_fixed(field: &Field, report: &mut Report) {
    let Role::Fixed(value) = field.role else {
        return;
    };
    if value > ones(field.bits.width()) {
        let message = format!(
            "the fixed value {value:#X} does not fit {}",
            super::bit_list(field.bits.mask())
        );
        let help = "give the value of the span alone, not shifted into place";
        report.push(
            Diagnostic::error(message)
                .at(field.place.of("fixed"))
                .help(help),
        );
    }
}

fn check_default(field: &Field, report: &mut Report) {
    let capacity = field.meaning.capacity(field.bits.width());
    let allowed = field.meaning.range.as_ref().unwrap_or(&capacity);
    if let Some(code) = field.default.filter(|code| !allowed.contains(code)) {
        let message = format!(
            "the default {code} of `{}` is outside {}",
            field.name,
            show(allowed)
        );
        report.push(Diagnostic::error(message).at(field.place.of("default")));
    }
}

fn check_range(number: &Number<'_>, report: &mut Report) {
    let Some(range) = &number.meaning.range else {
        return;
    };
    let capacity = number.meaning.capacity(number.width);
    if range.is_empty() || !capacity.contains(range.start()) || !capacity.contains(range.end()) {
        let (range, name, capacity) = (show(range), number.name, show(&capacity));
        let message = format!("the range {range} does not fit `{name}`, which holds {capacity}");
        report.push(Diagnostic::error(message).at(number.place.of("range")));
    }
}
