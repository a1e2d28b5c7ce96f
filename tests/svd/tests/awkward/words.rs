//! An SVD that uses each identifier of both backends' code as the name of each kind of item.
//!
//! The words are taken from that code, so a new method or import is tried without being listed.

use std::collections::BTreeSet;

use regmap_gen::{Report, mmio, names::snake, rust};

use super::element;
use crate::load;

fn words() -> BTreeSet<String> {
    let device = load(include_str!("../../fixtures/quirks.svd"));
    let options = rust::Options::new("test");
    let mut files = rust::emit(&device, &options);
    // Users' names never stand beside the insides of these.
    files.retain(|file| {
        !file.path.starts_with("src/runtime") && !file.path.starts_with("src/metadata")
    });
    files.extend(mmio::emit(&device, &options, &mut Report::new()).unwrap());
    let code = files
        .iter()
        .filter(|file| file.path.starts_with("src"))
        .flat_map(|file| file.text.lines());
    let is_prose = |line: &&str| line.trim_start().starts_with("//");
    let mut is_in_comment = false;
    let code = code.filter(|line| !is_prose(line)).filter(|line| {
        let was_in_comment = is_in_comment || line.contains("/*");
        is_in_comment = was_in_comment && !line.contains("*/");
        !was_in_comment
    });
    let words = code.flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    words
        .filter(|word| word.starts_with(char::is_alphabetic))
        .map(snake)
        .collect()
}

/// Two bits wide, with one code listed, so that its enum needs `Option` or `Unlisted`.
fn field(name: &str, index: usize) -> String {
    coded_field(name, index * 2, 2, &value("listed", 0))
}

fn coded_field(name: &str, lsb: usize, width: usize, values: &str) -> String {
    let inside = [
        element("name", name),
        element("bitOffset", lsb),
        element("bitWidth", width),
        element("enumeratedValues", values),
    ];
    element("field", inside.concat())
}

fn value(name: &str, code: usize) -> String {
    element(
        "enumeratedValue",
        element("name", name) + &element("value", code),
    )
}

fn register(name: &str, index: usize, fields: &str) -> String {
    let inside =
        element("name", name) + &element("addressOffset", index * 4) + &element("fields", fields);
    element("register", inside)
}

fn peripheral(name: &str, index: usize, registers: &str) -> String {
    let base = element("baseAddress", (index + 1) << 16);
    element(
        "peripheral",
        element("name", name) + &base + &element("registers", registers),
    )
}

fn each<T>(items: impl IntoIterator<Item = T>, item: impl Fn(T, usize) -> String) -> String {
    items
        .into_iter()
        .enumerate()
        .map(|(index, one)| item(one, index))
        .collect()
}

pub fn svd() -> String {
    let words: Vec<_> = words().into_iter().collect();
    assert!(words.contains(&"from_raw".into()) && words.contains(&"write_with_zero".into()));
    let as_registers = each(&words, |word, index| register(word, index, ""));
    let as_fields = each(words.chunks(16), |words, index| {
        register(
            &format!("r{index}"),
            index,
            &each(words, |word, index| field(word, index)),
        )
    });
    let as_values = register(
        "wide",
        0,
        &coded_field("f", 0, 16, &each(&words, |word, code| value(word, code))),
    );
    // A one-bit writer has further methods, which depend on what a write does.
    let flag_words = words.iter().filter(|word| {
        word.contains("bit") || ["width", "offset", "new", "variant"].contains(&word.as_str())
    });
    let as_flags = each(flag_words, |word, index| {
        let effects = [
            "modify",
            "oneToClear",
            "oneToSet",
            "oneToToggle",
            "zeroToClear",
            "zeroToSet",
        ];
        let fields = each(effects, |effect, lsb| {
            let field = coded_field(effect, lsb, 1, &value(word, 1));
            field.replace(
                "</field>",
                &(element("modifiedWriteValues", effect) + "</field>"),
            )
        });
        register(&format!("r{index}"), index, &fields)
    });
    let groups = each(
        [as_registers, as_fields, as_values, as_flags],
        |registers, index| peripheral(&format!("group{index}"), words.len() + index, &registers),
    );
    let as_peripherals = each(&words, |word, index| {
        peripheral(word, index, &register("r0", 0, ""))
    });
    let peripherals = element("peripherals", groups + &as_peripherals);
    element(
        "device",
        element("name", "words") + &element("resetValue", 0) + &peripherals,
    )
}
