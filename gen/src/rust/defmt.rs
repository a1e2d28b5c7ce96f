//! `defmt::Format` for registers: a file of its own, which the compiler skips without the feature.

use crate::{
    model::{Block, Device, Item, Register},
    names::{camel, snake},
};

const HEAD: &str = "//! Registers shown by field in `defmt` logs.

#[allow(unused_macros, reason = \"a map may have no register\")]
macro_rules! show {
    ($register:ty, $pattern:tt $(, $getter:expr)*) => {
        impl defmt::Format for $register {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, $pattern $(, $getter(*self))*);
            }
        }
    };
}

";

pub(super) fn emit(device: &Device) -> String {
    let mut module = HEAD.to_owned();
    for block in &device.blocks {
        let typed = block.registers.iter().filter(|item| !item.is_repeat());
        module.extend(typed.map(|register| line(block, register)));
    }
    module
}

fn line(block: &Block, register: &Register) -> String {
    let (module, name) = (snake(&block.name), camel(register.stated_name()));
    let getters: Vec<_> = register
        .named_fields()
        .map(|field| snake(&field.name))
        .collect();
    let arguments = if getters.is_empty() {
        format!("\"{name}({{}})\", super::Register::to_raw")
    } else {
        let (slots, values) = (getters.join(": {}, "), getters.join(", Self::"));
        format!("\"{name} {{{{ {slots}: {{}} }}}}\", Self::{values}")
    };
    format!("show!(super::{module}::{name}, {arguments});\n")
}
