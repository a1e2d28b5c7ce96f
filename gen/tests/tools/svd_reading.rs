//! What vendors' files become.

use regmap_gen::{
    Report,
    model::{Access, WriteEffect},
};

use crate::{VENDOR, edit, load, try_load};

#[test]
fn arrays_clusters_and_derived_peripherals_are_written_out() {
    let device = load(VENDOR);
    let listed: Vec<_> = device
        .placed_registers()
        .filter(|placed| placed.instance.name != "timer0")
        .map(|placed| {
            format!(
                "{:#x} {} {}",
                placed.address(),
                placed.path(),
                placed.register.bits
            )
        })
        .collect();
    let expected = [
        "0x40001000 timer1.ctrl 32",
        "0x40001000 timer1.ctrl_alt 32",
        "0x40001024 timer1.ch0_cclo 16",
        "0x40001026 timer1.ch0_cchi 16",
        "0x40001034 timer1.ch1_cclo 16",
        "0x40001036 timer1.ch1_cchi 16",
        "0x40001040 timer1.register_block 24",
        "0x40001048 timer1.option 64",
        "0x50000004 core.gen_register 32",
        "0x50000009 core.skewed 16",
    ];
    assert_eq!(listed, expected);
    let timer = &device.blocks[0];
    assert_eq!(
        timer.about.doc,
        "Counts up & down, see [9:5], <K> and ```code``` &nbsp;"
    );
    assert_eq!(timer.register("ch1_cchi").unwrap().about.doc, "Compare HI");
    let resets: Vec<_> = timer
        .register("option")
        .unwrap()
        .resets
        .iter()
        .map(|reset| (reset.value, reset.mask))
        .collect();
    assert_eq!(resets, [(1, 0xFF), (0, 0xFF)]);
}

#[test]
fn fields_are_placed_and_renamed() {
    let device = load(VENDOR);
    let control = device.blocks[0].register("ctrl").unwrap();
    let fields: Vec<_> = control
        .fields
        .iter()
        .map(|field| format!("{} {}", field.bits, field.name))
        .collect();
    let expected = "31..28 type_field,27..13 ,12 enb,12..10 bits,10 ena,9 reserved,8 reserved_2,7 field_3v3,6 if_field,5..3 r,2..0 mode";
    assert_eq!(fields.join(","), expected);
    let field = |name| control.field(name).unwrap();
    assert!(field("bits").alternate);
    assert_eq!(field("if_field").on_write, Some(WriteEffect::OneToClear));
    assert_eq!(field("field_3v3").access, Access::ReadOnly);
    assert_eq!(field("type_field").meaning.range, Some(1..=9));
    assert_eq!(
        field("r").meaning.enumeration,
        field("mode").meaning.enumeration
    );
}

#[test]
fn codes_keep_their_aliases_and_ignored_bits() {
    let device = load(VENDOR);
    let [modes] = &device.enums().collect::<Vec<_>>()[..] else {
        panic!("the derived tables are one enum")
    };
    assert_eq!(modes.name, "timer0_ctrl_mode");
    let values: Vec<_> = modes
        .values
        .iter()
        .map(|value| {
            (
                value.name.as_str(),
                value.code,
                value.dont_care,
                value.alias,
            )
        })
        .collect();
    let expected = [
        ("value_0", 0, 0, false),
        ("self_value", 1, 0, false),
        ("once", 1, 0, true),
        ("reserved", 2, 0, false),
        ("reserved_2", 3, 0, false),
        ("width", 4, 3, false),
    ];
    assert_eq!(values, expected);
}

#[test]
fn every_repair_is_a_warning_at_its_line() {
    let (_, report) = try_load(VENDOR);
    for (message, line) in [
        ("`if` is a Rust keyword (and 1 more like it)", 39),
        ("code 8 does not fit", 34),
        ("`BITS` overlaps", 44),
        ("`TYPE` runs past", 46),
    ] {
        let after = report
            .split_once(message)
            .unwrap_or_else(|| panic!("no {message} in {report}"))
            .1;
        assert!(
            after
                .lines()
                .nth(1)
                .unwrap()
                .contains(&format!("input:{line}:")),
            "{after}"
        );
    }
    assert!(!report.contains("CTRL_ALT` overlaps"), "{report}");
}

#[test]
fn one_run_reports_every_error() {
    let text = edit(VENDOR, "<addressOffset>0x40<", "<addressOffset>forty<");
    let text = edit(&text, "<bitOffset>6</bitOffset>", "");
    let (device, report) = try_load(&edit(&text, "TIMER1.CTRL", "TIMER1.NONE"));
    assert!(device.is_none());
    for error in [
        "<addressOffset> needs a number",
        "has no <bitOffset>",
        "no <register> is called `TIMER1.NONE`",
        "3 errors",
    ] {
        assert!(report.contains(error), "{report}");
    }
}

#[test]
fn every_way_of_saving_gives_the_same_map() {
    let text = edit(VENDOR, "Counts up", "Counts µs");
    let utf16 = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1 = edit(&text, "utf-8", "ISO-8859-1")
        .chars()
        .map(|c| c as u8)
        .collect();
    for bytes in [
        format!("\u{FEFF}\n{}", text.replace('\n', "\r\n")).into_bytes(),
        utf16,
        latin1,
    ] {
        assert_eq!(
            regmap_gen::load_bytes("input", &bytes, &mut Report::new()),
            Some(load(&text))
        );
    }
}

#[test]
fn a_file_cut_short_is_an_error() {
    for length in (1..VENDOR.trim_end().len()).step_by(37) {
        let (device, report) = try_load(&VENDOR[..length]);
        assert!(
            device.is_none() && report.contains("input:"),
            "{length}: {report}"
        );
    }
}

#[test]
fn a_derived_field_keeps_what_it_does_not_state_of_its_position() {
    for base in [
        "<bitRange>[5:4]</bitRange>",
        "<lsb>4</lsb><msb>5</msb>",
        "<bitOffset>4</bitOffset><bitWidth>2</bitWidth>",
    ] {
        let device = load(&format!(
            "<device><name>d</name><peripherals><peripheral><name>p</name><baseAddress>0</baseAddress>
             <registers><register><name>r</name><addressOffset>0</addressOffset><fields>
               <field><name>base</name>{base}</field>
               <field derivedFrom='base'><name>moved</name><bitOffset>20</bitOffset></field>
               <field derivedFrom='base'><name>wider</name><bitWidth>3</bitWidth></field>
             </fields></register></registers></peripheral></peripherals></device>"
        ));
        let register = &device.blocks[0].registers[0];
        let bits = |name| register.field(name).unwrap().bits.to_string();
        assert_eq!([bits("moved"), bits("wider")], ["21..20", "6..4"], "{base}");
    }
}
