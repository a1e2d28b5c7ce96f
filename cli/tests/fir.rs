//! `ad9364 fir`

use crate::fuzz::{cases, damaged};
use crate::samples::{CLOCKS_FOR_20_MHZ, evaluation_filter, wizard_filter};
use crate::scratch::Scratch;
use crate::support::{Run, ad9364, field};

fn fir(file: impl AsRef<[u8]>, options: &[&str]) -> Run {
    ad9364(&[&["fir", "-"], options].concat(), file)
}

#[track_caller]
fn assert_says(ran: &Run, code: u8, phrases: &[&str]) {
    let said = |phrase: &&str| ran.stdout.contains(phrase) || ran.stderr.contains(phrase);
    assert!(ran.code == code && phrases.iter().all(said), "{ran:#?}");
}

#[test]
fn a_filter_with_clocks_is_judged_at_them() {
    // A moving average of N taps is 3 dB down at 0.443/N of its clock.
    let phrases = [
        "Rx  16 taps, decimation 2, gain -6 dB; 0.0 dB at DC, 3 dB down at 1.11 MHz",
        "Tx  16 taps, interpolation 2, gain 0 dB; 0.0 dB at DC",
        "can run this filter at 20 MHz",
        "1.28 GHz > 320 MHz > 160 MHz > 80 MHz > 40 MHz > 20 MHz",
    ];
    assert_says(&fir(wizard_filter(16, CLOCKS_FOR_20_MHZ), &[]), 0, &phrases);
}

#[test]
fn a_filter_without_clocks_gets_its_span_of_rates() {
    // 25 MHz / 24 keeps the ADC in range. 128 taps need an ADC at 16 times the rate, up to 640 MHz.
    let phrases = [
        "from 1.041667 MHz to 40 MHz",
        "Above 40 MHz, the number of Rx FIR taps",
    ];
    assert_says(&fir(wizard_filter(128, ""), &[]), 0, &phrases);
    assert_says(&fir(wizard_filter(128, ""), &["--rate", "40MHz"]), 0, &[]);
    assert_says(
        &fir(wizard_filter(128, ""), &["--rate", "40000001"]),
        1,
        &["cannot run"],
    );
}

#[test]
fn the_verdict_names_the_limit() {
    let good = wizard_filter(128, CLOCKS_FOR_20_MHZ);
    for (file, limit) in [
        (
            wizard_filter(100, ""),
            "100 taps: the chip takes a multiple of 16",
        ),
        (
            wizard_filter(144, ""),
            "<stdin>:131: the Tx FIR has more than",
        ),
        (
            good.replace("GAIN 0", "GAIN 6"),
            "the Tx FIR's gain is 6 dB",
        ),
        (good.replace("DEC 2", "DEC 8"), "decimates by 8"),
        (
            good.replace("DEC 2", "DEC 4"),
            "the Rx clocks do not follow",
        ),
        (
            good.replace("1280000000", "640000000"),
            "the BBPLL clock is 640 MHz",
        ),
        (
            good.replace("BWRX 16", "BWRX 60"),
            "the Rx bandwidth is 60 MHz",
        ),
        (
            wizard_filter(80, "").replace("INT 2", "INT 1"),
            "Tx FIR taps",
        ),
    ] {
        assert_says(&fir(file, &[]), 1, &["cannot run", limit]);
    }
}

#[test]
fn an_evaluation_file_is_tried_with_each_decimation_unless_one_is_given() {
    let phrases = [
        "Rx  32 taps, decimation not given, gain -6 dB",
        "interpolation 4, the chip",
    ];
    assert_says(&fir(evaluation_filter(), &[]), 0, &phrases);
    let options = [
        "--decimation",
        "4",
        "--interpolation",
        "2",
        "--rate",
        "2MHz",
    ];
    let phrases = [
        "decimation 4,",
        "interpolation 2,",
        "can run this filter at 2 MHz",
    ];
    assert_says(&fir(evaluation_filter(), &options), 0, &phrases);
    assert_says(
        &fir(wizard_filter(16, ""), &options),
        2,
        &["its own decimation (2)"],
    );
}

#[test]
fn a_malformed_file_is_faulted_at_its_line() {
    let phrases = ["<stdin>:3: expected whole taps", "3 | 0.25"];
    assert_says(&fir(wizard_filter(16, "0.25\n"), &[]), 2, &phrases);
    assert_says(&fir("", &[]), 2, &["lacks a filter's taps"]);
}

