//! What `derivedFrom` finds, and what it passes on.

use crate::{load, try_load};

/// An element, from `"register B < A"` for a register `B` that derives from `A`.
fn item(head: &str, inside: &str) -> String {
    let (head, base) = head.split_once(" < ").unwrap_or((head, ""));
    let (tag, name) = head.split_once(' ').unwrap();
    format!("<{tag} derivedFrom='{base}'><name>{name}</name>{inside}</{tag}>")
}

fn at(offset: u32) -> String {
    format!("<addressOffset>{offset}</addressOffset>")
}

fn register(name: &str, offset: u32, fields: &[(&str, &str)]) -> String {
    let field = |(name, bits): &(&str, &str)| {
        item(
            &format!("field {name}"),
            &format!("<bitRange>[{bits}]</bitRange>"),
        )
    };
    let fields: String = fields.iter().map(field).collect();
    item(
        &format!("register {name}"),
        &format!("{}<fields>{fields}</fields>", at(offset)),
    )
}

fn cluster(name: &str, offset: u32, inside: &str) -> String {
    item(&format!("cluster {name}"), &(at(offset) + inside))
}

/// Makes an array of an element.
fn array(element: &str, count: u32, stride: u32, indices: &str) -> String {
    let dim = format!(
        "</name><dim>{count}</dim><dimIncrement>{stride}</dimIncrement><dimIndex>{indices}</dimIndex>"
    );
    element.replacen("</name>", &dim, 1)
}

fn svd(peripherals: &[(&str, String)]) -> String {
    let peripheral = |((name, registers), index): (&(&str, String), u32)| {
        let inside = format!(
            "<baseAddress>{}</baseAddress><registers>{registers}</registers>",
            index << 12
        );
        item(&format!("peripheral {name}"), &inside)
    };
    let all: String = peripherals.iter().zip(1..).map(peripheral).collect();
    format!("<device><name>d</name><peripherals>{all}</peripherals></device>")
}

/// Each register of the last peripheral, as `name@offset(fields)`.
fn last(peripherals: &[(&str, String)]) -> String {
    let device = load(&svd(peripherals));
    let registers = device.blocks.last().unwrap().registers.iter().map(|each| {
        let fields = each
            .named_fields()
            .map(|field| format!("{}:{}", field.name, field.bits));
        format!(
            "{}@{}({})",
            each.name,
            each.offset,
            Vec::from_iter(fields).join(" ")
        )
    });
    Vec::from_iter(registers).join(" ")
}

#[test]
fn a_peripheral_adds_to_its_base_and_replaces_what_it_restates() {
    let chain = [
        (
            "A",
            register("CR", 0, &[("ON", "0")]) + &register("SR", 4, &[("UP", "1")]),
        ),
        ("B < A", register("MAP", 16, &[])),
        ("C < B", register("Sr", 8, &[("DOWN", "2")])),
    ];
    assert_eq!(last(&chain[..2]), "cr@0(on:0) sr@4(up:1) map@16()");
    assert_eq!(last(&chain), "cr@0(on:0) sr@8(down:2) map@16()");
}

#[test]
fn a_cluster_adds_to_its_base() {
    let clusters = cluster("RX", 0, &register("DATA", 0, &[]))
        + &cluster("TX < RX", 16, &register("GO", 4, &[]));
    assert_eq!(
        last(&[("P", clusters)]),
        "rx_data@0() tx_data@16() tx_go@20()"
    );
}

#[test]
fn a_register_keeps_the_fields_that_it_neither_names_nor_covers() {
    let base = register(
        "A",
        0,
        &[
            ("KEPT", "0"),
            ("MOVED", "1"),
            ("COVERED", "5:4"),
            ("HIGH", "20"),
        ],
    );
    let own = register("B < A", 4, &[("MOVED", "2"), ("NEW", "4")])
        .replace("<fields>", "<size>16</size><fields>");
    let map = [("P", base + &own)];
    assert!(
        last(&map).ends_with(" b@4(new:4 moved:2 kept:0)"),
        "{}",
        last(&map)
    );
    assert_eq!(try_load(&svd(&map)).1, "");
}

#[test]
fn a_name_is_sought_among_inherited_registers_before_those_of_strangers() {
    let map = [
        ("STRANGER", register("CR", 0, &[("WRONG", "7")])),
        ("A", register("CR", 0, &[("ON", "0")])),
        ("B < A", register("COPY < CR", 4, &[])),
        ("C", register("FAR < B.CR", 0, &[])),
    ];
    assert_eq!(last(&map[..3]), "cr@0(on:0) copy@4(on:0)");
    assert_eq!(last(&map), "far@0(on:0)");
}

#[test]
fn any_element_of_an_array_can_be_a_base() {
    let arrays = [
        array(&register("P1%sCFG", 0, &[("LOW", "0")]), 2, 4, "0-1"),
        array(&register("P1%sCFG", 8, &[("HIGH", "1")]), 2, 4, "2-3"),
        array(&register("PORT%s", 16, &[("LETTER", "2")]), 2, 4, "A,B"),
        array(&register("BUF[%s]", 24, &[("BRACKET", "3")]), 2, 4, ""),
        array(
            &cluster("CH%s_SET", 32, &register("R", 0, &[("INNER", "4")])),
            2,
            4,
            "X-Y",
        ),
    ]
    .concat();
    let map = |base: &str| {
        [
            ("A", arrays.clone()),
            ("B", register(&format!("COPY < {base}"), 0, &[])),
        ]
    };
    for (base, field) in [
        ("P11CFG", "low:0"),
        ("A.P12CFG", "high:1"),
        ("PORTB", "letter:2"),
        ("BUF[1]", "bracket:3"),
        ("BUF1", "bracket:3"),
        ("A.CHY_SET.R", "inner:4"),
    ] {
        assert_eq!(last(&map(base)), format!("copy@0({field})"), "{base}");
    }
    let (_, report) = try_load(&svd(&map("P14CFG")));
    assert!(
        report.contains("no <register> is called `P14CFG`"),
        "{report}"
    );

    let unplaced = [
        ("A", arrays.clone()),
        ("B", item("register COPY < PORTB", "")),
    ];
    assert_eq!(last(&unplaced), "copy@20(letter:2)");
}

#[test]
fn scopes_that_derive_through_one_another_end_in_an_error() {
    let link = |n: u32| cluster(&format!("C{n} < C{}.NONE", (n + 1) % 3000), 0, "");
    let (device, report) = try_load(&svd(&[("P", (0..3000).map(link).collect())]));
    assert!(device.is_none() && report.contains("no <cluster> is called"));
}
