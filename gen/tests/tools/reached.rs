//! Interfaces, pages, groups, FIFOs, commands and shadows in `diff`, the browser, SVD and `mmio`.

use regmap_gen::{Report, diff::changes, errata, html, mmio, rust::Options, svd};

use crate::{REACHED, edit, load, try_load};

/// Edits of the map, each with the start of the first change that it must give.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str)] = &[
    ("mode: 3", "mode: 0", "behaviour device reached: SPI changed from mode 3"),
    ("dummy_bytes: 2", "dummy_bytes: 1", "behaviour device reached: SPI"),
    ("instruction_bits: 16", "instruction_bits: 24", "breaking device reached: SPI"),
    ("max_hz: 1000, ", "", "breaking device reached: fastest SPI clock"),
    ("0x268", "0x269", "behaviour device reached: I²C changed from the 10-bit address 0x268"),
    ("0x268, ten_bit: true", "0x68", "breaking device reached: I²C"),
    ("  i2c:", "  # i2c:", "breaking device reached: I²C"),
    ("y: 2", "y: 3", "behaviour block y: page changed from 2 to 3"),
    ("shadow: true, ", "", "breaking register x.trim: shadow changed from true to false"),
    ("[level]", "[high]", "breaking group x.sample: registers changed from level to high"),
    ("name: sample", "name: both", "breaking group x.sample: renamed to both"),
    ("0xE100", "0xE200", "behaviour command common.flush: place changed from opcode 0xE100 to opcode 0xE200"),
    ("opcode: 0xE100", "address: 0x70", "breaking command common.flush: place"),
    ("max_bytes: 32", "max_bytes: 16", "behaviour FIFO common.payload: max_bytes changed from 32 to 16"),
    (" max_bytes: 32,", "", "breaking FIFO common.payload: max_bytes"),
    ("access: ro, max", "access: wo, max", "breaking FIFO common.payload: access"),
    ("1/16384", "1/8192", "behaviour word x.level: scale changed from 1/16384 × code"),
    ("order: ascending", "order: ascending, access: ro", "breaking group x.sample: access changed from read and write to read-only"),
    ("name: bank,", "name: bank, byte_order: little,", "behaviour register common.bank: byte order changed from big to little"),
    ("address: 7..1", "address: [3..1, 7..4]", "behaviour device reached: SPI"),
    ("update.now", "update", "behaviour word x.level: write_last"),
];

fn first_change(old: &str, new: &str) -> Option<String> {
    let found = changes(&load(old), &load(new));
    found.first().map(|it| format!("{} {it}", it.impact))
}

#[test]
fn each_edit_has_its_verdict() {
    for (old, new, wanted) in CASES {
        let found = first_change(REACHED, &edit(REACHED, old, new)).unwrap_or_default();
        assert!(found.starts_with(wanted), "{new}: {found}");
    }
    let without_i2c = edit(REACHED, "  i2c:", "  # i2c:");
    let added = first_change(&without_i2c, REACHED).unwrap();
    assert!(
        added.starts_with("compatible device reached: I²C"),
        "{added}"
    );
    let as_decimal = edit(REACHED, "1/16384", "0.00006103515625");
    assert_eq!(first_change(REACHED, &as_decimal), None);
}

#[test]
fn a_default_that_goes_takes_write_with_it() {
    let old = edit(REACHED, "shadow: true, ", "");
    assert_eq!(
        first_change(&old, &edit(&old, ", default: 1", "")).unwrap(),
        "breaking register x.trim: now stores bits whose reset is unknown, so `write` is gone"
    );
}

#[test]
fn the_pages_tell_of_each() {
    let page = html::write(&load(REACHED), "test");
    for words in [
        "SPI: mode 3, an instruction of 16 bits, the address in bits 7..1, 0x8000 set to read",
        "I²C: the 10-bit address 0x268",
        "On page 2",
        "In one transaction: <a href=\"#y.high\">",
        "a FIFO, read-only, at most 32 bytes at once",
        "<b>opcode 0xE100</b> common.flush",
        "common.update</a> is written last, with <code>now</code> set",
        "keeps a shadow copy",
    ] {
        assert!(page.contains(words), "{words}");
    }
    assert!(!page.contains("<b id=injected>"));
    assert!(errata::write(&load(REACHED), "test").contains("command `flush`"));
}

#[test]
fn the_pages_tell_of_one_way_bursts_and_of_a_registers_byte_order() {
    let map = edit(REACHED, "ascending", "ascending, access: ro");
    let map = edit(
        &map,
        "name: trim,",
        "name: trim, bits: 16, byte_order: little,",
    );
    let page = html::write(&load(&map), "test");
    assert!(page.contains("A burst is read-only") && page.contains("It is little-endian"));
    let mut report = Report::new();
    mmio::emit(&load(&map), &Options::new("test"), &mut report);
    assert!(report.to_string().contains("cannot swap"), "{report}");
}

#[test]
fn an_instruction_may_say_more_by_its_address() {
    let said = |spi: &str, second: &str| {
        let map = format!(
            "format: 1
device: {{ name: chip, register_bits: 8, address_bits: 7, spi: {{ mode: 0, {spi} }} }}
blocks:
  - block: main
    registers: [{{ address: 0x75, name: status, access: ro }}, {{ name: second, {second} }}]"
        );
        try_load(&map).1
    };
    let (plain, blind) = ("instruction_bits: 8", "nothing tells a read from a write");
    assert_eq!(said(plain, "address: 1, access: wo"), "");
    assert!(said(plain, "address: 1").contains(blind));
    assert!(said(plain, "address: 0x75, access: wo, alternate: true").contains(blind));
    assert!(said("address_in_word: 6..0", "address: 1, access: wo").contains(blind));
    let stepping = |mask| format!("{plain}, read: 0x80, increment: {mask}");
    assert_eq!(said(&stepping(0x40), "address: 1"), "");
    assert!(said(&stepping(6), "address: 1").contains("overlap"));
}

#[test]
fn an_svd_gives_each_page_its_own_addresses_and_an_edit_there_wins() {
    let text = svd::write(&load(REACHED), "test");
    let moved = load(&edit(&text, "<baseAddress>0x210<", "<baseAddress>0x310<"));
    assert_eq!(moved.blocks[1].instances[1].page, Some(3));
    let (common, axes) = text.split_at(text.find("<name>x<").unwrap());
    let apart = axes.replace("<addressOffset>0x1<", "<addressOffset>0x9<");
    let (device, warnings) = try_load(&format!("{common}{apart}"));
    assert!(warnings.contains("the group `sample`"), "{warnings}");
    assert!(device.unwrap().blocks[1].groups.is_empty());
}

#[test]
fn memory_has_no_pages() {
    let mut report = Report::new();
    assert!(mmio::emit(&load(REACHED), &Options::new("test"), &mut report).is_none());
    let said = report.to_string();
    assert!(
        said.contains("cannot turn pages") && said.contains("leaves out groups"),
        "{said}"
    );
}