#[test]
fn the_plot_draws_both_responses_and_keeps_the_name_as_text() {
    let folder = Scratch::new();
    let file = folder.file("a&b.ftr", wizard_filter(16, CLOCKS_FOR_20_MHZ));
    assert_eq!(
        ad9364(&["fir", &file, "--plot", &folder.path("p.svg")], "").code,
        0
    );
    let svg = folder.read("p.svg");
    assert!(svg.contains("<title>a&amp;b.ftr</title>") && svg.contains(">20</text>"));
    let height = |label: &str| {
        let before = svg.split_once(label).unwrap().0;
        let grid_line = before.rsplit_once("y2='").unwrap().1;
        grid_line.split_once('\'').unwrap().0.to_owned()
    };
    // Unity at DC on the left, and a null at 1/16 of the clock, an eighth of the way across.
    let (unity, floor) = (height(">0 dB<"), height(">-120 dB<"));
    assert_eq!(svg.matches(&format!("points='70.0,{unity} ")).count(), 2);
    assert_eq!(svg.matches(&format!(" 165.0,{floor} ")).count(), 2);
}

#[test]
fn the_plot_has_the_whole_chain_whenever_the_clocks_are_known() {
    let plot =
        |options: &[&str]| fir(wizard_filter(16, ""), &[&["--plot", "-"], options].concat()).stdout;
    assert!(!plot(&[]).contains("whole chain"));
    assert!(plot(&["--rate", "20MHz"]).contains("Rx whole chain, without the analog filters"));
    // 1.4 times half the bandwidth is 7 MHz, and the step below that is 1280 MHz x 0.1103 / 21.
    let svg = plot(&["--rate", "20MHz", "--bandwidth", "10MHz"]);
    assert!(svg.contains("Rx whole chain, analog corner at 6.72 MHz"));
    assert_eq!(svg.matches("<polyline").count(), 6);
}

#[test]
fn damaged_filters_get_a_verdict_or_a_located_error() {
    let fragments = ["\n", " ", ",", "0", "-", "e9", "e-9", "999", "0x", "é", "#"];
    let mut rng = fastrand::Rng::with_seed(3);
    for file in [&wizard_filter(16, CLOCKS_FOR_20_MHZ), &evaluation_filter()].repeat(cases(40)) {
        let ran = fir(damaged(file, &fragments, &mut rng), &["--plot", "-"]);
        assert!(
            ran.code < 2 || ran.stderr.starts_with("error: <stdin>:"),
            "{ran:?}"
        );
        assert!(!ran.stdout.contains("NaN") && !ran.stdout.contains("inf"));
    }
}

#[test]
fn other_peoples_filters_are_judged_and_run() {
    let Some(folder) = field("ftr") else { return };
    // The script's extra words; then the rate, the Rx gain and the Rx and Tx taps on the chip.
    for (name, words, rate, gain, taps) in [
        ("eval_GSM", "4 at 541667", 541_667, -12, [128, 128]),
        ("eval_LTE10MHz", "2 at 15.36MHz", 15_360_000, -6, [128, 128]),
        ("eval_PTP45MSPS_old", "2", 30_720_000, -6, [128, 96]),
        ("eval_Wimax8p75", "2 at 10MHz", 10_000_000, -6, [96, 96]),
        ("wizard_61_44_28MHz", "", 61_440_000, -6, [64, 64]),
        (
            "wizard_AD936x_LP_180kHz_521kSPS",
            "",
            521_000,
            -12,
            [128, 128],
        ),
        ("wizard_GSM", "", 30_720_000, -12, [128, 128]),
        ("wizard_LTE1p4_MHz", "", 1_920_000, -12, [128, 128]),
        ("wizard_LTE20_MHz", "", 30_720_000, -6, [128, 128]),
        ("wizard_UMTS", "", 30_720_000, -6, [128, 128]),
    ] {
        let file = folder.join(format!("{name}.ftr")).display().to_string();
        assert_says(
            &ad9364(&["fir", &file, "--plot", "-"], ""),
            0,
            &["can run", "</svg>"],
        );
        let script = format!("init\nfir \"{file}\" {words}");
        let ran = ad9364(&["export", "-", "--format", "mem"], script);
        assert_eq!((ran.code, ran.stderr.as_str()), (0, ""), "{name}");
        let decoded = ad9364(&["decode", "-", "--json"], ran.stdout).json();
        assert_eq!(decoded["rx_sample_rate_hz"], rate, "{name}");
        assert_eq!(decoded["rx_fir_gain_db"], f64::from(gain), "{name}");
        assert_eq!(
            [&decoded["rx_fir_taps"], &decoded["tx_fir_taps"]],
            taps,
            "{name}"
        );
    }
}
