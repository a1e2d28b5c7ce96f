//! What the author of a first map is told of a likely slip.

use crate::{edit, try_load};

const SENSOR: &str = "
format: 1
device:
  name: sensor
  register_bits: 8
  address_bits: 8
  address_unit_bits: 8
  burst: { order: ascending }
  spi: { mode: 0, instruction_bits: 8, read: 0x80, address: 6..0 }
blocks:
  - block: data
    registers:
      - { address: 0xAD, name: axis, count: 3, bits: 16 }
";

const SYNTH: &str = "
format: 1
device: { name: synth, register_bits: 8, address_bits: 8, shadow: true }
blocks:
  - block: pll
    registers:
      - { address: 0, name: r0, access: wo, reset: 0, fields: [{ bits: 7..0, name: integer }] }
      - address: 1
        name: r1
        access: wo
        reset: 0
        fields: [{ bits: 7..4, name: phase }, { bits: 3..0, name: modulus }]
    words:
      - { name: steps, write_last: r0, slices: [{ bits: 3..0, field: r1.modulus }] }
";

#[track_caller]
fn assert_clean(map: &str) {
    assert_eq!(try_load(map).1, "");
}

#[track_caller]
fn assert_told(map: &str, is_accepted: bool, words: &str) {
    let (device, said) = try_load(map);
    assert_eq!(device.is_some(), is_accepted, "{said}");
    assert!(said.contains(words), "{said}");
}

#[test]
fn a_missing_address_unit_is_warned_of_where_it_moves_bytes() {
    assert_clean(SENSOR);
    let without = edit(SENSOR, "address_unit_bits: 8", "");
    assert_told(&without, true, "its elements lie 1 apart");
    assert_clean(&edit(&without, "count: 3", "count: 3, stride: 1"));
    let no_burst = edit(&without, "burst: { order: ascending }", "");
    assert_clean(&no_burst);
    let by_bit = edit(&no_burst, "address: 6..0", "address: 5..0, increment: 0x40");
    assert_told(&by_bit, true, "`address_unit_bits: 8`");
    let single = edit(&without, "count: 3, ", "");
    assert_clean(&single);
    let falling = edit(&single, "ascending", "descending");
    assert_told(&falling, true, "its transaction starts there");
    assert_clean(&edit(&falling, "spi:", "# spi:"));
}

#[test]
fn a_burst_without_a_limit_is_as_long_as_the_instruction_can_count() {
    let counted = edit(
        SENSOR,
        "instruction_bits: 8",
        "instruction_bits: 16, length: 10..8",
    );
    for (register_bits, registers) in [("register_bits: 8", 8), ("register_bits: 16", 4)] {
        let (device, said) = try_load(&edit(&counted, "register_bits: 8", register_bits));
        assert_eq!(device.expect(&said).burst.max_registers, registers);
    }
}

#[test]
fn a_word_that_loses_a_write_only_field_is_warned_of() {
    assert_clean(SYNTH);
    let holder = edit(SYNTH, "name: r1\n", "name: r1\n        shadow: false\n");
    assert_told(&holder, true, "`steps` overwrites `r1.phase`");
    assert_clean(&edit(&holder, "name: phase", "fixed: 1"));
    let whole = "r1.modulus }, { bits: 7..4, field: r1.phase }";
    assert_clean(&edit(&holder, "r1.modulus }", whole));
    let trigger = edit(SYNTH, "name: r0,", "name: r0, shadow: false,");
    assert_told(&trigger, true, "`steps` overwrites `r0.integer`");
}

#[test]
fn a_refusal_says_what_to_write() {
    for (old, new, words) in [
        (", address: 6..0", "", "add `address: 6..0`"),
        ("0x80, address: 6..0", "7", "`read` is a mask"),
        ("name: axis", "name: 3d", "`register_3d` would do"),
        ("burst: { order: ascending }", "i2c: 0x48", "of an i2c,"),
    ] {
        assert_told(&edit(SENSOR, old, new), false, words);
    }
    let views = edit(SYNTH, "address: 0,", "address: 1, alternate: true,");
    assert_told(&views, false, "`shadow: false`");
}
