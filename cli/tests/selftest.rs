//! `ad9364 selftest` on the simulator. The checks meet their faults in the unit tests.

use crate::scratch::Scratch;
use crate::support::ad9364;

#[test]
fn each_check_is_shown_and_reported() {
    let folder = Scratch::new();
    let out = folder.file("report.txt", "an old report");
    let ran = ad9364(&["selftest", "--sim", "--out", &out], "");
    assert_eq!((ran.code, ran.stderr.as_str()), (0, ""));
    let report = folder.read("report.txt");
    for words in [
        "pass  reset values",
        "pass  RF DC calibration",
        "pass  Tx LO 3000 to 6000 MHz",
        "pass  sample rate 61.44 MS/s",
        "pass  Rx FIR taps",
        "pass  gain table at 5500 MHz",
        "skip  Tx quadrature calibration",
        "39 passed, 0 failed, 1 skipped",
    ] {
        assert!(
            ran.stdout.contains(words) && report.contains(words),
            "{words}"
        );
    }
    assert!(ran.stdout.starts_with(" 1/40  pass  product ID"));
    assert!(report.contains("the simulator, not a chip") && report.contains("\n2A0: "));
}

#[test]
fn the_options_describe_the_board_and_the_load_is_named_before_any_check() {
    let options = ["--ref-clock", "80MHz", "--data-port", "cmos", "--tx-tone"];
    let ran = ad9364(
        &[&["selftest", "--sim", "-o", "-"], &options[..]].concat(),
        "",
    );
    assert!(
        ran.code == 0 && ran.stdout.starts_with("Report of"),
        "{ran:?}"
    );
    assert!(
        ran.stdout
            .contains("80 MHz from an external clock, a CMOS data port")
    );
    let (before, checks) = ran.stderr.split_once(" 1/40").unwrap();
    assert!(
        before.contains("2.45 GHz") && before.contains("50 ohm load"),
        "{before}"
    );
    assert!(checks.contains("40 passed") && !checks.contains("warning"));
}

#[test]
fn what_cannot_work_is_refused_before_any_check() {
    let folder = Scratch::new();
    let (out, nowhere) = (folder.file("old", "kept"), folder.path("absent/report"));
    for (options, message) in [
        (["-o", &out, "--ref-clock", "300MHz"], "reference"),
        (["-o", &nowhere, "--ref-clock", "40MHz"], "does not exist"),
    ] {
        let ran = ad9364(&[&["selftest", "--sim"], &options[..]].concat(), "");
        assert!(ran.code == 2 && ran.stderr.contains(message), "{ran:?}");
        assert_eq!(ran.stdout, "");
    }
    assert_eq!(folder.read("old"), "kept");
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_takes_no_file_is_refused_before_any_check() {
    // Permissions would not stop root, but a path's limit of 4095 bytes does.
    let folder = Scratch::new();
    let mut deep = folder.path("deep");
    while deep.len() < 4094 {
        deep.push(if deep.len() % 200 == 0 { '/' } else { 'x' });
    }
    std::fs::create_dir_all(&deep).unwrap();
    let ran = ad9364(&["selftest", "--sim", "-o", &format!("{deep}/report")], "");
    assert!(ran.code == 2 && ran.stderr.contains("cannot write"));
    assert!(ran.stdout.is_empty() && !ran.stderr.contains("1/40"));
}
