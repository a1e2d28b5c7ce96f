//! Writes a checked map as a Rust crate, or as a module of one.

mod array;
mod block;
mod chip;
mod context;
mod defmt;
mod docs;
mod enums;
mod facts;
mod format;
mod group;
mod interface;
mod link;
pub(crate) mod manifest;
pub(crate) mod markdown;
mod metadata;
mod number;
mod options;
mod parts;
mod pieces;
mod port;
mod register;
mod register_impl;
mod root;
mod runtime;
mod tokens;
pub(crate) mod types;
mod word;

use chip::Chip;
pub use options::Options;

use crate::{
    Checked,
    output::{self, File},
};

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
        files.push(file(&block::path(block), &block::emit(&chip, block)));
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
