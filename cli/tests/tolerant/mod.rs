//! Writes in programs, designs, scripts and logs. Each sample is the short start-up in another
//! shape, so the right answer is that script's own list of writes.

mod c;
mod c_tables;
mod hdl;
mod limits;
mod logs;
mod shell;

use serde_json::Value;

use crate::samples::{START_UP, line_of, rewritten};
use crate::support::{Run, ad9364, field};

/// The start-up's writes, each put into words by `row`.
fn rows(row: impl Fn(u16, u8) -> String) -> String {
    rewritten(START_UP, row)
}

/// The same, for rows that are numbered from 0.
fn numbered(row: impl Fn(usize, u16, u8) -> String) -> String {
    let index = std::cell::Cell::new(0);
    rows(|address, value| row(index.replace(index.get() + 1), address, value))
}

fn count() -> usize {
    START_UP.matches("SPIWrite").count()
}

fn run(file: &str, options: &[&str]) -> Run {
    let command = ["decode", "-", "-v", "--json", "--ref-clock", "40MHz"];
    ad9364(&[&command, options].concat(), file)
}

fn listed(found: &Value) -> String {
    let writes = found["writes"].as_array().unwrap().iter();
    let row = |it: &Value| format!("{} {}\n", it["address"], it["value"]);
    writes.map(row).collect()
}

/// Exactly the start-up's writes were read, in their order.
#[track_caller]
fn assert_read(file: &str) -> Value {
    let run = run(file, &[]);
    assert_eq!(run.code, 0, "{:.400}\n{file:.400}", run.stderr);
    let found = run.json();
    let expected = rows(|address, value| format!("{address} {value}"));
    assert!(
        listed(&found) == expected,
        "{:.400}\n{file:.400}",
        run.stderr
    );
    assert_eq!(
        found["rx_lo_hz"], 920_000_000,
        "{:.400}\n{file:.400}",
        run.stderr
    );
    found
}

#[track_caller]
fn assert_all_read(files: &[String], format: &str) {
    let fails = |file: &&String| {
        std::panic::catch_unwind(|| assert_eq!(assert_read(file)["format"], format)).is_err()
    };
    assert_eq!(files.iter().filter(fails).count(), 0);
}

/// The Rx LO in MHz. The start-up sets 920, and 0x5D in 0x231 makes it 930.
#[track_caller]
fn rx_lo(file: &str) -> Option<u64> {
    run(file, &[]).json()["rx_lo_hz"]
        .as_u64()
        .map(|hz| hz / 1_000_000)
}

/// The Rx LO is unknown because of the line with `text`, and the BBPLL is still known.
#[track_caller]
fn assert_undecided(file: &str, text: &str) {
    let run = run(file, &[]);
    let (found, place) = (run.json(), format!("<stdin>:{}: ", line_of(file, text)));
    assert_eq!(
        found["rx_lo_hz"],
        Value::Null,
        "{:.400}\n{file:.400}",
        run.stderr
    );
    assert_eq!(
        found["bbpll_hz"], 960_000_000,
        "{:.400}\n{file:.400}",
        run.stderr
    );
    let is_named = |line: &str| line.contains(&place) && line.ends_with("unknown");
    assert!(
        run.stderr.lines().any(is_named),
        "{:.400}\n{file:.400}",
        run.stderr
    );
}

#[track_caller]
fn assert_refused(file: &str, cause: &str) {
    let run = run(file, &[]);
    assert!(
        run.code == 2 && run.stderr.contains(cause),
        "{:.400}\n{file:.400}",
        run.stderr
    );
}

#[test]
fn the_shapes_of_public_files_are_read() {
    let Some(folder) = field("small/radio") else {
        return;
    };
    #[rustfmt::skip]
    let names = [
        "rom19-two-lines.v", "rom20-hex.v", "verilog-states.v", "c-calls.c", "c-calls-handle.c",
        "c-frames.c", "c-two-arrays.c", "dump-in-log.log", "capture-tagged.txt", "debugfs.sh",
    ];
    for name in names {
        let found = run(&std::fs::read_to_string(folder.join(name)).unwrap(), &[]).json();
        let keys = ["bbpll_hz", "rx_lo_hz", "rx_sample_rate_hz", "tx_lo_hz"];
        let expected = [
            Some(1_000_000_000),
            Some(1_250_000_000),
            Some(31_250_000),
            None,
        ];
        assert_eq!(keys.map(|key| found[key].as_u64()), expected, "{name}");
        assert_eq!(listed(&found).lines().count(), 17, "{name}");
    }
}
