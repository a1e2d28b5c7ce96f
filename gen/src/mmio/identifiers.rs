//! Keeps apart the identifiers that svd2rust makes of names; it does not check them itself.

use std::collections::HashSet;

use svd2rust::Config;

use crate::{Diagnostic, Report, names::snake, report::Place};

/// What svd2rust's code uses in every scope.
const EVERYWHERE: &str = "From None Option R REG Self Some W bool core u16 u32 u64 u8 usize";

/// A kind of item: svd2rust's names for the formats of its identifiers, and those taken beside it.
pub struct Kind {
    formats: &'static [&'static str],
    taken: &'static str,
}

pub const PERIPHERAL: Kind = Kind {
    formats: &["peripheral", "peripheral_mod"],
    taken: "BitReader BitWriter BitWriter0C BitWriter0S BitWriter0T BitWriter1C BitWriter1S BitWriter1T FieldReader \
        FieldSpec FieldWriter Interrupt IsEnum Periph Peripherals Range RangeFrom RangeTo RawReg Readable Reg \
        RegisterSpec Resettable Safe Unsafe Writable critical_section generic raw vcell",
};
pub const REGISTER: Kind = Kind {
    formats: &["register", "register_mod"],
    taken: "RegisterBlock",
};
pub const FIELD: Kind = Kind {
    formats: &["field_accessor", "field_reader", "field_writer"],
    taken: "",
};
pub const ENUM: Kind = Kind {
    formats: &["enum_name"],
    taken: "",
};
pub const WRITE_ENUM: Kind = Kind {
    formats: &["enum_write_name"],
    taken: "",
};
pub const FIELD_ARRAY: Kind = Kind {
    formats: &["field_accessor"],
    taken: "bits set",
};
pub const VALUE: Kind = Kind {
    formats: &["enum_value", "enum_value_accessor"],
    taken: "clear_bit_by_one new reserved set_bit_by_zero toggle_bit width",
};

pub struct Scope<'a> {
    config: &'a Config,
    identifiers: HashSet<String>,
}

impl<'a> Scope<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self {
            config,
            identifiers: HashSet::new(),
        }
    }

    /// Sets aside an identifier that svd2rust makes in one format of a name.
    pub fn reserve(&mut self, format: &str, name: &str) {
        self.identifiers.insert(self.identifier(format, name));
    }

    /// The name, or the first of `name_2`, `name_3` and so on that is free.
    pub fn claim(&mut self, kind: &Kind, name: &str) -> String {
        let name = snake(name);
        // The variants and methods of an enum stand in no module.
        let everywhere = if kind.formats == VALUE.formats {
            "Self"
        } else {
            EVERYWHERE
        };
        let (mut candidate, mut number) = (name.clone(), 1);
        loop {
            let wanted: Vec<_> = kind
                .formats
                .iter()
                .map(|format| self.identifier(format, &candidate))
                .collect();
            let is_taken = |identifier: &String| {
                self.identifiers.contains(identifier)
                    || everywhere
                        .split(' ')
                        .chain(kind.taken.split(' '))
                        .any(|word| word == identifier)
            };
            if !wanted.iter().any(is_taken) {
                self.identifiers.extend(wanted);
                return candidate;
            }
            number += 1;
            candidate = format!("{name}_{number}");
        }
    }

    /// As [`claim`](Self::claim), for a name that the map's author chose and so must hear of.
    pub fn claim_or_warn(
        &mut self,
        kind: &Kind,
        name: &str,
        place: &Place,
        report: &mut Report,
    ) -> String {
        let claimed = self.claim(kind, name);
        if claimed != snake(name) {
            let message =
                format!("`{name}` is renamed `{claimed}`: svd2rust's code has that name already");
            let warning = Diagnostic::warning(message).at(place.span());
            report.push(warning.of_kind(kind.formats[0]));
        }
        claimed
    }

    pub fn identifier(&self, format: &str, name: &str) -> String {
        self.config.ident_formats[format]
            .sanitize(name)
            .into_owned()
    }
}
