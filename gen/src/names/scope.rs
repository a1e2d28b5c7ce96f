//! The identifiers that names take, and their clashes.

use std::collections::HashMap;

use super::{MAX_LENGTH, camel, setter, snake};

/// Rust's strict and reserved keywords, up to edition 2024.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// What the root of every crate re-exports from the runtime that a device's name could clash with.
pub(crate) const ROOT_TYPES: &[&str] = &[
    "Address",
    "AsyncBus",
    "Bus",
    "Code",
    "Instance",
    "Numeric",
    "OutOfRange",
    "Part",
    "Ranged",
    "Raw",
    "Reg",
    "Register",
    "Single",
    "Word",
    "WordReg",
];

/// What a name belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Device,
    Block,
    Instance,
    Register,
    Word,
    /// A word, as a method of a group that holds it.
    GroupedWord,
    Group,
    Port,
    Field,
    Enum,
    Value,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Device => "device",
            Self::Block => "block",
            Self::Instance => "instance",
            Self::Register => "register",
            Self::Word | Self::GroupedWord => "word",
            Self::Group => "group",
            Self::Port => "item",
            Self::Field => "field",
            Self::Enum => "enum",
            Self::Value => "value",
        }
    }

    fn identifiers(self, name: &str) -> Vec<String> {
        match self {
            Self::Device | Self::Enum | Self::Value => vec![camel(name)],
            Self::Block | Self::Port => vec![snake(name)],
            Self::Instance | Self::Register | Self::Word | Self::Group => {
                vec![snake(name), camel(name)]
            }
            Self::Field | Self::GroupedWord => vec![snake(name), setter(name)],
        }
    }

    /// Whether the generated code has an item of its own by that name, beside names of this kind.
    fn is_taken(self, identifier: &str) -> bool {
        let taken = match self {
            Self::Device if ROOT_TYPES.contains(&identifier) => return true,
            // Its type's parameter.
            Self::Device => "B",
            Self::Block => "arbitrary_int defmt_impls enums marker metadata prelude runtime",
            // Every type has `into` and `try_into`, which would hide an accessor.
            Self::Instance => {
                "bus into new read_raw read_raw_async release try_into write_raw write_raw_async"
            }
            Self::Register | Self::Word | Self::Group | Self::Port => {
                "Block Instance into new try_into"
            }
            Self::Field => "address_in at_rest clone default_in for_write from_raw reset_in to_raw",
            Self::GroupedWord => "clone to_bytes",
            Self::Enum => "",
            Self::Value => "Unlisted",
        };
        taken.split(' ').any(|word| word == identifier)
    }
}

/// Why a name cannot be used.
pub(crate) enum Fault<T> {
    Malformed,
    TooLong,
    Keyword(String),
    Taken(String),
    /// The identifier, and the item that has it already.
    Clash(String, T),
}

impl<T> Fault<T> {
    /// The reason, to follow the name and a colon.
    pub fn reason(&self) -> String {
        match self {
            Self::Malformed => {
                "a name starts with a letter, and has only ASCII letters, digits and `_`".into()
            }
            Self::TooLong => format!("a name has at most {MAX_LENGTH} characters"),
            Self::Keyword(word) => format!("`{word}` is a Rust keyword"),
            Self::Taken(word) => format!("the generated code has its own `{word}`"),
            Self::Clash(word, _) => format!("another name is also `{word}` in Rust"),
        }
    }
}

/// Identifiers that must differ, each with a `T` that tells its owner.
pub(crate) struct Scope<T>(HashMap<String, T>);

impl<T: Copy> Scope<T> {
    pub fn new() -> Self {
        Self(HashMap::new())
    }

    /// Takes all the identifiers of a name, or none.
    pub fn claim(&mut self, kind: Kind, name: &str, owner: T) -> Result<(), Fault<T>> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.chars().all(is_plain) {
            return Err(Fault::Malformed);
        }
        if name.len() > MAX_LENGTH {
            return Err(Fault::TooLong);
        }
        let identifiers = kind.identifiers(name);
        for identifier in &identifiers {
            if is_keyword(identifier) {
                return Err(Fault::Keyword(identifier.clone()));
            }
            if kind.is_taken(identifier) {
                return Err(Fault::Taken(identifier.clone()));
            }
            if let Some(&other) = self.0.get(identifier) {
                return Err(Fault::Clash(identifier.clone(), other));
            }
        }
        self.0.extend(
            identifiers
                .into_iter()
                .map(|identifier| (identifier, owner)),
        );
        Ok(())
    }
}

fn is_keyword(identifier: &str) -> bool {
    static SORTED: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| KEYWORDS.split(' ').collect());
    SORTED.binary_search(&identifier).is_ok()
}
