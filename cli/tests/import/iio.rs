//! IIO Oscilloscope profiles, and the output of `iio_info`.

use ad9364::GainTable;

use super::*;
use crate::scratch::Scratch;

#[test]
fn a_profile_takes_its_filter_from_beside_it() {
    let scratch = Scratch::new();
    let file = text_of("profile.ini");
    let profile = scratch.file("profile.ini", &file);
    scratch.file("wide.ftr", text_of("wide.ftr"));
    let run = ad9364(
        &["import", &profile, "--out", &scratch.path("radio.script")],
        "",
    );
    let expected = "\
        # Written by `ad9364 import` from an IIO Oscilloscope profile.\n\
        rx_lo 433920000\nrx_port c_n\n\
        tx_attenuation 3.25\nref_source external\ngain_mode manual\ntracking quad off\n\
        param rssi_duration 500\ninit\nfir \"wide.ftr\"\nrx_bandwidth 14000000\nrx_gain 31\n\
        state alert\n";
    assert_eq!(scratch.read("radio.script"), expected);
    let warnings = [
        ("gain_control_mode", "data port"),
        ("voltage1", "only the first"),
        ("dds-core", "FPGA"),
    ];
    assert_warns(&run, &file, &warnings);

    // On standard output the script may end up anywhere.
    scratch.file("profile.ini", file.replace("= 20000000", "= 18000000"));
    let script = ad9364(&["import", &profile], "").stdout;
    let ran = ad9364(&["run", "-", "--sim"], &script);
    assert!(
        ran.code == 0 && ran.stdout.contains("sample rate 18 MHz"),
        "{ran:?}"
    );
    let overwriting = ad9364(&["import", &profile, "-o", &scratch.path("wide.ftr")], "");
    assert!(overwriting.stderr.contains("would be overwritten"));
}

#[test]
fn a_filter_that_is_absent_or_off_is_warned_of() {
    let file = text_of("profile.ini");
    for (file, reason) in [
        (file.replace("fir_en = 1", "fir_en = 0"), "FIRs off"),
        (file, "put `wide.ftr` beside"),
    ] {
        let run = import(&file);
        assert_lists(&run, &["sample_rate 20000000"]);
        assert_warning(&run, &file, "wide.ftr", reason);
    }
}

#[test]
fn a_profile_that_is_a_test_plan_gives_its_last_values() {
    let file = "[AD936X]
ad9361-phy.out_altvoltage0_RX_LO_frequency = 100000000
ad9361-phy.out_altvoltage0_RX_LO_frequency = 200000000 # the second
ad9361-phy-B.out_altvoltage0_RX_LO_frequency = 300000000
ad9361-phy.in_voltage0_colour = red
ad9361-phy.in_voltage0_hardwaregain = 3 dB
test.ad9361-phy.in_voltage0_rssi.double = 20 30
<SEQ> i 1 1 5
ad9361-phy.out_altvoltage1_TX_LO_frequency = <i>
</SEQ>
ad9361-phy.dcxo_tune_fine = 6000
cf-ad9361-lpc.in_voltage0.enabled=1
";
    let run = import(file);
    let expected = [
        "rx_lo 200000000",
        "param dcxo_coarse_and_fine_tune 8 6000",
        "init",
    ];
    assert_eq!(lines(&run), expected);
    let warnings = [
        ("100000000", "set again later"),
        ("100000000", "data port"),
        ("100000000", "40 MHz is assumed"),
        ("phy-B", "further radio"),
        ("colour", "not imported"),
        ("hardwaregain", "manual"),
        ("<i>", "loops"),
    ];
    assert_warns(&run, file, &warnings);
}

#[test]
fn a_listing_gives_the_radios_settings_and_not_its_readings() {
    let file = text_of("iio-info.txt");
    let run = import(&file);
    let expected = [
        "ref_clock 39999950",
        "duplex tdd",
        "tx_lo 1296000000",
        "tx_port b",
        "tx_attenuation 40",
        "ref_source external",
        "gain_mode fast",
        "sample_rate 15360000",
        "param agc_outer_thresh_low 20",
        "param aux_dac1_default_value_mV 1200",
        "init",
        "state tx",
    ];
    assert_eq!(lines(&run), expected);
    assert_warns(&run, &file, &[("ad9361-phy", "data port")]);

    let halved = import(&file.replace("DAC:122880000", "DAC:61440000"));
    let clocks =
        "param tx_path_clock_frequencies 983040000 61440000 61440000 30720000 15360000 15360000";
    assert_lists(&halved, &[clocks]);
    let filtered = file.replace(" filter_fir_en value: 0", " filter_fir_en value: 1");
    assert_warning(
        &import(&filtered),
        &file,
        " filter_fir_en",
        "taps are not in this file",
    );
}

#[test]
fn each_switch_of_a_running_chip_has_its_line() {
    for (attributes, expected) in [
        (
            "out_altvoltage1_TX_LO_powerdown = 1",
            "init;lo_power tx off",
        ),
        ("calib_mode = manual_tx_quad 26", "init;tx_auto_cal off"),
        (
            "trx_rate_governor = highest_osr",
            "rate_governor highest_osr;init",
        ),
        (
            "out_altvoltage0_RX_LO_external = 1",
            "lo_source rx external;init",
        ),
        (
            "in_voltage_rf_dc_offset_tracking_en = 0",
            "tracking rf_dc off;init",
        ),
        (
            "in_voltage_bb_dc_offset_tracking_en = 0",
            "tracking bb_dc off;init",
        ),
        (
            "in_voltage0_rf_port_select = TX_MONITOR1",
            "rx_port tx_mon1;init",
        ),
        (
            "ensm_mode = alert;ensm_mode_available = sleep wait alert rx tx pinctrl",
            "duplex tdd;init;state alert",
        ),
        ("ensm_mode_available = alert fdd pinctrl", "init"),
        (
            "dcxo_tune_coarse_available = [0 0 0]",
            "ref_source external;init",
        ),
        ("dcxo_tune_coarse_available = [0 1 63]", "init"),
        (
            "loopback = 1;bist_prbs = 2",
            "init;loopback on;bist_prbs rx",
        ),
        (
            "adi,ensm-enable-txnrx-control-enable = 1;ensm_mode = pinctrl",
            "init;state pinctrl",
        ),
        (
            "in_voltage_sampling_frequency = 20000000;out_voltage_sampling_frequency = 10000000",
            "sample_rate 10000000;param fdd_rx_rate_2tx_enable 1;init",
        ),
    ] {
        let rows = attributes
            .split(';')
            .map(|row| format!("ad9361-phy.{row}\n"));
        assert_eq!(
            lines(&import(&rows.collect::<String>())).join(";"),
            expected
        );
    }
}

