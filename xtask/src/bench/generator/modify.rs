//! The instructions of a typed `modify` of each of the PAC's fields, and of the same masks written out.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Context, Result, ensure};
use regmap_gen::{
    model::{Access, Device, Field, PlacedRegister, Role, ones},
    names::{camel, setter, snake},
};

use super::workshop::Workshop;
use crate::{bench::finish, regen};

/// One field's counts.
pub struct Count {
    pub field: String,
    pub typed: usize,
    pub masks: usize,
}

/// The two ways to set one field: a function's further parameter, if any, and its body.
struct Case {
    field: String,
    typed: (String, String),
    masks: (String, String),
}

pub fn count(workshop: &Workshop, root: &Path) -> Result<Vec<Count>> {
    let device = regen::load(Path::new("regmap"))?;
    let mut cases = Vec::new();
    for placed in device.placed_registers() {
        if placed.register.access == Access::ReadWrite {
            let fields = placed.register.named_fields();
            let fields = fields.filter(|field| field.access.is_writable());
            cases.extend(fields.map(|field| case(&device, placed, field)));
        }
    }
    // Two crates, or the compiler would merge the functions that it finds equal.
    let typed = compile(
        workshop,
        root,
        "typed",
        cases.iter().map(|case| &case.typed),
    )?;
    let masks = compile(
        workshop,
        root,
        "masks",
        cases.iter().map(|case| &case.masks),
    )?;
    let counts = cases
        .into_iter()
        .enumerate()
        .map(|(index, Case { field, .. })| {
            let find = |counts: &BTreeMap<usize, usize>| {
                counts
                    .get(&index)
                    .copied()
                    .with_context(|| format!("no assembly for {field}"))
            };
            Ok(Count {
                typed: find(&typed)?,
                masks: find(&masks)?,
                field,
            })
        });
    counts.collect()
}

/// A flag or number comes as a parameter; an enum is its last variant.
fn case(device: &Device, placed: PlacedRegister<'_>, field: &Field) -> Case {
    let (width, meaning) = (field.bits.width(), &field.meaning);
    let table = device
        .enums()
        .find(|table| Some(&table.name) == meaning.enumeration.as_ref());
    let (parameters, typed_value, bits) =
        match table.and_then(|table| Some((table, table.values.last()?))) {
            Some((table, value)) => (
                [String::new(), String::new()],
                format!("enums::{}::{}", camel(&table.name), camel(&value.name)),
                format!("{}_u8", value.code),
            ),
            None => {
                let integer = format!("{}{width}", if meaning.signed { 'i' } else { 'u' });
                let typed = match meaning
                    .range
                    .as_ref()
                    .filter(|range| **range != meaning.capacity(width))
                {
                    Some(range) => format!("Ranged<{}, {}>", range.start(), range.end()),
                    None if integer == "u1" => "bool".into(),
                    None => integer,
                };
                let bits = match meaning.signed {
                    true => format!("(value & {})", ones(width)),
                    false => "value".into(),
                };
                (
                    [format!("value: {typed}"), "value: u8".into()],
                    "value".into(),
                    bits,
                )
            }
        };
    let [typed_parameter, masks_parameter] = parameters;
    let typed = format!(
        "Ad9364::new(bus).{}().{}().modify(|r| r.{}({typed_value}))",
        snake(&placed.instance.name),
        snake(&placed.register.name),
        setter(&field.name),
    );
    let (address, lsb) = (placed.address(), field.bits.lsb);
    let (keep, set) = other_bits(placed, field);
    let masks = format!(
        "let mut data = [0]; bus.read({address}, &mut data)?; \
         bus.write({address}, &[(data[0] & {keep}) | {set} | ({bits} << {lsb})])"
    );
    Case {
        field: format!("{}.{}", placed.path(), field.name),
        typed: (typed_parameter, typed),
        masks: (masks_parameter, masks),
    }
}

/// The bits that a careful programmer keeps, and those set: must-be bits right and strobes idle.
fn other_bits(placed: PlacedRegister<'_>, field: &Field) -> (u64, u64) {
    let (mut keep, mut set) = (ones(placed.register.bits) & !field.bits.mask(), 0);
    for other in placed
        .register
        .fields
        .iter()
        .filter(|other| other.bits != field.bits)
    {
        let value = match (other.role, other.idle_bit()) {
            (Role::Fixed(value), _) => value,
            (_, Some(idle)) => ones(other.bits.width()) * u64::from(idle),
            _ if other.access == Access::WriteOnly => other.bits.extract(placed.reset.value),
            _ => continue,
        };
        keep &= !other.bits.mask();
        set |= other.bits.place(value);
    }
    (keep, set)
}

/// Builds the functions for release, on a bus that the compiler cannot see into.
fn compile<'a>(
    workshop: &Workshop,
    root: &Path,
    name: &str,
    functions: impl Iterator<Item = &'a (String, String)>,
) -> Result<BTreeMap<usize, usize>> {
    let package = workshop.clear(name)?;
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\nad9364-pac.path = {:?}\n",
        root.join("pac")
    );
    fs::write(package.join("Cargo.toml"), manifest)?;
    let mut code =
        "#![no_std]\n#![allow(unused)]\nuse ad9364_pac::{Ad9364, Bus, enums, prelude::*};\n"
            .to_owned();
    for (index, (parameter, body)) in functions.enumerate() {
        code += &format!(
            "#[inline(never)]\npub fn case_{index}_(bus: &mut dyn Bus<Error = ()>, {parameter}) -> Result<(), ()> {{ {body} }}\n"
        );
    }
    fs::write(package.join("src/lib.rs"), code)?;
    let listing = package.join("listing.s");
    let mut build = workshop.cargo(
        name,
        &format!("rustc --release --package {name} -- -Ccodegen-units=1"),
    );
    finish(build.arg(format!("--emit=asm={}", listing.display())))?;
    instructions(&fs::read_to_string(listing)?)
}

/// How many instructions each `case_N_` has in an assembly listing.
fn instructions(listing: &str) -> Result<BTreeMap<usize, usize>> {
    let mut counts = BTreeMap::new();
    let mut current = None;
    for line in listing.lines() {
        let is_instruction = line
            .strip_prefix('\t')
            .is_some_and(|text| text.starts_with(char::is_alphabetic));
        if is_instruction {
            // Work moved into another function would go uncounted.
            let index = current.context("the listing has code outside the measured functions")?;
            *counts.entry(index).or_default() += 1;
        } else if line.starts_with('_') && line.ends_with(':') {
            current = line
                .split_once("case_")
                .and_then(|(_, rest)| rest.split('_').next()?.parse().ok());
            ensure!(
                current.is_none_or(|index| !counts.contains_key(&index)),
                "{line} was not inlined"
            );
        }
    }
    Ok(counts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directives_and_labels_are_not_instructions() {
        let listing = "\t.text\n_ZN1a7case_7_17hE:\n\t.cfi_startproc\n\tpushq\t%rbx\n.LBB0_2:\n\tretq\n_ZN1a8case_12_17hE:\n\tretq\n";
        assert_eq!(instructions(listing).unwrap(), [(7, 2), (12, 1)].into());
    }

    #[test]
    fn a_function_that_was_not_inlined_is_an_error() {
        assert!(instructions("_ZN3pac6modify17hE:\n\tretq\n").is_err());
        assert!(
            instructions("_ZN1a7case_7_17hE:\n\tretq\n_ZN1a7case_7_7closure17hE:\n\tretq\n")
                .is_err()
        );
    }
}
