//! Real scripts of the evaluation software. They are other people's, so these checks skip
//! when the files are absent.

use std::fs;

use crate::samples::line_of;
use crate::support::{ad9364, field};

/// BBPLL, Rx LO, Tx LO and sample rate in MHz, from an independent replay of each file's writes.
const SCRIPTS: [(&str, [f64; 4]); 4] = [
    ("r7ocm_FM.reg", [983.04, 97.4, 108.0, 1.92]),
    ("r7ocm_GSM.reg", [832.0, 940.0, 900.0, 0.541667]),
    ("r7ocm_scan.reg", [983.04, 940.0, 900.0, 30.72]),
    ("briansune_lvds.txt", [1179.648, 93.5, 800.0, 2.304]),
];

fn scripts() -> impl Iterator<Item = (&'static str, String, [f64; 4])> {
    let folder = field("scripts");
    SCRIPTS.into_iter().filter_map(move |(name, expected)| {
        let text = fs::read_to_string(folder.as_ref()?.join(name)).unwrap();
        Some((name, text, expected))
    })
}

#[test]
fn real_scripts_decode() {
    for (name, script, expected) in scripts() {
        let found = ad9364(&["decode", "-", "--json"], script).json();
        let keys = ["bbpll_hz", "rx_lo_hz", "tx_lo_hz", "rx_sample_rate_hz"];
        for (key, megahertz) in keys.into_iter().zip(expected) {
            let error = found[key].as_f64().unwrap() / (megahertz * 1e6) - 1.0;
            assert!(error.abs() < 1e-7, "{name}: {key} is {}", found[key]);
        }
    }
}

#[test]
fn real_scripts_have_no_error() {
    for (name, script, _) in scripts() {
        let run = ad9364(&["lint", "-"], script);
        assert_eq!(run.code, 0, "{name}: {}", run.stdout);
        assert_eq!(run.stdout.matches("second channel").count(), 1, "{name}");
    }
}

#[test]
fn a_real_script_needs_each_of_its_waits() {
    for (name, script, _) in scripts() {
        for wait in script
            .lines()
            .filter(|line| line.starts_with("WAIT_CALDONE"))
        {
            let run = ad9364(&["lint", "-"], script.replace(wait, ""));
            let found = run.code == 1 && run.stdout.contains("not waited for");
            assert!(
                found,
                "{name} without line {}: {run:?}",
                line_of(&script, wait)
            );
        }
    }
}
