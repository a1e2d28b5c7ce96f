//! The parts of the runtime that a crate has only if its map needs them.

use super::runtime;
use crate::{model::Device, names};

/// A module of the runtime.
struct Piece {
    name: &'static str,
    code: &'static str,
    /// Its public items, which the root of the crate has too.
    exports: &'static [&'static str],
}

macro_rules! piece {
    ($name:literal $(, $export:ident)*) => {
        Piece {
            name: $name,
            code: include_str!(concat!("../../runtime/", $name, ".rs")),
            exports: &[$(stringify!($export)),*],
        }
    };
}

fn needed(device: &Device) -> Vec<Piece> {
    let pieces = [(has_arrays(device), piece!("index", Index))];
    let needed = pieces.into_iter().filter(|(is_needed, _)| *is_needed);
    needed.map(|(_, piece)| piece).collect()
}

pub(super) fn has_arrays(device: &Device) -> bool {
    let mut registers = device.blocks.iter().flat_map(|block| &block.registers);
    registers.any(|register| {
        register.element.is_some() || register.fields.iter().any(|field| field.element.is_some())
    })
}

/// What the root re-exports from the pieces. A device called `index` keeps its name.
pub(super) fn exports(device: &Device) -> impl Iterator<Item = &'static str> {
    let chip = names::camel(&device.name);
    let all = needed(device).into_iter().flat_map(|piece| piece.exports);
    all.copied().filter(move |name| *name != chip)
}

/// The place and text of each file of this device's runtime that is copied rather than generated.
pub(super) fn files(device: &Device) -> Vec<(String, String)> {
    let (mut files, mut declarations) = (Vec::new(), String::new());
    for Piece {
        name,
        code,
        exports,
    } in needed(device)
    {
        files.push((format!("runtime/{name}.rs"), code.to_owned()));
        declarations += &format!("\nmod {name};\n");
        if !exports.is_empty() {
            declarations += &format!("pub use {name}::{{{}}};\n", exports.join(", "));
        }
    }
    for &(path, code) in runtime::FILES {
        let tail = if path == "runtime/mod.rs" {
            &*declarations
        } else {
            ""
        };
        files.push((path.to_owned(), format!("{code}{tail}")));
    }
    files
}
