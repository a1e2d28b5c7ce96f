use crate::samples::{START_UP, edited, line_of, rewritten};
use crate::support::ad9364;

type Found = (Option<usize>, String);

/// The line and the check of each finding of one severity.
fn findings(file: &str, severity: &str) -> Vec<Found> {
    let run = ad9364(&["lint", "-", "--json"], file);
    let report = run.json();
    let all = report["findings"].as_array().unwrap();
    let failed = all.iter().any(|finding| finding["severity"] == "error");
    assert_eq!(run.code, u8::from(failed));
    let chosen = all.iter().filter(|finding| finding["severity"] == severity);
    chosen
        .map(|finding| {
            let line = finding["line"].as_u64().map(|line| line as usize);
            (line, finding["check"].as_str().unwrap().to_owned())
        })
        .collect()
}

fn at(file: &str, text: &str, check: &str) -> Found {
    (Some(line_of(file, text)), check.to_owned())
}

#[test]
fn a_good_script_has_no_finding() {
    let run = ad9364(&["lint", "-", "--strict"], START_UP);
    assert_eq!(
        (run.code, &*run.stdout),
        (0, "<stdin>: nothing wrong found\n")
    );
}

#[test]
fn wrong_must_be_bits_come_with_the_right_value() {
    let script = edited("0FA,E2", "0FA,02");
    let expected = format!(
        "<stdin>:{}: error: 0x0FA gain.config1 = 0x02 has wrong must-be bits in [7:5]: \
         it must be 0xE2 [must-be-bits]\n<stdin>: 1 error\n",
        line_of(&script, "0FA,02")
    );
    let run = ad9364(&["lint", "-"], script);
    assert_eq!((run.code, run.stdout), (1, expected));
}

#[test]
fn a_clock_out_of_range_is_put_at_the_write_that_set_it() {
    for (from, to) in [
        ("231,5C", "231,40"),
        ("271,7A", "271,A0"),
        ("044,18", "044,28"),
        ("00A,03", "00A,06"),
    ] {
        let script = edited(from, to);
        let errors = findings(&script, "error");
        assert!(
            errors.contains(&at(&script, to, "out-of-range")),
            "{errors:?}"
        );
    }
}

#[test]
fn too_many_taps_are_found() {
    // With the ADC at eight times the rate, the Rx FIR has time for 64 taps.
    let filter = |config| edited("003,5C", &format!("003,5D\nSPIWrite 0F5,{config}"));
    assert_eq!(findings(&filter("68"), "error"), []);
    let script = filter("88");
    assert_eq!(
        findings(&script, "error"),
        [at(&script, "0F5,88", "too-many-taps")]
    );
}

#[test]
fn each_missing_wait_is_put_where_its_calibration_starts() {
    for (name, start) in [
        ("BBPLL", "03F,05"),
        ("RXCP", "23D,04"),
        ("TXCP", "27D,04"),
        ("RXFILTER", "016,80"),
        ("TXFILTER", "016,40"),
        ("BBDC", "016,01"),
        ("RFDC", "016,02"),
        ("TXQUAD", "016,10"),
    ] {
        let script = edited(&format!("WAIT_CALDONE\t{name}"), "//");
        let expected = [at(&script, start, "calibration-not-awaited")];
        assert_eq!(findings(&script, "error"), expected, "{name}");
    }
}

#[test]
fn a_wait_that_comes_by_luck_is_a_warning() {
    let script = edited("WAIT_CALDONE\tRXCP", "//").replace("WAIT_CALDONE\tTXCP,100", "WAIT 1");
    let expected = [at(&script, "23D,04", "calibration-not-awaited")];
    assert_eq!(findings(&script, "warning"), expected);
    assert_eq!(findings(&script, "error"), []);
}

#[test]
fn a_log_that_does_not_poll_may_have_slept() {
    let log = rewritten(START_UP, |a, v| {
        format!("ad9361_spi: Write {v:#x} @ addr {a:#x}")
    });
    let run = ad9364(&["lint", "-", "--ref-clock", "40MHz"], log);
    let warning = "warning: the RF DC calibration is not waited for";
    assert!(run.code == 0 && run.stdout.contains(warning), "{run:?}");
}

#[test]
fn a_delay_does_for_a_poll_when_it_is_long_enough() {
    // 404,000 cycles of 15 MHz are 27 ms.
    let delayed = |time| edited("WAIT_CALDONE\tBBDC,2000", time);
    assert_eq!(findings(&delayed("WAIT 28"), "error"), []);
    assert_eq!(findings(&delayed("WAIT 20"), "error").len(), 1);
}

