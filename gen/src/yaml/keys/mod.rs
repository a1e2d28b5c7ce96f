//! Every key of the map format. The reader's complaints and the JSON Schema both come from here.

// A key a line, so that they read as tables.
#[rustfmt::skip]
mod block;
#[rustfmt::skip]
mod device;
mod table;

pub(super) use block::*;
pub(super) use device::*;
pub(super) use table::{Shape, Table};

/// What has a key of that name, among the mappings that hold others.
pub(super) fn owner(key: &str) -> Option<&'static str> {
    let mut tables = [&BLOCK, &DEVICE, &REGISTER].into_iter();
    let table = tables.find(|table| table.keys().any(|known| known.name == key))?;
    Some(table.noun)
}

/// How to say what a key that this mapping lacks was likely meant to.
pub(super) fn advice(table: &Table, key: &str) -> Option<&'static str> {
    match (table.noun, key) {
        ("command", "data" | "value") => Some(
            "a command has no data: list a register with `access: wo`, `reset: 0` and one `fixed` field",
        ),
        _ => None,
    }
}

/// A table's noun, as one of its kind.
pub(super) fn with_article(noun: &str) -> String {
    match noun {
        "pages" => noun.to_owned(),
        "enum" | "origin" | "spi" | "i2c" => format!("an {noun}"),
        _ => format!("a {noun}"),
    }
}
