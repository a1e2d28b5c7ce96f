use serde_json::{Value, json};

use crate::samples::{START_UP, edited, line_of};
use crate::support::{ad9364, assert_holds};

fn decode(script: &str) -> Value {
    ad9364(&["decode", "-", "--json"], script).json()
}

#[test]
fn says_what_the_radio_ends_up_doing() {
    let expected = json!({
        "version": 1, "ref_clock_hz": 40_000_000, "ref_source": "external",
        "bbpll_hz": 960_000_000, "adc_hz": 120_000_000, "r2_hz": 60_000_000, "r1_hz": 30_000_000,
        "clkrf_hz": 15_000_000, "dac_hz": 120_000_000, "clktf_hz": 15_000_000,
        "rx_sample_rate_hz": 15_000_000, "tx_sample_rate_hz": 15_000_000,
        "rx_lo_hz": 920_000_000, "rx_vco_hz": 7_360_000_000_u64,
        // 80 MHz x (122 + 4194296/8388593) / 4
        "tx_lo_hz": 2_449_999_999_u64,
        "rx_bandwidth_hz": 10_000_000, "data_clock_hz": 30_000_000, "rx_fir_enabled": false, "rx_fir_decimation": 1,
        "gain_mode": "slow", "gain_table": "full", "rx_gain_db": null, "tx_attenuation_db": 7.25,
        "rx_port": "b_balanced", "tx_port": "b", "data_port": "lvds",
        "duplex": "fdd", "state": "fdd", "state_control": "spi",
    });
    let found = decode(START_UP);
    assert_holds(&found, expected);
    let [low, high] =
        ["tx_bandwidth_hz", "tx_bandwidth_max_hz"].map(|key| found[key].as_u64().unwrap());
    assert!((low..=high).contains(&10_000_000) && high - low < 1_000_000);
}

#[test]
fn prints_for_people() {
    let run = ad9364(&["decode", "-"], START_UP);
    let squeezed = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for text in [
        "Rx LO 920 MHz",
        "Tx attenuation 7.25 dB",
        "Rx gain set by the AGC",
    ] {
        assert!(squeezed.contains(text), "{text}: {squeezed}");
    }
    assert_eq!((run.code, &*run.stderr), (0, ""));
}

#[test]
fn believes_the_writes_and_not_the_comments() {
    assert_eq!(decode(&edited("231,5C", "231,5D"))["rx_lo_hz"], 930_000_000);
}

#[test]
fn shows_a_filter() {
    let script = format!("{START_UP}SPIWrite 003,5E\nSPIWrite 0F5,68\nSPIWrite 0F6,02\n");
    let expected = json!({
        "rx_fir_enabled": true, "rx_fir_decimation": 2, "rx_fir_taps": 64, "rx_fir_gain_db": -6.0,
        "rx_sample_rate_hz": 7_500_000, "tx_fir_taps": null,
    });
    assert_holds(&decode(&script), expected);
}

#[test]
fn the_reference_comes_from_the_option_a_command_or_a_comment() {
    let option = ad9364(
        &["decode", "-", "--json", "--ref-clock", "38.4MHz"],
        START_UP,
    );
    assert_eq!(option.json()["bbpll_hz"], 921_600_000);
    let stale_comment = edited("REFCLK_IN: 40.000", "REFCLK_IN: 30.000");
    assert_eq!(decode(&stale_comment)["bbpll_hz"], 960_000_000);
    let comment_alone = stale_comment.replace("REFCLK_Scale", "//REFCLK_Scale");
    assert_eq!(decode(&comment_alone)["bbpll_hz"], 720_000_000);
}

#[test]
fn without_a_reference_frequencies_are_unknown() {
    let script: Vec<_> = START_UP.lines().filter(|l| !l.contains("REFCLK")).collect();
    let run = ad9364(&["decode", "-", "--json"], script.join("\n"));
    let expected = json!({
        "bbpll_hz": null, "rx_lo_hz": null, "tx_lo_hz": null, "rx_sample_rate_hz": null,
        "gain_mode": "slow",
    });
    assert_holds(&run.json(), expected);
    assert!(run.stderr.contains("--ref-clock"));
}

#[test]
fn impossible_references_are_refused() {
    let run = ad9364(&["decode", "-", "--ref-clock", "40"], START_UP);
    assert!(run.code == 2 && run.stderr.contains("40 Hz is outside 5 to 320 MHz"));
    let run = ad9364(&["decode", "-"], edited("40.000000,1,2", "0,1,2"));
    assert!(run.code == 2 && run.stderr.contains("<stdin>:4: a reference clock of 0 Hz"));
    let run = ad9364(&["decode", "-"], format!("{START_UP}REFCLK_Scale 25,1,2"));
    assert!(run.code == 2 && run.stderr.contains("already given as 40 MHz (line 4)"));
}

#[test]
fn what_a_file_leaves_out_is_unknown() {
    let no_reset = edited("RESET_DUT", "").replace("SPIWrite\t234,00", "");
    let expected = json!({ "rx_lo_hz": null, "bbpll_hz": 960_000_000 });
    assert_holds(&decode(&no_reset), expected);
    let only_reset = "RESET_DUT\nREFCLK_Scale 40,1,2\nSPIWrite 3DF,01";
    let expected = json!({
        "rx_lo_hz": null, "tx_lo_hz": null, "bbpll_hz": null, "rx_sample_rate_hz": null,
        "rx_bandwidth_hz": null, "tx_bandwidth_hz": null, "state": "sleep",
    });
    assert_holds(&decode(only_reset), expected);
}

#[test]
fn verbose_explains_each_write() {
    let line = line_of(START_UP, "0FA,E2");
    let text = ad9364(&["decode", "-", "--verbose"], START_UP).stdout;
    assert!(text.contains(&format!("{line}  0x0FA gain.config1 = 0xE2")));
    assert!(text.contains("mode = 2 (slow_attack)"));
    assert!(text.contains("wait for the BBPLL calibration"));
    let report = ad9364(&["decode", "-", "--verbose", "--json"], START_UP).json();
    let writes = report["writes"].as_array().unwrap();
    assert_eq!(writes.len(), START_UP.matches("SPIWrite").count());
    let write = writes.iter().find(|write| write["line"] == line).unwrap();
    assert_eq!(write["fields"]["mode"], 2);
}
