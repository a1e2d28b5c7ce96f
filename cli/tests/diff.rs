use serde_json::json;

use crate::samples::{START_UP, edited, rewritten};
use crate::support::{Run, ad9364};

fn diff(a: &str, b: &str, options: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b).unwrap();
    let arguments = ["diff", "-", file.path().to_str().unwrap()];
    ad9364(&[&arguments, options].concat(), a)
}

#[test]
fn order_comments_and_repeated_writes_do_not_count() {
    let other = edited("SPIWrite\t0FA,E2", "SPIWrite 0FA,E0") + "SPIWrite 0FA,E2 // at last\n";
    let run = diff(START_UP, &other, &[]);
    assert!(
        run.code == 0 && run.stdout.contains("no differences"),
        "{run:?}"
    );
}

#[test]
fn shows_settings_fields_and_whole_words() {
    let other = edited("231,5C", "231,5D").replace("0FA,E2", "0FA,E1");
    let other = other
        .replace("073,1D", "073,00")
        .replace("074,00", "074,01");
    let run = diff(START_UP, &other, &[]);
    let squeezed = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "Rx LO 920 MHz -> 930 MHz",
        "gain mode slow -> fast",
        "0x0FA gain.config1.mode 2 (slow_attack) -> 1 (fast_attack)",
        "0x073 tx_power.attenuation 29 (7.25 dB) -> 256 (64 dB)",
        "0x231 rx_synth.integer 92 -> 93",
    ] {
        assert!(squeezed.contains(row), "{row}: {}", run.stdout);
    }
    assert_eq!(run.code, 1);
    let report = diff(START_UP, &other, &["--json"]).json();
    let lo = json!({ "name": "rx_lo_hz", "a": 920_000_000, "b": 930_000_000 });
    assert_eq!(report["settings"][0], lo);
    assert_eq!(report["fields"].as_array().unwrap().len(), 3);
}

#[test]
fn hides_what_two_good_start_ups_are_reported_to_differ_in() {
    let runs = [0x08E..=0x09D, 0x0C2..=0x0C9, 0x160..=0x163, 0x170..=0x178];
    let runs = runs
        .into_iter()
        .chain([0x17D..=0x181, 0x19A..=0x1A1, 0x1A7..=0x1AC]);
    let single = [
        0x00C, 0x00E, 0x0CC, 0x1F3, 0x236, 0x244, 0x276, 0x284, 0x299,
    ];
    let addresses: Vec<u16> = runs.flatten().chain(single).collect();
    let dump = |value: u8| {
        let rows = addresses.iter().map(|a| format!("{a:03X} {value:02X}\n"));
        format!("0A7 {:02X}\n{}", value | 3, rows.collect::<String>())
    };
    let run = diff(&dump(0x00), &dump(0xFF), &[]);
    assert!(run.code == 0 && run.stdout.contains("--all"), "{run:?}");
    let run = diff(&dump(0x00), &dump(0xFF), &["--all"]);
    assert!(run.code == 1 && run.stdout.contains("0x00E temperature.reading"));
}

#[test]
fn shows_the_status_that_tells_a_bad_start_up() {
    for (good, bad, field) in [
        ("247 02", "247 00", "locked"),
        ("05E 80", "05E 00", "bbpll_locked"),
        ("0A7 03", "0A7 02", "ssb_converged"),
        ("017 1A", "017 15", "state.ensm"),
        ("002 5C", "002 1C", "tx_filters.enable"),
    ] {
        let run = diff(good, bad, &[]);
        assert!(run.code == 1 && run.stdout.contains(field), "{run:?}");
    }
}

#[test]
fn the_gain_index_counts_only_without_agc() {
    assert_eq!(diff("0FA E0\n109 10", "0FA E0\n109 20", &[]).code, 1);
    assert_eq!(diff("0FA E2\n109 10", "0FA E2\n109 20", &[]).code, 0);
}

#[test]
fn compares_a_script_with_a_dump() {
    let dump = rewritten(START_UP, |a, v| format!("{a:03X} {v:02X}"));
    let run = diff(START_UP, &dump, &["--ref-clock", "40MHz"]);
    assert_eq!(run.code, 0, "{run:?}");
}

#[test]
fn says_what_it_could_not_compare() {
    let run = diff("0FA E2\n0FB 08\n0FC 23", "0FA E2", &[]);
    assert!(
        run.stdout.contains("only in <stdin>: 0x0FB-0x0FC"),
        "{run:?}"
    );
    assert!(run.stderr.contains("frequencies are not compared"));
}

#[test]
fn compares_the_tables() {
    let fir = |middle: u8| {
        let tap = |at| {
            format!(
                "W 0F2 00 {:02X} {at:02X}\nW 0F5 0E\n",
                if at == 8 { middle } else { 0 }
            )
        };
        format!(
            "W 003 5D\nW 0F5 0A\n{}",
            (0..16).map(tap).collect::<String>()
        )
    };
    let run = diff(&fir(100), &fir(101), &[]);
    assert!(
        run.code == 1 && run.stdout.contains("Rx FIR coefficient 8"),
        "{run:?}"
    );
    let gain = |lpf: u8| format!("W 137 0A\nW 133 00 {lpf:02X} 00 05\nW 137 0E\n");
    let run = diff(&gain(1), &gain(2), &[]);
    assert!(
        run.code == 1 && run.stdout.contains("gain table"),
        "{run:?}"
    );
}

#[test]
fn a_write_that_one_script_lacks_is_a_difference() {
    let run = diff("SPIWrite 0FA,E2\nSPIWrite 073,28", "SPIWrite 0FA,E2", &[]);
    assert!(
        run.code == 1 && run.stdout.contains("only in <stdin>: 0x073"),
        "{run:?}"
    );
}

#[test]
fn a_write_for_the_second_channel_that_one_script_lacks_is_none() {
    let run = diff("SPIWrite 0FA,E2\nSPIWrite 10C,4C", "SPIWrite 0FA,E2", &[]);
    assert!(run.code == 0 && run.stdout.contains("0x10C"), "{run:?}");
}