#[test]
fn waits_that_time_out_are_found() {
    let script = edited("23D,04", "23D,00");
    assert_eq!(
        findings(&script, "error"),
        [at(&script, "RXCP", "wait-times-out")]
    );
    let script = edited("BBDC,2000", "BBDC,5");
    assert_eq!(
        findings(&script, "warning"),
        [at(&script, "BBDC", "wait-times-out")]
    );
}

#[test]
fn stale_comments_are_found() {
    for (from, to, comment) in [
        ("231,5C", "231,5D", "Synth Frequency"),
        ("273,F8", "273,00", "Synth Frequency"),
        ("005,12", "005,22", "Synth Frequency"),
        ("BBPLL: 960", "BBPLL: 961", "BBPLL:"),
        ("rate: 15", "rate: 15.36", "Sample rate"),
        ("// 120 MHz", "// 240 MHz", "240 MHz"),
        ("REFCLK_IN: 40", "REFCLK_IN: 25", "REFCLK_IN"),
        ("1FB,05", "1FB,04", "Rx bandwidth"),
        ("1F8,10", "1F8,20", "Rx bandwidth"),
        ("0D6,0E", "0D6,08", "Tx bandwidth"),
        ("073,1D", "073,1C", "Tx attenuation"),
    ] {
        let script = edited(from, to);
        let expected = [at(&script, comment, "stale-comment")];
        assert_eq!(findings(&script, "error"), expected, "{to}");
    }
}

#[test]
fn each_retune_answers_to_its_own_comment() {
    let retuned = |comment| format!("{START_UP}{comment}\nSPIWrite 231,5D\nWAIT 1\n");
    for comment in ["// Rx LO 930 MHz", ""] {
        assert_eq!(findings(&retuned(comment), "error"), []);
    }
    let copied = retuned("// Rx LO 920 MHz");
    assert_eq!(
        findings(&copied, "error"),
        [at(&copied, "Rx LO", "stale-comment")]
    );
}

#[test]
fn what_is_commented_out_makes_no_claim() {
    let old_block = "// Rx LO 900 MHz\n//SPIWrite\t231,5A\t// Rx LO 900 MHz\n";
    for script in [
        edited("// FDD", &format!("{old_block}// FDD")),
        edited("// Rx band", &format!("{old_block}// Rx band")),
        edited(
            "REFCLK_Scale",
            "//REFCLK_Scale\t25.000000,1,2\nREFCLK_Scale",
        ),
        START_UP.to_owned() + old_block,
    ] {
        assert_eq!(findings(&script, "error"), []);
    }
    let retuned =
        edited("SPIWrite\t23A", "//SPIWrite\t23A,4B\nSPIWrite\t23A").replace("231,5C", "231,5D");
    let expected = [at(&retuned, "Synth Frequency", "stale-comment")];
    assert_eq!(findings(&retuned, "error"), expected);
}

#[test]
fn a_script_waits_for_a_synthesizer_by_reading_its_lock() {
    let retuned = |wait| {
        edited(
            "SPIWrite\t014,21",
            &format!("SPIWrite 231,5D\n{wait}\nSPIWrite 014,21"),
        )
    };
    assert_eq!(
        ad9364(&["lint", "-", "--strict"], retuned("SPIRead 247")).code,
        0
    );
    let hasty = retuned("SPIRead 287");
    assert_eq!(
        findings(&hasty, "warning"),
        [at(&hasty, "014,21", "not-locked")]
    );
    assert_eq!(findings(&hasty, "error"), []);
}

#[test]
fn an_ad9361s_rx_quadrature_calibration_is_no_error() {
    let tone =
        "SPIWrite 271,5C\nSPIWrite 016,20\nWAIT_CALDONE RXQUAD,2000\nSPIWrite 271,7A\nWAIT 1";
    let script = edited("SPIWrite\t0FA,E2", &format!("{tone}\nSPIWrite 0FA,E2"));
    assert_eq!(findings(&script, "error"), []);
}

#[test]
fn the_second_channel_is_one_note() {
    let writes = ["075,28", "076,00", "10C,4C", "1DF,1A", "0FA,EA", "010,F0"];
    let script = format!("{START_UP}SPIWrite {}", writes.join("\nSPIWrite "));
    assert_eq!(
        findings(&script, "note"),
        [at(&script, "075", "second-channel")]
    );
    assert_eq!(ad9364(&["lint", "-", "--strict"], script).code, 0);
}

#[test]
fn a_word_is_checked_whole() {
    // 0x167 is the last of the attenuator's 360 steps.
    for (low, faults) in [("67", 0), ("68", 1)] {
        let script = format!("{START_UP}WAIT 1\nSPIWrite 073,{low}\nSPIWrite 074,01\n");
        let expected = vec![at(&script, "074,01", "invalid-code"); faults];
        assert_eq!(findings(&script, "warning"), expected);
    }
    let script = format!("{START_UP}SPIWrite 1F8,00\n");
    let expected = ["not-calibrated", "invalid-code"].map(|check| at(&script, "1F8,00", check));
    assert_eq!(findings(&script, "warning"), expected);
}

