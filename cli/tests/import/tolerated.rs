//! Values with which the vendor's drivers start a board, though a script would refuse them.

use super::*;

const PLAIN: &str = "983040000 245760000 122880000 61440000 30720000 30720000";

fn tree(rx: &str, tx: &str, properties: &str) -> String {
    format!(
        "/ {{ xo: clock {{ clock-frequency = <40000000>; }};
        radio {{ compatible = \"adi,ad9364\"; clocks = <&xo>; adi,lvds-mode-enable;
        adi,rx-path-clock-frequencies = <{rx}>;
        adi,tx-path-clock-frequencies = <{tx}>;
        {properties}
        }}; }};"
    )
}

#[test]
fn a_value_that_overflows_its_field_keeps_its_low_bits() {
    for (property, stated, name, kept) in [
        (
            "agc-adc-large-overload-exceed-counter",
            32,
            "agc_adc_large_overload_exceed_counter",
            0,
        ),
        (
            "agc-lmt-overload-small-exceed-counter",
            20,
            "agc_lmt_overload_small_exceed_counter",
            4,
        ),
        (
            "agc-lmt-overload-large-inc-steps",
            13,
            "agc_lmt_overload_large_inc_steps",
            5,
        ),
        ("tx-data-delay", 17, "tx_data_delay", 1),
        ("gpo1-rx-delay-us", 300, "gpo1_rx_delay_us", 44),
    ] {
        let file = tree(PLAIN, PLAIN, &format!("adi,{property} = <{stated}>;"));
        let run = import(&file);
        assert_lists(&run, &[&format!("param {name} {kept}")]);
        assert_warns(
            &run,
            &file,
            &[(property, &format!("as {kept}, not {stated}"))],
        );
    }
    let fitting = import(&tree(PLAIN, PLAIN, "adi,tx-data-delay = <15>;"));
    assert_lists(&fitting, &["param tx_data_delay 15"]);
    assert_eq!(fitting.stderr, "");
}

#[test]
fn limits_that_do_not_fit_together_are_moved() {
    // The defaults are 5, 10, 12 and 18 dB under full scale, and 704 and 800 mV.
    for (property, moved) in [
        (
            "agc-outer-thresh-low = <30>",
            &["agc_outer_thresh_low 14"][..],
        ),
        ("agc-inner-thresh-high = <14>", &["agc_inner_thresh_low 14"]),
        ("agc-inner-thresh-high = <4>", &["agc_outer_thresh_high 0"]),
        (
            "agc-inner-thresh-high = <22>",
            &[
                "agc_outer_thresh_high 21",
                "agc_inner_thresh_low 22",
                "agc_outer_thresh_low 22",
            ],
        ),
        (
            "gc-lmt-overload-high-thresh = <512>",
            &["gc_lmt_overload_low_thresh 512"],
        ),
    ] {
        let file = tree(PLAIN, PLAIN, &format!("adi,{property};"));
        let run = import(&file);
        for line in moved {
            assert_lists(&run, &[&format!("param {line}")]);
        }
        assert_warns(
            &run,
            &file,
            &vec![(property, "is imported as"); moved.len()],
        );
    }
}

#[test]
fn of_both_tx_monitors_the_first_is_taken() {
    let file = tree(PLAIN, PLAIN, "adi,rx-rf-port-input-select = <11>;");
    let run = import(&file);
    assert_lists(&run, &["rx_port tx_mon1"]);
    assert_warns(&run, &file, &[("<11>", "both Tx monitors")]);
}

#[test]
fn clocks_that_count_on_a_fir_give_their_rate() {
    let rx = "983040000 122880000 61440000 30720000 15360000 3840000";
    let tx = "983040000 61440000 30720000 15360000 7680000 3840000";
    let file = tree(rx, tx, "");
    let run = import(&file);
    assert_lists(&run, &["sample_rate 3840000"]);
    assert!(!run.stdout.contains("path_clock"));
    assert_warns(
        &run,
        &file,
        &[("rx-path", "decimate by 4 and interpolate by 2")],
    );
    let unequal = import(&tree(rx, PLAIN, ""));
    assert_eq!((unequal.code, &*unequal.stdout), (2, ""));
}

#[test]
fn the_option_stands_in_for_a_reference_whose_macro_is_not_at_hand() {
    let file = text_of("main.c").replace("38400000UL", "BOARD_CLOCK");
    let run = ad9364(&["import", "-", "--ref-clock", "26MHz"], &file);
    assert_lists(&run, &["ref_clock 26000000"]);
    assert_refused(&file, "BOARD_CLOCK", "BOARD_CLOCK", "--ref-clock");
}
