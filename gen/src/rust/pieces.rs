//! The files of the runtime: those of every crate, and those that it has only if its map needs them.

use crate::{model::Device, names};

macro_rules! code {
    ($name:literal) => {
        include_str!(concat!("../../runtime/", $name, ".rs"))
    };
}

/// Each file of every crate, by its place in the output, but for the runtime's `mod.rs`.
const ALWAYS: &[(&str, &str)] = &[
    ("metadata/builders.rs", code!("metadata_builders")),
    ("metadata/mod.rs", code!("metadata")),
    ("runtime/bits.rs", code!("bits")),
    ("runtime/bus.rs", code!("bus")),
    ("runtime/marker.rs", code!("marker")),
    ("runtime/number.rs", code!("number")),
    ("runtime/reg.rs", code!("reg")),
    ("runtime/register.rs", code!("register")),
    ("runtime/wire.rs", code!("wire")),
    ("runtime/word.rs", code!("word")),
    ("runtime/word_reg.rs", code!("word_reg")),
];

/// A module that not every crate has.
struct Piece {
    name: &'static str,
    code: &'static str,
    /// Its public items, which the root of the crate has too.
    exports: &'static [&'static str],
    /// Its items that only generated code uses.
    helpers: &'static [&'static str],
}

macro_rules! piece {
    ($name:literal $(, $export:ident)* $(; $($helper:ident),*)?) => {
        Piece {
            name: $name,
            code: code!($name),
            exports: &[$(stringify!($export)),*],
            helpers: &[$($(stringify!($helper)),*)?],
        }
    };
}

fn needed(device: &Device) -> Vec<Piece> {
    let has_groups = device.blocks.iter().any(|block| !block.groups.is_empty());
    let has_ports = device.ports().next().is_some();
    let has_opcodes = device.ports().any(|port| port.offset().is_none());
    let (has_link, has_i2c) = (device.needs_link(), device.i2c.is_some());
    let spi_has_instruction = device
        .spi
        .as_ref()
        .map(|spi| spi.instruction_bits.is_some());
    let pieces = [
        (has_arrays(device), piece!("index", Index)),
        (
            has_groups,
            piece!("group", Group, GroupReg; Source, put_register, put_share),
        ),
        (
            has_ports,
            piece!("target", AsyncOpcodeBus, AtAddress, Opcode, OpcodeBus),
        ),
        (
            device.ports().any(|port| port.fifo.is_none()),
            piece!("command", Command),
        ),
        (
            device.ports().any(|port| port.fifo.is_some()),
            piece!("fifo", AtMost, Fifo, FifoError, Unlimited),
        ),
        (has_link, piece!("link", Link, Shadows)),
        (has_link, piece!("pages")),
        (device.spi.is_some(), piece!("spi", Spi, SpiError)),
        (
            spi_has_instruction == Some(true),
            piece!("spi_instruction", Instruction),
        ),
        (spi_has_instruction == Some(false), piece!("spi_word")),
        (device.spi.is_some() && has_opcodes, piece!("spi_opcodes")),
        (has_i2c, piece!("i2c", I2c, I2cError)),
        (has_i2c && has_opcodes, piece!("i2c_opcodes")),
    ];
    let needed = pieces.into_iter().filter(|(is_needed, _)| *is_needed);
    needed.map(|(_, piece)| piece).collect()
}

pub(super) fn has_arrays(device: &Device) -> bool {
    device.registers().any(|register| {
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
    let mut files = Vec::from_iter(
        ALWAYS
            .iter()
            .map(|&(path, code)| (path.into(), code.into())),
    );
    let mut declarations = code!("mod").to_owned();
    for Piece {
        name,
        code,
        exports,
        helpers,
    } in needed(device)
    {
        files.push((format!("runtime/{name}.rs"), code.to_owned()));
        declarations += &format!("\nmod {name};\n");
        if !exports.is_empty() {
            declarations += &format!("pub use {name}::{{{}}};\n", exports.join(", "));
        }
        if !helpers.is_empty() {
            declarations += "#[allow(unused_imports, reason = \"a map may not need them all\")]\n";
            declarations += &format!("pub(super) use {name}::{{{}}};\n", helpers.join(", "));
        }
    }
    files.push(("runtime/mod.rs".into(), declarations));
    files
}
