//! The instructions of a typed `modify` of each of the PAC's fields, and of the same masks written out.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Context, Result, ensure};
use regmap_gen::{
    model::{Access, Device, Field, PlacedRegister, Role, ones},
    names::{camel, setter, snake},
};

use super::workshop::Workshop;
use crate::{process::finish, regen};

/// One field's counts.
pub struct Count {
    pub field: String,
    pub typed: usize,
    /// With `(old & keep) | set | ((value << lsb) & mask)`.
    pub masks: usize,
    /// Without `& mask`, so that too large a value would spoil other bits.
    pub unguarded: usize,
}

/// A function's further parameter, if any, and its body.
type Function = (String, String);

pub fn count(workshop: &Workshop, root: &Path) -> Result<Vec<Count>> {
    let device = regen::load(Path::new("regmap"))?;
    let (mut names, mut typed, mut masks, mut unguarded) = (vec![], vec![], vec![], vec![]);
    for placed in device.placed_registers() {
        let fields = placed.register.named_fields();
        let can_modify = placed.register.access == Access::ReadWrite;
        for field in fields.filter(|field| can_modify && field.access.is_writable()) {
            let value = Value::of(&device, field);
            names.push(format!("{}.{}", placed.path(), field.name));
            typed.push(typed_modify(placed, field, &value));
            masks.push(masked_modify(placed, field, &value, true));
            // A negative number needs its mask in any case.
            unguarded.push(masked_modify(placed, field, &value, field.meaning.signed));
        }
    }
    // A crate each, or the compiler would merge the functions that it finds equal.
    let typed = compile(workshop, root, "typed", &typed)?;
    let masks = compile(workshop, root, "masks", &masks)?;
    let unguarded = compile(workshop, root, "unguarded", &unguarded)?;
    let counts = names.into_iter().enumerate().map(|(index, field)| Count {
        field,
        typed: typed[index],
        masks: masks[index],
        unguarded: unguarded[index],
    });
    Ok(counts.collect())
}

/// What a field is set to.
enum Value {
    /// A parameter of this type.
    Variable(String),
    /// An enum's last variant, and its code.
    Variant(String, u64),
}

impl Value {
    fn of(device: &Device, field: &Field) -> Self {
        let (width, meaning) = (field.bits.width(), &field.meaning);
        let table = device
            .enums()
            .find(|table| Some(&table.name) == meaning.enumeration.as_ref());
        if let Some((table, last)) = table.and_then(|table| Some((table, table.values.last()?))) {
            let path = format!("enums::{}::{}", camel(&table.name), camel(&last.name));
            return Self::Variant(path, last.code);
        }
        Self::Variable(match &meaning.range {
            Some(range) if *range != meaning.capacity(width) => {
                format!("Ranged<{}, {}>", range.start(), range.end())
            }
            _ if meaning.signed => format!("i{width}"),
            _ if width == 1 => "bool".into(),
            _ => format!("u{width}"),
        })
    }
}

fn typed_modify(placed: PlacedRegister<'_>, field: &Field, value: &Value) -> Function {
    let (parameter, value) = match value {
        Value::Variable(kind) => (format!("value: {kind}"), "value"),
        Value::Variant(path, _) => (String::new(), path.as_str()),
    };
    let body = format!(
        "Ad9364::new(bus).{}().{}().modify(|r| r.{}({value}))",
        snake(&placed.instance.name),
        snake(&placed.register.name),
        setter(&field.name),
    );
    (parameter, body)
}

fn masked_modify(
    placed: PlacedRegister<'_>,
    field: &Field,
    value: &Value,
    guard: bool,
) -> Function {
    let (parameter, value) = match value {
        Value::Variable(kind) if kind == "bool" => ("value: bool", "u8::from(value)".into()),
        Value::Variable(_) => ("value: u8", "value".into()),
        Value::Variant(_, code) => ("", format!("{code}_u8")),
    };
    let (address, lsb) = (placed.address(), field.bits.lsb);
    let (keep, set) = other_bits(placed, field);
    let mask = if guard { field.bits.mask() } else { 0xFF };
    let body = format!(
        "let mut data = [0]; bus.read({address}, &mut data)?; \
         bus.write({address}, &[(data[0] & {keep}) | {set} | (({value} << {lsb}) & {mask})])"
    );
    (parameter.into(), body)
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
fn compile(
    workshop: &Workshop,
    root: &Path,
    name: &str,
    functions: &[Function],
) -> Result<Vec<usize>> {
    let package = workshop.clear(name)?;
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\nad9364-pac.path = {:?}\n",
        root.join("pac")
    );
    fs::write(package.join("Cargo.toml"), manifest)?;
    let mut code =
        "#![no_std]\n#![allow(unused)]\nuse ad9364_pac::{Ad9364, Bus, enums, prelude::*};\n"
            .to_owned();
    for (index, (parameter, body)) in functions.iter().enumerate() {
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
    let counts = instructions(&fs::read_to_string(listing)?)?;
    ensure!(
        counts.len() == functions.len(),
        "the listing of `{name}` lacks some functions"
    );
    Ok(counts.into_values().collect())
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
