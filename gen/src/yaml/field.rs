//! Fields, fixed bits and open bits.

use super::{
    array::{self, Growth, Original},
    keys,
    record::Record,
    tree::Node,
};
use crate::{
    Diagnostic, Report,
    model::{Access, BitRange, Field, Meaning, Role, WriteEffect},
};

/// One field, or the elements of an array.
pub(super) fn read(
    node: &Node,
    register_access: Access,
    growth: &Growth,
    report: &mut Report,
) -> Option<Vec<Field>> {
    let mut record = Record::open(node, &keys::FIELD, report)?;
    let bits = record.get::<BitRange>("bits");
    let purpose = read_purpose(&mut record, node);
    let field = Field {
        about: record.about(),
        access: record.get("access").unwrap_or(register_access),
        self_clearing: record.flag("self_clearing"),
        volatile: record.flag("volatile"),
        on_write: read_write_effect(&mut record),
        on_read: record.get("on_read"),
        alternate: record.flag("alternate"),
        default: record.get("default"),
        meaning: read_meaning(&mut record),
        place: record.place("name"),
        ..Field::default()
    };
    let ((name, role), bits) = (purpose?, bits?);
    if role != Role::Value {
        return Some(vec![Field {
            role,
            bits,
            ..field
        }]);
    }
    let original = Original {
        name: &name,
        position: bits.lsb.into(),
        extent: bits.width().into(),
        bytes: size_of::<Field>() + node.bytes,
    };
    let mut fields = Vec::new();
    for (name, lsb, element) in array::members(&mut record, &original, growth) {
        let lsb = u32::try_from(lsb).unwrap_or(u32::MAX);
        let msb = lsb.saturating_add(bits.msb - bits.lsb);
        fields.push(Field {
            name,
            bits: BitRange { msb, lsb },
            element,
            ..field.clone()
        });
        // The checks refuse this element, and need not say the same of each further one.
        if msb >= u64::BITS {
            break;
        }
    }
    (fields.len() > 1 || !record.is_damaged() || !record.mentions("count")).then_some(fields)
}

fn read_purpose(record: &mut Record<'_>, node: &Node) -> Option<(String, Role)> {
    let open = record.flag("open");
    let purpose = match (record.mentions("name"), record.mentions("fixed"), open) {
        (true, false, false) => return Some((record.get("name")?, Role::Value)),
        (false, true, false) => Role::Fixed(record.get("fixed")?),
        (false, false, true) => Role::Open,
        (false, false, false) if record.mentions("open") && record.node("open").is_none() => {
            return None;
        }
        _ => {
            let message = "a field has exactly one of `name`, `fixed` and `open: true`";
            record.fail(Diagnostic::error(message).at(node.span));
            return None;
        }
    };
    for key in keys::NAMED_FIELD.into_iter().flatten() {
        if let Some(span) = record.key_span(key.name) {
            let message = format!("`{}` means nothing on fixed or open bits", key.name);
            record.fail(Diagnostic::error(message).at(span));
        }
    }
    Some((String::new(), purpose))
}

fn read_write_effect(record: &mut Record<'_>) -> Option<WriteEffect> {
    let effect = record.get("on_write");
    if !record.flag("write_one_to_clear") {
        return effect;
    }
    if effect.is_some() {
        let error = Diagnostic::error("give `write_one_to_clear` or `on_write`, not both");
        record.fail(error.at(record.key_span("on_write")));
    }
    Some(WriteEffect::OneToClear)
}

/// The one field of a register that has the keys of a meaning. It fills the widest run of `free`.
pub(super) fn read_implied(register: &mut Record<'_>, access: Access, free: u64) -> Option<Field> {
    let mut keys = keys::MEANING.iter();
    let (key, span) = keys.find_map(|key| Some((key.name, register.key_span(key.name)?)))?;
    if register.mentions("fields") {
        let message = format!("beside `fields`, `{key}` goes on one of them");
        register.fail(Diagnostic::error(message).at(span));
        return None;
    }
    Some(Field {
        name: "value".into(),
        bits: BitRange::runs(free).max_by_key(|run| run.width())?,
        access,
        meaning: read_unshifted(register),
        place: register.place("name"),
        ..Field::default()
    })
}

pub(super) fn read_meaning(record: &mut Record<'_>) -> Meaning {
    Meaning {
        offset: record.get("offset"),
        ..read_unshifted(record)
    }
}

fn read_unshifted(record: &mut Record<'_>) -> Meaning {
    Meaning {
        signed: record.flag("signed"),
        range: record.get("range"),
        enumeration: record.get("enum"),
        unit: record.text("unit"),
        step: record.get("step"),
        offset: None,
    }
}
