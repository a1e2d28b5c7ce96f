//! Short ways to write the rows of the tables.

#![allow(dead_code, reason = "a map may not need them all")]

use super::{About, Access, EnumValueInfo, FieldInfo, Meaning, Ratio, Role, Scale, SliceInfo};
use super::{Address, Raw, RegisterInfo};

pub const PLAIN: Meaning = Meaning {
    signed: false,
    range: None,
    enumeration: None,
    scale: None,
};

pub const fn origin(origin: &'static str, mark: Option<&'static str>) -> About {
    About {
        doc: "",
        source: None,
        origin,
        mark,
        erratum: None,
    }
}

impl About {
    pub(super) const fn with_doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    pub(super) const fn with_source(self, source: &'static str) -> Self {
        Self {
            source: Some(source),
            ..self
        }
    }

    pub(super) const fn with_erratum(self, erratum: &'static str) -> Self {
        Self {
            erratum: Some(erratum),
            ..self
        }
    }
}

pub const fn register(
    [block, instance, name]: [&'static str; 3],
    address: Address,
    bits: u8,
    [reset, reset_mask]: [Raw; 2],
    access: Access,
    about: About,
    fields: &'static [FieldInfo],
) -> RegisterInfo {
    RegisterInfo {
        block,
        instance,
        name,
        address,
        bits,
        reset,
        reset_mask,
        access,
        fields,
        about,
    }
}

pub const fn field(name: &'static str, lsb: u8, width: u8, about: About) -> FieldInfo {
    FieldInfo {
        name,
        lsb,
        width,
        role: Role::Value,
        access: Access::ReadWrite,
        self_clearing: false,
        write_one_to_clear: false,
        volatile: false,
        default: None,
        meaning: PLAIN,
        about,
        unstable: false,
    }
}

pub const fn fixed(value: u64, lsb: u8, width: u8, about: About) -> FieldInfo {
    FieldInfo {
        role: Role::Fixed(value),
        ..field("", lsb, width, about)
    }
}

pub const fn open(lsb: u8, width: u8, about: About) -> FieldInfo {
    FieldInfo {
        role: Role::Open,
        ..field("", lsb, width, about)
    }
}

pub const fn scale(unit: &'static str, step: [i64; 2], offset: [i64; 2]) -> Option<Scale> {
    const fn ratio([numerator, denominator]: [i64; 2]) -> Ratio {
        Ratio {
            numerator,
            denominator,
        }
    }
    Some(Scale {
        unit,
        step: ratio(step),
        offset: ratio(offset),
    })
}

pub const fn value(
    code: u64,
    dont_care: u64,
    name: &'static str,
    doc: &'static str,
) -> EnumValueInfo {
    EnumValueInfo {
        code,
        dont_care,
        name,
        doc,
    }
}

pub const fn slice(
    address: Address,
    field: &'static str,
    field_lsb: u8,
    word_lsb: u8,
    width: u8,
) -> SliceInfo {
    SliceInfo {
        address,
        field,
        field_lsb,
        word_lsb,
        width,
    }
}
