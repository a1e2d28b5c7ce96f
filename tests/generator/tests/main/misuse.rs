//! What must not compile, in one run of the compiler.

use std::collections::BTreeMap;

use generator_tests::Scratch;
use serde_json::Value;

const SOURCE: &str = include_str!("../../misuse.rs");

#[test]
fn misuse_does_not_compile() {
    let scratch = Scratch::new(crate::TMP, "misuse");
    crate::write_crate(&scratch, "other", &crate::sample("access"));
    crate::write_crate(&scratch, "stepper", &crate::sample("stepper"));
    let dependencies = format!(
        "{}\nother = {{ path = \"../other\" }}\nstepper = {{ path = \"../stepper\" }}",
        Scratch::pac_dependency()
    );
    scratch.package("misuse", &dependencies, "lib.rs", SOURCE);

    let output = scratch
        .cargo("build --package misuse --message-format json")
        .output()
        .unwrap();
    let json = String::from_utf8_lossy(&output.stdout);
    let messages = messages_by_line(&json);
    assert!(
        !messages.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    for (line, number) in SOURCE.lines().zip(1..) {
        let found = messages.get(&number);
        match line.split_once("; // ") {
            Some((_, wanted)) => assert!(
                found.is_some_and(|found| found.contains(wanted)),
                "{line}\n{found:?}"
            ),
            None => assert_eq!(found, None, "{line}"),
        }
    }
    assert!(json.contains("the code is outside the field's range"));
    assert!(json.contains("of::<7>") && !json.contains("of::<6>::"));
}

fn messages_by_line(json: &str) -> BTreeMap<u64, String> {
    let mut messages = BTreeMap::<u64, String>::new();
    for line in json.lines() {
        let message = &serde_json::from_str::<Value>(line).unwrap()["message"];
        for span in message["spans"].as_array().into_iter().flatten() {
            if span["is_primary"] == true && span["file_name"].as_str().unwrap().contains("misuse")
            {
                let number = span["line_start"].as_u64().unwrap();
                messages
                    .entry(number)
                    .or_default()
                    .push_str(message["message"].as_str().unwrap());
            }
        }
    }
    messages
}
