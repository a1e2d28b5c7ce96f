//! Damaged and hostile files.

use fastrand::Rng;

use super::*;
use crate::fuzz::{cases, damaged};

#[rustfmt::skip]
const SPLINTERS: [&str; 40] = [
    "\n", " ", ",", ";", ":", "(", ")", "{", "}", "[", "]", "'", "\"", "`", "#", "$", "\\", "/*", "--",
    "?", "=", "<=", "&", "|", "µ", "9223372036854775807", "-", "99'h", " if ", " else ", " for ",
    " case ", " begin ", " end ", " when ", " return ", "\n#if X\n", "\n#else\n", "$((", "<<",
];

#[test]
fn damaged_files_give_an_answer_or_a_located_error() {
    let samples = [
        c::shapes(),
        hdl::verilog_shapes(),
        hdl::vhdl_shapes(),
        shell::shapes(),
        logs::captures(),
        logs::byte_lists(),
        logs::logs(),
        logs::dumps(),
    ];
    // The first and the last lines hold what differs between the shapes.
    let shortened = |file: &String| {
        let lines: Vec<_> = file.lines().collect();
        let (head, tail) = lines.split_at(lines.len().min(18));
        [head, &tail[tail.len().saturating_sub(8)..]]
            .concat()
            .join("\n")
    };
    let samples: Vec<_> = samples.iter().flatten().map(shortened).collect();
    let (total, mut understood) = (cases(200), 0);
    for seed in 0..total {
        let mut rng = Rng::with_seed(seed as u64);
        let file = damaged(&samples[seed % samples.len()], &SPLINTERS, &mut rng);
        let command = if rng.bool() { "lint" } else { "decode" };
        let run = ad9364(&[command, "-", "--ref-clock", "40MHz"], &file);
        understood += usize::from(run.code < 2);
        assert!(
            run.code < 2 || run.stderr.starts_with("error: <stdin>"),
            "seed {seed}: {run:?}"
        );
    }
    assert!(understood > total / 3, "too few cases reach the simulator");
}

#[test]
fn nesting_is_limited() {
    let chain: String = (0..100)
        .map(|n| format!("void f{n}() {{ f{}(); }}\n", n + 1))
        .collect();
    let writes = rows(|a, v| format!("put({a}, {v});"));
    for file in [
        format!("put({}1);", "(".repeat(10_000)),
        "if (a) ".repeat(10_000) + "put(1, 2);",
        "begin ".repeat(10_000) + "\nendmodule",
        "if a then ".repeat(10_000) + "\nend if;",
        "#!/bin/sh\n".to_owned() + &"if a; then\n".repeat(10_000),
        "#!/bin/sh\necho ".to_owned() + &"$(".repeat(10_000),
        "#!/bin/sh\nf() { f; }\nf".to_owned(),
        format!("{chain}void f100() {{\n{writes}}}"),
    ] {
        assert_refused(&file, "nested past the limit of 64 levels");
    }
}
