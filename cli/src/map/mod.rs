//! The PAC's metadata, put into words.

pub mod flag;
pub mod identity;
pub mod meaning;
pub mod search;
pub mod waits;

use std::ops::RangeInclusive;

use ad9364_pac::metadata::{self, FieldInfo, RegisterInfo, Role, WordInfo};

/// Some bits of one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits {
    pub address: u16,
    pub mask: u8,
}

/// The bits named `instance.register` or `instance.register.field`.
///
/// # Panics
/// When the map has no such name. Names come from this crate's code, never from a user.
pub fn bits(path: &str) -> Bits {
    let (register, field) = resolve(path);
    Bits {
        address: register.address,
        mask: field.map_or(u8::MAX, |field| field.mask()),
    }
}

/// The register and field of a path as [`bits`] takes it, and with the same panic.
pub fn resolve(path: &str) -> (&'static RegisterInfo, Option<&'static FieldInfo>) {
    let find = || {
        let mut names = path.split('.');
        let register = metadata::register_named(names.next()?, names.next()?)?;
        match names.next() {
            Some(field) => Some((register, Some(register.field(field)?))),
            None => Some((register, None)),
        }
    };
    find().unwrap_or_else(|| panic!("the register map has no `{path}`"))
}

pub fn name(register: &RegisterInfo) -> String {
    format!("{}.{}", register.instance, register.name)
}

pub fn word_name(word: &WordInfo) -> String {
    format!("{}.{}", word.instance, word.name)
}

/// `0x0FA gain.config1`.
pub fn label(address: u16) -> String {
    let name = metadata::register_at(address).map_or("(not in the map)".into(), name);
    format!("0x{address:03X} {name}")
}

/// `7` or `5:0`.
pub fn span(msb: u8, lsb: u8) -> String {
    if msb == lsb {
        msb.to_string()
    } else {
        format!("{msb}:{lsb}")
    }
}

pub fn field_span(field: &FieldInfo) -> String {
    span(field.msb(), field.lsb)
}

pub fn field_name(field: &FieldInfo) -> &'static str {
    match field.role {
        Role::Fixed(_) => "(fixed)",
        Role::Open => "(unused)",
        _ => field.name,
    }
}

/// Whether the name of a register or a field marks it as the AD9361's alone.
pub fn is_second_channel(name: &str) -> bool {
    let prefixes = ["rx2_", "tx2_", "channel2_"];
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

/// Must-be bits here that an AD9361 uses for its second channel, as the map's note says.
pub fn is_siblings(register: &RegisterInfo, field: &FieldInfo) -> bool {
    let note = field.about.erratum.or(register.about.erratum);
    note.is_some_and(|note| note.contains("AD9361's"))
}

/// The word that a field is a slice of.
pub fn word_of(address: u16, field: &FieldInfo) -> Option<&'static WordInfo> {
    metadata::WORDS.iter().find(|word| {
        let mut slices = word.slices.iter();
        slices.any(|slice| slice.address == address && slice.field == field.name)
    })
}

/// Rising addresses with their runs shortened: `0x075-0x076, 0x1E3`.
pub fn address_list(addresses: impl IntoIterator<Item = u16>) -> String {
    let mut runs: Vec<RangeInclusive<u16>> = Vec::new();
    for address in addresses {
        match runs.last_mut() {
            Some(run) if run.end() + 1 == address => *run = *run.start()..=address,
            _ => runs.push(address..=address),
        }
    }
    let text = |run: RangeInclusive<u16>| match run.into_inner() {
        (first, last) if first == last => format!("0x{first:03X}"),
        (first, last) => format!("0x{first:03X}-0x{last:03X}"),
    };
    runs.into_iter().map(text).collect::<Vec<_>>().join(", ")
}
