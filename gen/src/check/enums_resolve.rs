//! Every `enum` names an enum whose codes fit, and all users of an enum have one width.

use std::collections::HashMap;

use super::Number;
use crate::{
    Diagnostic, Report,
    model::{Device, Enum, ones},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    let enums = device.enums_by_name();
    let read_whole =
        !device.place.is_damaged() && device.blocks.iter().all(|block| !block.place.is_damaged());
    let mut first_users: HashMap<&str, Number<'_>> = HashMap::new();
    for user in super::numbers(device) {
        let Some(name) = user.meaning.enumeration.as_deref() else {
            continue;
        };
        let span = user.place.of("enum");
        if user.meaning.signed || user.meaning.range.is_some() {
            let message = format!(
                "`{}` has an enum, so it cannot have `signed` or `range`",
                user.name
            );
            report.push(Diagnostic::error(message).at(span));
        }
        match (enums.get(name), first_users.get(name)) {
            (None, _) if read_whole => {
                let error = Diagnostic::error(format!("the map has no enum `{name}`")).at(span);
                report.push(error.suggest(name, device.enums().map(|item| item.name.as_str())));
            }
            (Some(item), None) => {
                check_codes(item, &user, report);
                first_users.insert(name, user);
            }
            (Some(_), Some(first)) if first.width != user.width => {
                let message = format!(
                    "enum `{name}` is used at widths of {} and {} bits",
                    first.width, user.width
                );
                let error = Diagnostic::error(message)
                    .at(span)
                    .label(first.place.of("enum"), "the other use");
                report.push(error.help("declare one enum for each width"));
            }
            _ => {}
        }
    }
}

fn check_codes(item: &Enum, user: &Number<'_>, report: &mut Report) {
    for value in item
        .values
        .iter()
        .filter(|value| value.code | value.dont_care > ones(user.width))
    {
        let (code, name, width) = (value.code | value.dont_care, &value.name, user.width);
        let message = format!(
            "code {code} of `{name}` does not fit the {width}-bit `{}`",
            user.name
        );
        let error = Diagnostic::error(message).at(value.place.of("code"));
        report.push(error.label(user.place.of("enum"), "used here"));
    }
}
