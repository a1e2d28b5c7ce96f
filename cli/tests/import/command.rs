//! What holds for every kind of settings file.

use fastrand::Rng;
use serde_json::json;

use super::*;
use crate::fuzz::{cases, damaged};
use crate::scratch::Scratch;
use crate::support::{assert_holds, field};

const SAMPLES: [&str; 4] = ["radio.dtsi", "main.c", "profile.ini", "iio-info.txt"];

#[test]
fn decode_shows_what_the_settings_make_of_the_chip() {
    let decoded = ad9364(&["decode", &fixture("board.dts"), "--json"], "");
    let expected = json!({
        "format": "device tree", "ref_clock_hz": 38_400_000, "rx_sample_rate_hz": 15_360_000,
        "tx_attenuation_db": 20.25,
    });
    assert_holds(&decoded.json(), expected);
    assert!(decoded.stderr.contains("only the first"));
}

#[test]
fn the_shared_samples_give_their_answers() {
    for name in ["board.dts", "profile.ini", "iio-info.txt"] {
        let Some(file) = field(&format!("small/radio/{name}")) else {
            return;
        };
        let decoded = ad9364(&["decode", file.to_str().unwrap(), "--json"], "").json();
        let expected = json!({
            "rx_lo_hz": 1_250_000_000, "tx_lo_hz": 1_300_000_000, "rx_sample_rate_hz": 31_250_000,
        });
        assert_holds(&decoded, expected);
    }
}

#[test]
fn diff_finds_a_file_equal_to_the_run_of_its_script() {
    for name in SAMPLES.map(fixture) {
        let script = ad9364(&["import", &name], "").stdout;
        let ran = ad9364(&["run", "-", "--sim", "--trace", "-"], script);
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
        let compared = ad9364(&["diff", &name, "-"], ran.stdout);
        assert_eq!(compared.code, 0, "{compared:#?}");
    }
    let compared = ad9364(&["diff", &fixture("radio.dtsi"), &fixture("board.dts")], "");
    assert!(compared.code == 1 && compared.stdout.contains("20.25 dB"));
}

#[test]
fn the_output_is_whole_or_untouched() {
    let scratch = Scratch::new();
    let (board, out) = (
        scratch.file("board.dts", text_of("board.dts")),
        scratch.file("radio.rs", "old"),
    );
    let included = scratch.file(
        "radio.dtsi",
        text_of("radio.dtsi").replace("mode = <2>", "mode = <9>"),
    );
    let failed = ad9364(&["import", &board, "--out", &out], "");
    assert!(failed.stderr.contains("radio.dtsi:") && scratch.read("radio.rs") == "old");
    scratch.file("radio.dtsi", text_of("radio.dtsi"));
    assert_eq!(ad9364(&["import", &board, "--out", &included], "").code, 2);
    assert_eq!(ad9364(&["import", &board, "--out", &out], "").code, 0);
    assert!(scratch.read("radio.rs").contains("pub fn start"));
}

#[test]
fn other_files_are_told_what_is_expected() {
    let prototype = "int32_t ad9361_init(void *, AD9361_InitParam *);\nextern AD9361_InitParam p;";
    for (file, cause) in [
        ("", "no settings"),
        (prototype, "no settings"),
        ("init", "--to rust"),
    ] {
        let run = import(file);
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn nesting_and_growth_are_refused_past_their_limits() {
    let doubling: String = (0..30)
        .map(|n| format!("#define M{n} M{0} M{0}\n", n + 1))
        .collect();
    let chain: String = (0..40)
        .map(|n| format!("#define M{n} M{}\n", n + 1))
        .collect();
    let value = |text: &str| format!("AD9361_InitParam p = {{ .rssi_wait = {text} }};");
    for file in [
        "/dts-v1/;".to_owned() + &"a {".repeat(65),
        value(&format!("{}1{}", "(".repeat(65), ")".repeat(65))),
        value(&"-".repeat(200).replace('-', "- ")),
        "#if 1\n".repeat(65) + &value("1"),
        chain + &value("M0"),
        doubling + &value("M0"),
    ] {
        let run = import(&file);
        assert!(
            run.code == 2 && run.stderr.contains("the limit of"),
            "{run:?}"
        );
    }
}

#[test]
fn damaged_files_give_a_script_or_a_located_error() {
    #[rustfmt::skip]
    const SPLINTERS: [&str; 26] = [
        "\n", " ", ",", ";", "{", "}", "<", ">", "(", ")", "[", "]", "=", ".", "&", ":", "\"", "/*",
        "//", "#", "-", "0", "µ", "99999999999999999999", "9223372036854775807", "\n#endif\n",
    ];
    let (samples, mut imported) = (SAMPLES.map(text_of), 0);
    for seed in 0..cases(120) {
        let mut rng = Rng::with_seed(seed as u64);
        let file = damaged(&samples[seed % samples.len()], &SPLINTERS, &mut rng);
        let run = ad9364(&["import", "-", "--to", "rust"], &file);
        imported += usize::from(run.code == 0);
        let is_located = run.stderr.starts_with("error: <stdin>:") && run.stdout.is_empty();
        assert!(run.code == 0 || is_located, "seed {seed}: {run:?}");
    }
    assert!(imported > cases(120) / 4, "too few cases reach the driver");
}
