//! A field's enum as svd2rust's tables: one, or one for its reader and one for its writer.

use std::collections::HashSet;

use svd_rs::{self as svd, SvdError, ValidateLevel};
use svd2rust::Config;

use super::identifiers::{ENUM, Scope, VALUE, WRITE_ENUM};
use crate::{
    Report,
    model::{Access, Enum, EnumValue, Field},
    rust::markdown::escape,
};

/// A lone table serves both, whatever its usage. `scope` is that of the field's register.
pub fn tables(
    field: &Field,
    listed: &Enum,
    scope: &mut Scope,
    config: &Config,
    report: &mut Report,
) -> Result<Vec<svd::EnumeratedValues>, SvdError> {
    // svd2rust overflows on a wider enum.
    if field.bits.width() > 32 || listed.values.is_empty() {
        return Ok(Vec::new());
    }
    let side = |side| listed.side(side).collect::<Vec<_>>();
    let (read, written) = (side(Access::ReadOnly), side(Access::WriteOnly));
    let sides = match field.access {
        Access::ReadWrite if listed.has_sides() => vec![
            (Some(svd::Usage::Read), read),
            (Some(svd::Usage::Write), written),
        ],
        Access::ReadOnly if !read.is_empty() => vec![(None, read)],
        Access::WriteOnly if !written.is_empty() => vec![(None, written)],
        _ => vec![(None, listed.values.iter().collect())],
    };
    let name = scope.claim(&ENUM, &field.name);
    let mut tables = Vec::new();
    for (usage, values) in sides.into_iter().filter(|(_, values)| !values.is_empty()) {
        let name = match usage {
            Some(svd::Usage::Write) if !tables.is_empty() => scope.claim(&WRITE_ENUM, &name),
            _ => name.clone(),
        };
        let table = svd::EnumeratedValues::builder()
            .name(Some(name))
            .usage(usage)
            .values(rows(listed, values, config, report)?);
        tables.push(table.build(ValidateLevel::Disabled)?);
    }
    Ok(tables)
}

fn rows(
    listed: &Enum,
    mut values: Vec<&EnumValue>,
    config: &Config,
    report: &mut Report,
) -> Result<Vec<svd::EnumeratedValue>, SvdError> {
    // svd2rust has no aliases.
    let mut codes = HashSet::new();
    values.retain(|value| codes.insert(value.code));
    // It writes a default as the lowest free code, and knows of no ignored bits.
    let is_exact = values.iter().all(|value| value.dont_care == 0);
    let default = values.iter().find(|value| value.others).map(|v| v.code);
    let default = default.filter(|&code| is_exact && (0..code).all(|low| codes.contains(&low)));

    let mut names = Scope::new(config);
    let row = |value: &&EnumValue| {
        let name = names.claim_or_warn(&VALUE, name(listed, value), &value.place, report);
        let builder = svd::EnumeratedValue::builder()
            .name(name)
            .description(Some(escape(&value.doc)).filter(|doc| !doc.is_empty()));
        match default == Some(value.code) {
            true => builder.is_default(Some(true)),
            false => builder.value(Some(value.code)),
        }
        .build(ValidateLevel::Disabled)
    };
    values.iter().map(row).collect()
}

/// A name with one code for reading and another for writing needs its `_2` only in one enum.
fn name<'a>(listed: &Enum, value: &'a EnumValue) -> &'a str {
    let is_of_other_side = |plain: &&str| {
        let is_namesake = |other: &EnumValue| other.name == *plain;
        value.access != Access::ReadWrite
            && listed.values.iter().any(is_namesake)
            && !listed.side(value.access).any(is_namesake)
    };
    let plain = value.name.strip_suffix("_2").filter(is_of_other_side);
    plain.unwrap_or(&value.name)
}