/// The warnings' checks, once the start-up is followed by these writes and a pause.
fn warnings_after(writes: &[&str]) -> Vec<String> {
    let writes = writes.join("\nSPIWrite ");
    let script = format!("{START_UP}WAIT 1\nSPIWrite {writes}\nWAIT 1\n");
    let found = findings(&script, "warning");
    found.into_iter().map(|finding| finding.1).collect()
}

#[test]
fn a_fraction_stays_below_its_modulus() {
    // The moduli are 0x7FFFF1 and 0x1FE000.
    assert!(warnings_after(&["235,7F", "234,FF", "233,F0", "231,5C"]).is_empty());
    assert!(warnings_after(&["041,1F", "042,DF", "043,FF", "03F,05", "03F,01"]).is_empty());
    for writes in [
        &["235,7F", "234,FF", "233,F1", "231,5C"][..],
        &["275,7F", "274,FF", "273,F1", "271,5C"],
        &["041,1F", "042,E0", "03F,05", "03F,01"],
    ] {
        assert_eq!(warnings_after(writes), ["invalid-code"], "{writes:?}");
    }
}

#[test]
fn the_receiver_is_rated_from_70_mhz() {
    // 112 x 80 MHz / 128 is 70 MHz.
    assert!(warnings_after(&["005,16", "231,70"]).is_empty());
    assert_eq!(warnings_after(&["005,16", "231,6F"]), ["unrated-lo"]);
}

#[test]
fn warnings_fail_only_when_strict() {
    for (from, to, check) in [
        ("004,4C", "004,45", "invalid-code"),
        ("16B,95", "16B,15", "must-be-bits"),
        ("014,21", "017,0A", "read-only"),
        ("SPIWrite\t3DF,01", "", "left-at-reset"),
    ] {
        let script = edited(from, to);
        let checks: Vec<_> = findings(&script, "warning")
            .into_iter()
            .map(|f| f.1)
            .collect();
        assert_eq!(checks, [check]);
        assert_eq!(ad9364(&["lint", "-"], &script).code, 0);
        assert_eq!(ad9364(&["lint", "-", "--strict"], &script).code, 1);
    }
}

#[test]
fn a_broken_rule_is_a_warning_at_the_line_to_change_and_an_omission_a_note() {
    let script = edited("0FA,E2", "0FA,E3");
    let line = line_of(&script, "0FA,E3");
    assert_eq!(
        findings(&script, "warning"),
        [(Some(line), "hybrid-mode".into())]
    );

    let script = edited("SPIWrite\t04D,01\nSPIWrite\t04D,05", "");
    let run = ad9364(&["lint", "-", "--strict"], &script);
    assert!(
        run.code == 0 && run.stdout.contains("note: the BBPLL does not get"),
        "{run:?}"
    );
}

#[test]
fn a_repeated_fault_is_told_once() {
    let run = ad9364(&["lint", "-"], "SPIWrite 2A6,00\n".repeat(3));
    assert!(run.stdout.contains("(again at 2 lines, from 2)"), "{run:?}");
    assert!(run.stdout.ends_with("1 error\n"));
}

#[test]
fn a_dump_is_checked_as_it_stands() {
    let dump = "0FA 02\n247 00\n0FB 08\n0FB 00\n";
    assert_eq!(findings(dump, "error"), [at(dump, "0FA", "must-be-bits")]);
    let warnings = [
        at(dump, "247", "not-locked"),
        at(dump, "0FB 00", "listed-twice"),
    ];
    assert_eq!(findings(dump, "warning"), warnings);
    assert_eq!(findings(dump, "note"), [(None, "no-reference".into())]);
}

#[test]
fn a_driver_may_fill_a_register_field_by_field() {
    let unfinished = "W 2AC 10\nW 2AC 13\n";
    assert_eq!(
        findings(unfinished, "error"),
        [(Some(2), "must-be-bits".into())]
    );
    assert_eq!(findings(&format!("{unfinished}W 2AC 73"), "error"), []);
    assert_eq!(findings("W 0FA 02\nW 0FA E2", "error").len(), 1);
}

#[test]
fn a_dump_of_a_silent_bus_is_recognised() {
    for silent in ["037 00", "037 FF"] {
        assert_eq!(findings(silent, "warning"), [(Some(1), "no-chip".into())]);
    }
    assert_eq!(findings("037 0A", "warning"), []);
}
