//! What a map's names become in Rust, and which of them cannot be used.

mod device;
mod mend;
mod scope;

pub(crate) use device::device_words;
use heck::{ToSnakeCase, ToUpperCamelCase};
pub use mend::mend;
pub(crate) use mend::usable;
pub(crate) use scope::{Fault, Kind, ROOT_TYPES, Scope};

/// The longest name, in characters.
pub const MAX_LENGTH: usize = 100;

/// The module or method that a name becomes.
pub fn snake(name: &str) -> String {
    name.to_snake_case()
}

/// The type or variant that a name becomes.
pub fn camel(name: &str) -> String {
    name.to_upper_camel_case()
}

/// The method that sets the field of this name.
pub fn setter(name: &str) -> String {
    format!("with_{}", snake(name))
}
