//! Why a path from another block leads nowhere.

use crate::{
    Diagnostic,
    model::{Block, Device, Register},
};

/// For `instance.register.field`, which was to name `wanted`. Nothing, if that is no news.
pub(super) fn explain(device: &Device, parts: &[&str], wanted: &str) -> Option<Diagnostic> {
    let shape = || {
        let error = Diagnostic::error(format!("`{}` does not name {wanted}", parts.join(".")));
        Some(error.help("the form is BLOCK.REGISTER.FIELD"))
    };
    let [instance, register, rest @ ..] = parts else {
        return shape();
    };
    let mut blocks = device.blocks.iter();
    let Some(block) = blocks.find(|block| block.instances.iter().any(|it| it.name == *instance))
    else {
        let instances = device.blocks.iter().flat_map(|block| &block.instances);
        let error = Diagnostic::error(format!("the map has no block or instance `{instance}`"));
        let error = error.help("the form is BLOCK.REGISTER.FIELD");
        let error = error.suggest(instance, instances.map(|it| it.name.as_str()));
        return (!device.place.is_damaged()).then_some(error);
    };
    match (block.register(register), rest) {
        (None, _) => no_register(block, register),
        (Some(register), [field]) => no_field(register, field),
        _ => shape(),
    }
}

pub(super) fn no_register(block: &Block, name: &str) -> Option<Diagnostic> {
    let error = Diagnostic::error(format!("block `{}` has no register `{name}`", block.name));
    let names = block.registers.iter().map(|it| it.name.as_str());
    (!block.place.is_damaged()).then(|| error.suggest(name, names))
}

pub(super) fn no_field(register: &Register, name: &str) -> Option<Diagnostic> {
    let own = &register.name;
    let names = register.named_fields().map(|field| field.name.as_str());
    let error = match name {
        "" => Diagnostic::error(format!("`{own}` has fields, so name one of them"))
            .help(format!("the form is `{own}.FIELD`")),
        _ if register.fields.is_empty() => {
            Diagnostic::error(format!("`{own}` has no field `{name}`"))
                .help(format!("it is one plain number, so write just `{own}`"))
        }
        _ => Diagnostic::error(format!("`{own}` has no field `{name}`")).suggest(name, names),
    };
    (!register.place.is_damaged()).then_some(error)
}
