//! `ad9364 design`

use serde_json::json;

use crate::scratch::Scratch;
use crate::support::{Run, ad9364, assert_holds};

fn design(options: &str) -> Run {
    design_with(options, &[])
}

fn design_with(options: &str, more: &[&str]) -> Run {
    let words = ["design"].into_iter().chain(options.split(' '));
    ad9364(&words.chain(more.iter().copied()).collect::<Vec<_>>(), "")
}

#[test]
fn a_rate_alone_gives_a_file_that_a_script_loads() {
    let (folder, ran) = (Scratch::new(), design("--rate 10MS/s"));
    assert!(ran.code == 0 && !ran.stderr.contains("warning"), "{ran:#?}");
    assert!(ran.stderr.starts_with("At 10 MHz: passes to 3.333333 MHz"));
    let script = format!("init\nfir \"{}\"", folder.file("flat.ftr", &ran.stdout));
    let exported = ad9364(&["export", "-", "--format", "mem"], script);
    assert_eq!((exported.code, exported.stderr.as_str()), (0, ""));
    assert_holds(
        &ad9364(&["decode", "-", "--json"], exported.stdout).json(),
        json!({ "rx_sample_rate_hz": 10_000_000, "rx_fir_enabled": true, "tx_fir_enabled": true }),
    );
}

#[test]
fn the_file_is_laid_out_as_linux_reads_it() {
    let folder = Scratch::new();
    let report = design_with("--rate 61.44MHz --json --out", &[&folder.path("f.ftr")]).json();
    assert_holds(
        &report,
        json!({ "version": 1, "met": true, "pass_hz": 20_480_000 }),
    );
    let file = folder.read("f.ftr");
    let lines: Vec<_> = file.lines().filter(|line| !line.starts_with('#')).collect();
    let heading = [
        "TX 3 GAIN 0 INT 2",
        "RX 3 GAIN -6 DEC 2",
        "RTX 983040000 245760000 245760000 122880000 122880000 61440000",
        "RRX 983040000 491520000 245760000 245760000 122880000 61440000",
        &format!("BWTX {}", report["tx"]["bandwidth_hz"]),
        &format!("BWRX {}", report["rx"]["bandwidth_hz"]),
    ];
    assert_eq!(lines[..6], heading);
    let row = |tap: usize| {
        format!(
            "{},{}",
            report["tx"]["taps"][tap], report["rx"]["taps"][tap]
        )
    };
    assert_eq!(lines[6..], (0..64).map(row).collect::<Vec<_>>());
}

#[test]
fn rust_is_written_on_request_or_for_its_extension() {
    let folder = Scratch::new();
    let printed = design("--rate 56MHz --to rust").stdout;
    assert!(printed.contains("pub const FILTER: ad9364::Filter"));
    let ran = design_with("--rate 56MHz --out", &[&folder.path("filter.rs")]);
    assert!(ran.stdout.starts_with("At 56 MHz"));
    assert_eq!(folder.read("filter.rs"), printed);
}

#[test]
fn a_goal_out_of_reach_writes_nothing_and_says_what_would_do() {
    let folder = Scratch::new();
    let earlier = folder.file("f.ftr", "earlier");
    let ran = design_with(
        "--rate 61.44MHz --ripple 0.1 --rejection 90dB --json --out",
        &[&earlier],
    );
    assert_eq!((ran.code, folder.read("f.ftr").as_str()), (1, "earlier"));
    assert!(ran.stderr.contains("the best possible is 0."), "{ran:#?}");
    let report = ran.json();
    assert!(report["met"] == false && report["relax"]["rejection_db"].as_f64() < Some(90.0));

    let advice = ran
        .stderr
        .lines()
        .filter_map(|line| line.split_once(": --"));
    let advice: Vec<_> = advice.map(|(_, options)| format!("--{options}")).collect();
    assert_eq!(advice.len(), 4);
    for options in advice {
        let kept = ["--ripple 0.1", "--rejection 90"].into_iter();
        let kept: Vec<_> = kept
            .filter(|goal| !options.starts_with(&goal[..4]))
            .collect();
        let ran = design(&format!("--rate 61.44MHz {options} {}", kept.join(" ")));
        assert_eq!(ran.code, 0, "{options}");
    }
}

#[test]
fn a_poor_figure_that_has_no_goal_gets_a_warning() {
    for (options, warning) in [
        ("--pass 20M --stop 22M", "the rejection is only"),
        ("--rejection 88", "the ripple is"),
        ("--rejection 88", "images beyond half the FIR's clock"),
        ("--pass 28M", "the gain is"),
        ("--pass 24M --stop 40M", "above 37.44 MHz lets aliases"),
    ] {
        let ran = design(&format!("--rate 61.44M {options}"));
        assert!(ran.code == 0 && ran.stderr.contains(warning), "{ran:#?}");
    }
}

#[test]
fn unusable_options_are_named() {
    for (options, cause) in [
        ("--rate 500k", "range of 520.834 kHz to 61.44 MHz"),
        ("--rate 10M --pass 4M --stop 3M", "the stop edge is 3 MHz"),
        ("--rate 10M --rejection -80", "the rejection is -80 dB"),
        ("--rate 10M --ripple low", "`low` is not a level"),
        ("--rate 10M --ref-clock 1M", "the reference clock is 1 MHz"),
        (
            "--rate 31M --data-port cmos --single-data-rate",
            "to 30.72 MHz",
        ),
        (
            "--rate 16M --data-port CMOS-single-port --two-channel-timing",
            "to 15.36 MHz",
        ),
        ("--rate 10M --single-data-rate", "needs a CMOS"),
        ("--rate 10M --json --out -", "standard output"),
        (
            "--rate 10M --out f.svg --plot ./f.svg",
            "both --out and --plot",
        ),
        ("--rate 10M --out no/such/f.ftr", "does not exist"),
    ] {
        let ran = design(options);
        assert!(
            ran.code == 2 && ran.stdout.is_empty() && ran.stderr.contains(cause),
            "{ran:#?}"
        );
    }
}

#[test]
fn fir_finds_the_pass_band_of_a_design_in_its_file() {
    let options = "--rate 61.44MHz --pass 20MHz --stop 25MHz --ripple 0.4";
    let drawn = design(&format!("{options} --plot -")).stdout;
    let found = ad9364(&["fir", "-", "--plot", "-"], design(options).stdout).stdout;
    let headings = |svg: &str| -> Vec<String> {
        let lines = svg.lines().filter(|line| line.contains("class='heading'"));
        lines
            .map(|line| line.split(['>', '<']).nth(2).unwrap().into())
            .collect()
    };
    assert_eq!(headings(&drawn), headings(&found));
    // A BBPLL of 983.04 MHz, times ln 2 over 2 pi, over a divider of 4.
    assert_eq!(
        headings(&found)[4],
        "Tx whole chain, analog corner at 27.1 MHz"
    );
    assert!(headings(&found)[5].starts_with("Pass band to 20 MHz: ripple 0."));
}
