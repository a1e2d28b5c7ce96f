//! Every key of the map format. The reader's complaints and the JSON Schema both come from here.

mod block;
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
