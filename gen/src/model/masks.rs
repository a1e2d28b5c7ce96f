//! What a register's fields add up to.

use super::{Access, Field, Register, Reset, Role, ones};

pub(crate) fn must_be(register: &Register) -> u64 {
    register.mask_of(|field| matches!(field.role, Role::Fixed(_)))
}

pub(crate) fn strobes(register: &Register) -> u64 {
    register.mask_of(|field| field.idle_bit().is_some())
}

/// Whether a field can differ from what was last written to it.
pub(crate) fn is_unstable(field: &Field) -> bool {
    let has_effect = field.self_clearing || field.on_write.is_some() || field.on_read.is_some();
    field.volatile || has_effect || field.access == Access::ReadOnly
}

pub(crate) fn volatile(register: &Register) -> u64 {
    match register.access {
        Access::ReadOnly => ones(register.bits),
        _ => register.mask_of(is_unstable),
    }
}

/// The bits that no field reads back.
pub(crate) fn write_only(register: &Register) -> u64 {
    match register.access {
        _ if register.shadow => 0,
        Access::WriteOnly => ones(register.bits),
        _ => {
            let readable = register.mask_of(|field| field.access.is_readable());
            register.mask_of(|field| !field.access.is_readable()) & !readable
        }
    }
}

/// The bits that a write sets and that stay as written: not fixed, read-only or strobes.
pub(crate) fn stored(register: &Register) -> u64 {
    let writable = register.mask_of(|field| field.access.is_writable());
    let read_only = register.mask_of(|field| !field.access.is_writable()) & !writable;
    ones(register.bits) & !(must_be(register) | strobes(register) | read_only)
}

/// Whether a write can start from the reset value without a guess.
pub(crate) fn has_known_reset(register: &Register) -> bool {
    register
        .resets
        .iter()
        .all(|reset| stored(register) & !reset.mask == 0)
}

/// Whether each bit that a write stores has a reset value or a `default`.
///
/// Nothing can tell the open bits of a write-only register, so those need neither, and go as 0.
pub(crate) fn has_known_default(register: &Register) -> bool {
    let is_write_only = register.access == Access::WriteOnly;
    let given = register.mask_of(|field| field.default.is_some());
    let named = register.mask_of(Field::is_named);
    let open = register.mask_of(|field| is_write_only && field.role == Role::Open) & !named;
    let needed = stored(register) & !(given | open);
    register
        .resets
        .iter()
        .all(|reset| needed & !reset.mask == 0)
}

/// The value that a write starts from.
pub(crate) fn default(register: &Register, reset: Reset) -> u64 {
    let set = |raw: u64, field: &Field, bits: Option<u64>| match bits {
        Some(bits) => (raw & !field.bits.mask()) | field.bits.place(bits),
        None => raw,
    };
    let fields = register.fields.iter();
    // Two passes, so that an alternate view's default cannot undo a must-be bit or fire a strobe.
    let raw = fields.clone().fold(reset.value, |raw, field| {
        set(raw, field, field.default.map(|code| code as u64))
    });
    fields.fold(raw, |raw, field| match field.role {
        Role::Fixed(value) => set(raw, field, Some(value)),
        _ => set(
            raw,
            field,
            field.idle_bit().map(|idle| if idle { u64::MAX } else { 0 }),
        ),
    })
}
