//! `lint` leads with the cause, and says where real boards and tools disagree with the manual.

use serde_json::Value;

use crate::samples::{START_UP, edited, line_of};
use crate::support::{ad9364, field};

/// Each finding but the notes, as `severity check: message`.
fn findings(file: &str, options: &[&str]) -> Vec<String> {
    let report = ad9364(&[&["lint", "-", "--json"], options].concat(), file).json();
    let text = |it: &Value| {
        ["severity", "check", "message"].map(|key| it[key].as_str().unwrap().to_owned())
    };
    let all = report["findings"].as_array().unwrap().iter().map(text);
    let shown = all.filter(|[severity, ..]| severity != "note");
    shown
        .map(|[severity, check, message]| format!("{severity} {check}: {message}"))
        .collect()
}

#[track_caller]
fn assert_starts(found: Vec<String>, expected: &[&str]) {
    let starts = |(found, start): (&String, &&str)| found.starts_with(start);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(starts),
        "{found:#?}"
    );
}

fn dump(last: u16, value: impl Fn(u16) -> u8) -> String {
    (0..=last)
        .map(|at| format!("{at:03X} {:02X}\n", value(at)))
        .collect()
}

#[test]
fn a_dead_bus_is_one_error() {
    for dead in [
        dump(0x3FF, |_| 0xFF),
        dump(0x3FF, |_| 0x00),
        dump(0x01F, |_| 0xFF),
        dump(0x3FF, |at| if at % 50 == 0 { 0x7F } else { 0xFF }),
        dump(0x3FF, |at| at as u8),
        (0..40)
            .map(|at| format!("[1.5] {:#x}: 0x0\nok\n", at * 11))
            .collect(),
        "Time,MOSI,MISO\n1,0x00,0xFF\n2,0x37,0xFF\n3,0x00,0xFF".into(),
    ] {
        assert_starts(
            findings(&dead, &["--ref-clock", "40MHz"]),
            &["error no-chip: no AD9364 answers"],
        );
    }
    let idle: String = (0x028..0x034).map(|at| format!("{at:03X} 00\n")).collect();
    assert_starts(findings(&idle, &[]), &[]);
}

#[test]
fn another_reference_clock_is_one_finding() {
    let cause = "error wrong-reference: the writes were made for a reference clock of 40 MHz, not";
    for stated in ["80", "38.4", "19.2", "40.1"] {
        let script = edited("40.000", stated).replace(&format!("{stated}000"), stated);
        assert_starts(findings(&script, &[]), &[&format!("{cause} {stated} MHz")]);
    }
    assert_starts(findings(START_UP, &["--ref-clock", "25MHz"]), &[cause]);
    let also_wrong = edited("0FA,E2", "0FA,02");
    assert_starts(
        findings(&also_wrong, &["--ref-clock", "25MHz"]),
        &[cause, "error must-be-bits"],
    );
    let script = edited("40.000000", "80");
    let place = format!("<stdin>:{}: error", line_of(&script, "REFCLK_Scale"));
    assert!(ad9364(&["lint", "-"], script).stdout.starts_with(&place));
}

#[test]
fn one_stale_comment_does_not_blame_the_reference() {
    let lines = START_UP.lines().filter(|line| !line.starts_with("//"));
    let script =
        lines.collect::<Vec<_>>().join("\n") + "\n// Rx LO 920 MHz\nSPIWrite 231,5D\nWAIT 1";
    assert_starts(findings(&script, &[]), &["error stale-comment"]);
}

#[test]
fn a_real_boards_values_are_warnings_that_say_so() {
    for row in ["01A 37", "01B 20", "0AC 0B", "24B 40", "24D 80"] {
        let found = findings(row, &[]);
        assert!(
            found[0].ends_with("a real board shows this too, and works"),
            "{found:?}"
        );
        assert_starts(found, &["warning must-be-bits"]);
    }
    assert_starts(findings("0AC 0C", &[]), &["error must-be-bits"]);
    if let Some(path) = field("dumps/ad9362.txt") {
        assert_eq!(ad9364(&["lint", path.to_str().unwrap()], "").code, 0);
    }
}

#[test]
fn a_bandwidth_above_the_sample_rate_is_a_warning() {
    // The rate is 15 MS/s. 0x1FB holds half the Rx bandwidth in MHz, and 0x0D6 the Tx divider.
    let after = |writes: &str| findings(&(edited("bandwidth: 10 MHz", "") + writes), &[]);
    assert_starts(after("SPIWrite 1FB,07"), &[]);
    assert_starts(
        after("SPIWrite 1FB,08"),
        &["warning wide-bandwidth: the Rx bandwidth of 16 MHz is above the sample rate of 15 MHz"],
    );
    let tuned = |divider| {
        format!(
            "SPIWrite 014,05\nWAIT 1\nSPIWrite 0D6,{divider}\nSPIWrite 0CA,22\nSPIWrite 016,40\nWAIT 1\nSPIWrite 0CA,26"
        )
    };
    assert_starts(after(&tuned("09")), &[]);
    assert_starts(
        after(&tuned("07")),
        &["warning wide-bandwidth: the Tx bandwidth"],
    );
}
