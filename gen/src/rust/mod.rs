//! Writes a checked map as a Rust crate, or as a module of one.

mod array;
mod block;
mod context;
mod defmt;
mod docs;
mod enums;
mod facts;
mod format;
pub(crate) mod manifest;
pub(crate) mod markdown;
pub(crate) mod masks;
mod metadata;
mod number;
mod parts;
mod pieces;
mod register;
mod root;
mod runtime;
mod tokens;
pub(crate) mod types;
mod word;

use std::collections::HashMap;

pub(crate) use root::ROOT_TYPES;

use crate::{
    Checked,
    model::Device,
    output::{self, File},
};

/// What to generate.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) command: String,
    crate_name: Option<String>,
    pub(crate) as_module: bool,
    has_defmt: bool,
}

impl Options {
    /// A whole crate, whose files name `command` as the way to generate them again.
    pub fn new(command: impl Into<String>) -> Self {
        Self {
            command: command.into(),
            crate_name: None,
            as_module: false,
            has_defmt: true,
        }
    }

    /// Names the crate, which is otherwise the device's name with `-pac`.
    ///
    /// Whatever Cargo would refuse in a name becomes `-`, and `pac-` goes before a leading digit.
    #[must_use]
    pub fn crate_name(mut self, name: impl Into<String>) -> Self {
        self.crate_name = Some(name.into());
        self
    }

    /// Writes a module folder (`mod.rs` and what it needs) rather than a crate.
    ///
    /// The package around it has the [`dependencies`], a feature `defmt` (but see
    /// [`without_defmt`](Self::without_defmt)), and may have a feature `metadata`. The module may
    /// be private, and what goes unused gives no warning.
    #[must_use]
    pub fn as_module(mut self) -> Self {
        self.as_module = true;
        self
    }

    /// Leaves out `defmt::Format`, for a package that has no feature `defmt`.
    #[must_use]
    pub fn without_defmt(mut self) -> Self {
        self.has_defmt = false;
        self
    }
}

/// The lines of `[dependencies]` that a package needs for this map's code.
pub fn dependencies(device: &Checked) -> Vec<String> {
    let manifest = manifest::emit(device, "");
    output::dependencies(&manifest).map(str::to_owned).collect()
}

/// The files of the crate or module, the same for the same map.
pub fn emit(device: &Checked, options: &Options) -> Vec<File> {
    let chip = Chip::new(device);
    let header = output::header(&options.command);
    let file = |path: &str, code: &str| File::new(path, format!("// {header}\n\n{code}"));
    let formatted = |path: &str, tokens| file(path, &format::format(tokens));

    let root = if options.as_module {
        "mod.rs"
    } else {
        "lib.rs"
    };
    let mut files = vec![
        formatted(root, root::emit(&chip, options)),
        formatted("enums.rs", enums::emit(&chip)),
        file("metadata/tables.rs", &metadata::emit(&chip)),
        formatted("runtime/chip.rs", runtime::constants(&chip)),
    ];
    files.extend(
        pieces::files(device)
            .iter()
            .map(|(path, code)| file(path, code)),
    );
    for block in &device.blocks {
        files.push(formatted(&block::path(block), block::emit(&chip, block)));
    }
    if options.has_defmt {
        files.push(file("defmt_impls.rs", &defmt::emit(device)));
    } else {
        files.iter_mut().for_each(drop_defmt_derives);
    }
    if !options.as_module {
        files = files.into_iter().map(|file| file.under("src")).collect();
        files.push(manifest::file(device, options, |name| {
            manifest::emit(device, name)
        }));
    }
    files
}

/// Only the root of a crate can allow a `cfg_attr` on a feature that the package lacks.
fn drop_defmt_derives(file: &mut File) {
    let is_derive = |line: &str| {
        line.trim_start()
            .starts_with("#[cfg_attr(feature = \"defmt\"")
    };
    let lines = file.text.split_inclusive('\n');
    file.text = lines.filter(|line| !is_derive(line)).collect();
}

/// A device, and what follows from all of it together.
struct Chip<'a> {
    device: &'a Device,
    /// The type that holds its widest register.
    raw: number::Primitive,
    /// The width of each enum.
    enum_widths: HashMap<&'a str, u32>,
}

impl<'a> Chip<'a> {
    fn new(device: &'a Device) -> Self {
        Self {
            device,
            raw: number::Primitive::holding(types::raw_bits(device)),
            enum_widths: types::enum_widths(device),
        }
    }

    /// An address as a literal, as long as the chip's last.
    fn address(&self, address: u64) -> proc_macro2::Literal {
        tokens::hex(address, self.device.address_bits)
    }
}
