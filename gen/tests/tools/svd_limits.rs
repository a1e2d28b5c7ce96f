//! Small files that stand for huge ones are refused before they grow.

use crate::try_load;

fn with_registers(registers: &str) -> String {
    format!(
        "<device><name>d</name><peripherals><peripheral><name>p</name><baseAddress>0</baseAddress><registers>{registers}</registers></peripheral></peripherals></device>"
    )
}

fn item(tag: &str, name: &str, base: &str, inside: &str) -> String {
    format!(
        "<{tag} derivedFrom=\"{base}\"><name>{name}</name><addressOffset>0</addressOffset>{inside}</{tag}>"
    )
}

fn array(dim: u64) -> String {
    format!("<dim>{dim}</dim><dimIncrement>4</dimIncrement>")
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let (device, report) = try_load(text);
    assert!(
        device.is_none() && report.contains(cause) && report.contains("input:1:"),
        "{report}"
    );
}

#[test]
fn entities() {
    let doctype = r#"<!DOCTYPE device [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>"#;
    assert_refused(
        &format!("{doctype}{}", with_registers("")),
        "entities; the limit is 0",
    );
    assert!(
        try_load(&format!("<!DOCTYPE device>{}", with_registers("")))
            .0
            .is_some()
    );
}

#[test]
fn deep_nesting() {
    assert_refused(
        &with_registers(&"<cluster>".repeat(100_000)),
        "deeper than the limit of 64",
    );
}

#[test]
fn huge_arrays() {
    assert_refused(
        &with_registers(&item("register", "r%s", "", &array(4_000_000_000))),
        "limit of 16384",
    );
    let inner = item("register", "r%s", "", &array(400));
    assert_refused(
        &with_registers(&item("cluster", "c%s", "", &(array(400) + &inner))),
        "limit of 100000 registers",
    );
    let wordy = format!(
        "{}<description>{}</description>",
        array(16_000),
        "x".repeat(20_000)
    );
    assert_refused(
        &with_registers(&item("register", "r%s", "", &wordy)),
        "limit of 256 MiB",
    );
}

#[test]
fn huge_numbers_of_fields() {
    let registers = |count, fields| {
        let field = format!(
            "<field><name>f%s</name><dim>{fields}</dim><dimIncrement>0</dimIncrement><bitOffset>0</bitOffset></field>"
        );
        with_registers(&item(
            "register",
            "r%s",
            "",
            &format!("{}<fields>{field}</fields>", array(count)),
        ))
    };
    assert_refused(&registers(1, 257), "limit of 256 fields");
    assert_refused(&registers(5000, 200), "limit of 500000 fields");
}

#[test]
fn clusters_that_double_through_derivation() {
    let level = |number: u32| {
        let base = format!("c{}", number + 1);
        let halves = item("cluster", "x", &base, "") + &item("cluster", "y", &base, "");
        item("cluster", &format!("c{number}"), "", &halves)
    };
    let levels = (0..25).map(level).collect::<String>() + &item("cluster", "c25", "", "");
    assert_refused(
        &with_registers(&levels),
        "limit of 100000 registers and clusters",
    );
}

#[test]
fn an_index_cannot_multiply_a_name() {
    for index in ["%s%s".to_owned(), "a".repeat(65)] {
        let inside = format!("{}<dimIndex>{index}</dimIndex>", array(1));
        let (device, report) = try_load(&with_registers(&item("register", "r%s_%s", "", &inside)));
        assert_eq!(device.unwrap().blocks[0].registers[0].name, "r0_0");
        assert!(report.contains("so they count from 0"), "{report}");
    }
}

#[test]
fn cycles() {
    assert_refused(&with_registers(&item("register", "a", "a", "")), "cycle");
    assert_refused(
        &with_registers(&(item("register", "a", "b", "") + &item("register", "b", "a", ""))),
        "cycle",
    );
    assert_refused(
        &with_registers(&item(
            "cluster",
            "outer",
            "",
            &item("cluster", "inner", "outer", ""),
        )),
        "cycle",
    );
}

#[test]
fn long_chains() {
    let link = |number: u32| {
        item(
            "register",
            &format!("r{number}"),
            &format!("r{}", number + 1),
            "",
        )
    };
    assert_refused(
        &with_registers(&(0..40).map(link).collect::<String>()),
        "longer than the limit of 32",
    );
}

#[test]
fn addresses_past_64_bits() {
    let text =
        with_registers("<register><name>r</name><addressOffset>8</addressOffset></register>");
    assert_refused(
        &text.replace(">0</base", ">0xFFFFFFFFFFFFFFFC</base"),
        "past the last 64-bit address",
    );
}