#[test]
fn one_fir_can_be_off() {
    let scratch = Scratch::new();
    scratch.file("plain.ftr", text_of("plain.ftr"));
    let profile = "load_fir_filter_file = plain.ftr\nad9361-phy.in_voltage_filter_fir_en = 1\n\
        ad9361-phy.out_voltage_filter_fir_en = 0\nad9361-phy.in_out_voltage_filter_fir_en = 0";
    let run = ad9364(&["import", &scratch.file("profile.ini", profile)], "");
    assert_eq!(lines(&run)[2..], ["fir tx off"]);
}

#[test]
fn a_rate_that_linux_reads_back_just_past_a_limit_is_that_limit() {
    for (shown, meant) in [
        (520_833, 520_834),
        (2_083_333, 2_083_334),
        (61_440_001, 61_440_000),
    ] {
        let run = import(&format!(
            "ad9361-phy.in_voltage_sampling_frequency = {shown}"
        ));
        assert_lists(&run, &[&format!("sample_rate {meant}")]);
    }
}

#[test]
fn an_lo_that_linux_reads_back_just_past_a_limit_is_that_limit() {
    let file = |lo: &str, hertz: u64| format!("ad9361-phy.out_{lo}_LO_frequency = {hertz}");
    for (lo, shown, line) in [
        ("altvoltage0_RX", 69_999_998, "rx_lo 70000000"),
        ("altvoltage0_RX", 70_000_002, "rx_lo 70000002"),
        ("altvoltage0_RX", 6_000_000_004, "rx_lo 6000000000"),
        ("altvoltage1_TX", 69_999_998, "tx_lo 69999998"),
        ("altvoltage1_TX", 46_875_000, "tx_lo 46875001"),
    ] {
        assert_lists(&import(&file(lo, shown)), &[line]);
    }
    assert_eq!(import(&file("altvoltage0_RX", 69_999_900)).code, 2);
}

#[test]
fn a_gain_from_another_band_stops_at_the_end_of_this_bands_table() {
    for (mhz, stated, used) in [
        (5800, 73, 62),
        (2400, 73, 71),
        (900, -10, -1),
        (900, 73, 73),
    ] {
        let file = format!(
            "ad9361-phy.in_voltage0_gain_control_mode = manual\n\
             ad9361-phy.in_voltage0_hardwaregain = {stated}.000000 dB\n\
             ad9361-phy.out_altvoltage0_RX_LO_frequency = {mhz}000000"
        );
        let run = import(&file);
        assert_lists(&run, &[&format!("rx_gain {used}")]);
        assert_eq!(run.stderr.contains(":2: the Rx gain"), used != stated);
    }
}

#[test]
fn a_device_may_have_its_name_as_its_id() {
    let run = import(
        "ad9361-phy: ad9361-phy\naltvoltage0: RX_LO (output)\nattr 0: frequency value: 915000000\n\
         tones: tones (buffer capable)\naltvoltage0: I (output)\nattr 0: frequency value: 1000",
    );
    assert_eq!(lines(&run), ["rx_lo 915000000", "init"]);
}

#[test]
fn a_gain_table_is_warned_of_unless_it_is_the_usual_one() {
    let rows = GainTable::FULL[0].rows().map(|row| {
        let ([a, b, c], gain) = (row.words(), row.gain().as_milli() / 1000);
        format!("{gain}, {a:#04X}, {b:#04X}, {c:#04X}\n")
    });
    let listing = format!(
        "iio:device0: ad9361-phy\nattr 0: gain_table_config value: \
         <gaintable AD9361 type=FULL dest=3 start=0 end=1300000000>\n{}</gaintable>\n",
        rows.collect::<String>()
    );
    assert!(!import(&listing).stderr.contains("gain_table"));
    let own = listing.replacen("0x20", "0x21", 1);
    assert_warning(&import(&own), &own, "gain_table", "`gain_table` line");
}

#[test]
fn a_bad_value_is_an_error_at_its_line() {
    let (profile, listing) = (text_of("profile.ini"), text_of("iio-info.txt"));
    for (file, from, to, cause) in [
        (
            &profile,
            "= manual",
            "= medium",
            "not one of manual, fast_attack",
        ),
        (&profile, "= -3.250000", "= 3.25", "-89.75 to 0"),
        (&profile, "= 31.000000", "= 99", "99 dB"),
        (&profile, "= 433920000", "= 433,92", "not a frequency"),
        (&profile, "= 20000000", "= 90000000", "90 MHz"),
        (&profile, "= alert", "= awake", "`awake`"),
        (&profile, "= 500", "= half", "`half`"),
        (&listing, "value: B", "value: C", "not one of A, B"),
        (&listing, "R2:61440000 ", "", "six clocks"),
    ] {
        assert_refused(file, from, to, cause);
    }
}
