//! What `diff` says of each kind of edit.

use regmap_gen::diff::{Impact, changes};

use crate::{EVERYTHING, edit, load};

/// Edits of the map, each with the first change that it must give.
const CASES: &[(&str, &str, &str)] = &[
    (
        "name: probe",
        "name: sonde",
        "breaking device probe: name changed from probe to sonde",
    ),
    (
        "name: armed",
        "name: ready",
        "breaking field system.Events.armed: renamed to ready",
    ),
    (
        "name: armed, on_write: zero_to_clear",
        "open: true",
        "breaking field system.Events.armed: removed (bits 2)",
    ),
    (
        "4..3, open: true",
        "4..3, name: speed",
        "compatible field system.Events.speed: added (bits 4..3)",
    ),
    (
        "11..8, name: count_low",
        "12..8, name: count_low",
        "breaking field system.Events.count_low: bits changed from 11..8 to 12..8",
    ),
    (
        "11..8, name: count_low",
        "12..9, name: count_low",
        "behaviour field system.Events.count_low: bits changed from 11..8 to 12..9",
    ),
    (
        "name: mirror,",
        "name: mirror, access: ro,",
        "breaking field system.Events.mirror: access changed from read and write to read-only",
    ),
    (
        "mirror, enum: gain",
        "mirror",
        "breaking field system.Events.mirror: enum changed from gain to none",
    ),
    (
        "range: -6..6",
        "range: -5..5",
        "breaking field left.control.trim: range changed from -6..6 to -5..5",
    ),
    (
        "name: Events",
        "name: events",
        "compatible register system.Events: renamed to events",
    ),
    (
        ", fields: [{ bits: 7..0, open: true }]",
        "",
        "compatible register unfinished.unused: open bits changed from 0xFF to 0x00",
    ),
    (
        "name: serial",
        "name: id",
        "breaking register system.serial: renamed to id",
    ),
    (
        "address: 0x20",
        "address: 0x28",
        "behaviour register system.serial: address changed from 0x020 to 0x028",
    ),
    (
        "64, access: ro",
        "64, access: rw",
        "compatible register system.serial: access changed from read-only to read and write",
    ),
    (
        "right: 0x20 }",
        "right: 0x21 }",
        "behaviour register right.control: reset changed from 0x20 to 0x21",
    ),
    (
        "reset: 0x34",
        "reset: unknown",
        "breaking register left.rate_low: reset changed from 0x34 to unknown",
    ),
    (
        "fixed: 1",
        "fixed: 0",
        "behaviour register left.control: must-be bits changed from 0x80 in the bits of 0x80 to 0x00 in the bits of 0x80",
    ),
    (
        "Sets the channel up.",
        "Set-up.",
        "compatible register left.control: description changed",
    ),
    (
        "step: 10",
        "step: 20",
        "behaviour word left.rate: scale changed from 10 × code, in Hz to 20 × code, in Hz",
    ),
    (
        "code: 9",
        "code: 8",
        "behaviour value unused.nine: code changed from 9 to 8",
    ),
    (
        "name: nine }",
        "name: nine }, { code: 2, name: two }",
        "compatible value unused.two: added (code 2)",
    ),
    (
        "{ socket: 0x300 }",
        "{ plug: 0x310 }",
        "breaking block socket: removed (0x300)",
    ),
];

#[test]
fn each_edit_has_its_impact() {
    let old = load(EVERYTHING);
    assert_eq!(changes(&old, &old), []);
    for (before, after, expected) in CASES {
        let found = changes(&old, &load(&edit(EVERYTHING, before, after)));
        assert_eq!(&format!("{} {}", found[0].impact, found[0]), expected);
    }
}

#[test]
fn completing_an_enum_removes_its_catch_all() {
    let map = "{ format: 1, device: { name: d, register_bits: 8, address_bits: 8 }, blocks: [{ block: b,
        enums: [{ name: e, values: [{ code: 0, name: a }] }],
        registers: [{ address: 0, name: r, fields: [{ bits: 7..1, open: true }, { bits: 0, name: f, enum: e }] }] }] }";
    let found = changes(
        &load(map),
        &load(&edit(map, "name: a }", "name: a }, { code: 1, name: b }")),
    );
    assert_eq!(
        format!("{} {}", found[0].impact, found[0]),
        "breaking enum e: now lists every code, so `Unlisted` is gone"
    );
}

#[test]
fn a_field_that_becomes_writable_can_take_write_away() {
    let map =
        "{ format: 1, device: { name: d, register_bits: 8, address_bits: 8 }, blocks: [{ block: b,
        registers: [{ address: 0, name: r, reset: 0, reset_mask: 0x0F,
          fields: [{ bits: 7..4, name: level, access: ro }, { bits: 3..0, name: mode }] }] }] }";
    let found = changes(&load(map), &load(&edit(map, ", access: ro", "")));
    assert_eq!(
        format!("{} {}", found[0].impact, found[0]),
        "breaking register b.r: now stores bits whose reset is unknown, so `write` and `reset` are gone"
    );
}

#[test]
fn types_that_change_far_from_the_edit_are_breaking() {
    let map = "{ format: 1, device: { name: d, register_bits: 64, address_bits: 8 }, blocks: [{ block: b,
        enums: [{ name: spare, values: [{ code: 0, name: a }] }],
        registers: [
          { address: 0, name: r, reset: 0, fields: [{ bits: 63..8, open: true }, { bits: 7..0, name: f, range: 1..9 }] },
          { address: 1, name: s, access: ro, fields: [{ bits: 63..8, open: true }, { bits: 7..0, name: f }] }],
        words: [{ name: w, slices: [{ bits: 7..0, field: r.f }] }] }] }";
    let breaking = |before: &str, after: &str| -> Vec<String> {
        let found = changes(&load(map), &load(&edit(map, before, after)));
        let breaks = found.iter().filter(|one| one.impact == Impact::Breaking);
        breaks.map(ToString::to_string).collect()
    };
    let new_field = |meaning: &str| breaking("open: true", &format!("name: g, {meaning}"));
    let wider = ["device d: type of a ranged code changed from i32 to i64"];
    assert_eq!(new_field("range: 0..0x8000_0000"), wider);
    assert_eq!(new_field("signed: true, range: -2147483649..0"), wider);
    assert!(new_field("range: 0..0x7FFF_FFFF").is_empty());
    assert_eq!(
        new_field("enum: spare"),
        ["enum spare: width changed from 1 to 56"]
    );
    assert_eq!(
        breaking("name: a }", "name: a }, { code: 1, name: b }"),
        ["enum spare: now lists every code, so `Unlisted` is gone"]
    );
    assert_eq!(
        breaking("field: r.f", "field: s.f"),
        ["word b.w: access changed from read and write to read-only"]
    );
}
