//! Tables of codes: `usage`, `isDefault`, and names that are numbers.

use regmap_gen::{svd, yaml};

use crate::{load, try_load};

/// A file with one field, and its tables as a usage and rows such as `"OFF=0 ON=*"`.
fn file(width: u32, tables: &[(&str, &str)]) -> String {
    let row = |row: &str| {
        let (name, code) = row.split_once('=').unwrap();
        let code = match code {
            "*" => "<isDefault>true</isDefault>".to_owned(),
            _ => format!("<value>{code}</value>"),
        };
        format!("<enumeratedValue><name>{name}</name>{code}</enumeratedValue>\n")
    };
    let table = |(usage, rows): &(&str, &str)| {
        let rows: String = rows.split(' ').map(row).collect();
        format!("<enumeratedValues><usage>{usage}</usage>{rows}</enumeratedValues>")
    };
    format!(
        "<device><name>d</name><peripherals><peripheral><name>p</name><baseAddress>4</baseAddress>
        <registers><register><name>r</name><addressOffset>0</addressOffset><size>64</size><fields>
        <field><name>f</name><bitOffset>0</bitOffset><bitWidth>{width}</bitWidth>{}</field>
        </fields></register></registers></peripheral></peripherals></device>",
        String::from_iter(tables.iter().map(table))
    )
}

/// The values, with `*` on one that stands for unlisted codes. They must survive both formats.
#[track_caller]
fn values(width: u32, tables: &[(&str, &str)]) -> String {
    let device = load(&file(width, tables));
    assert_eq!(load(&yaml::write(&device, "test")), device);
    assert_eq!(load(&svd::write(&device, "test")), device);
    let values = device
        .enums()
        .flat_map(|listed| &listed.values)
        .map(|value| {
            let star = if value.others { "*" } else { "" };
            format!(
                "{}={}{star}:{}",
                value.name,
                value.code,
                value.access.keyword()
            )
        });
    Vec::from_iter(values).join(" ")
}

#[test]
fn in_a_map_a_code_has_a_name_for_each_direction() {
    let map = "format: 1
device: { name: d, register_bits: 8, address_bits: 8 }
blocks:
  - block: p
    enums:
      - { name: e, values: [{ code: 1, name: idle, access: ro }, { code: 1, name: go, access: wo }] }
    registers: [{ address: 0, name: r, enum: e }]";
    assert_eq!(load(&svd::write(&load(map), "test")), load(map));
    assert!(
        try_load(&map.replace("wo", "ro"))
            .1
            .contains("both have code 1")
    );
}

#[test]
fn a_default_is_written_as_the_lowest_code_that_has_no_other_meaning() {
    for (width, rows, expected) in [
        (2, "ON=* OFF=0", "off=0:rw on=1*:rw"),
        (2, "A=1 B=2 REST=*", "a=1:rw b=2:rw rest=0*:rw"),
        (3, "LOW=#0xx A=4 REST=*", "low=0:rw a=4:rw rest=5*:rw"),
        (3, "EVEN=#xx0 A=1 REST=*", "even=0:rw a=1:rw rest=3*:rw"),
        (40, "LOW=0x0xxxxxxxx REST=*", "low=0:rw rest=4294967296*:rw"),
        (1, "OFF=0 ON=1 NEVER=*", "off=0:rw on=1:rw"),
        (2, "ANY=*", ""),
    ] {
        assert_eq!(values(width, &[("", rows)]), expected);
    }
}

#[test]
fn each_name_knows_whether_it_is_read_or_written() {
    let (read, write) = (("read", "IDLE=0 BUSY=1"), ("write", "STOP=1 IDLE=0"));
    assert_eq!(values(1, &[read, write]), "idle=0:rw busy=1:ro stop=1:wo");
    assert_eq!(values(1, &[write, read]), "stop=1:wo idle=0:rw busy=1:ro");
    assert_eq!(
        values(1, &[("", "BUSY=1"), ("write", "STOP=1")]),
        "busy=1:ro stop=1:wo"
    );
    assert_eq!(
        values(2, &[("read", "IDLE=0 BUSY=*"), ("write", "GO=1 WAIT=*")]),
        "idle=0:ro go=1:wo busy=1*:ro wait=0*:wo"
    );
}

#[test]
fn names_replaced_for_one_cause_share_a_warning() {
    let (_, report) = try_load(&file(3, &[("", "0=0 1=1 10=2 SELF=3 11=4")]));
    assert!(report.ends_with("2 warnings"), "{report}");
    for part in [
        "`0` is renamed `value_0`",
        "(and 3 more like it)",
        "`SELF` is renamed",
    ] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_derived_table_adds_to_its_base() {
    let base = "<field><name>g</name><bitRange>[9:8]</bitRange><enumeratedValues><name>base</name>
        <enumeratedValue><name>OFF</name><value>0</value></enumeratedValue></enumeratedValues></field>";
    let text = file(2, &[("", "SLOW=1 FAST=*")])
        .replace(
            "<enumeratedValues>",
            "<enumeratedValues derivedFrom='base'>",
        )
        .replace("</fields>", &format!("{base}</fields>"));
    let device = load(&text);
    let own = device
        .enums()
        .find(|listed| listed.name == "p_r_f")
        .unwrap();
    let codes = own
        .values
        .iter()
        .map(|value| (value.name.as_str(), value.code));
    assert_eq!(
        Vec::from_iter(codes),
        [("slow", 1), ("off", 0), ("fast", 2)]
    );
}
