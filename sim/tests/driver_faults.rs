//! Mistakes that leave the same registers as a right driver does, or registers that look right.

use ad9364_sim::{Options, Rule, Simulator, State};

use crate::rules::{CASES, assert_rule, drawn_by, play, with_profile};
use crate::support::started;

#[rustfmt::skip]
const FAULTS: &[(&str, &str)] = &[
    ("table-not-closed", "130=00 131=00 132=00 133=00 137=0E {|137=0A} 137=08"),
    ("table-not-closed", "138=00 139=00 13A=00 13B=00 13F=06 {|13F=02} 13F=00"),
    ("table-not-closed", "002=5D 060=00 061=00 062=00 065=0E {|065=0A} 065=08"),
    ("table-not-closed", "003=5D 0F0=00 0F1=00 0F2=00 0F5=0E {|0F5=0A} 0F5=08"),
    ("table-not-closed", "140=00 141=00 143=29 {|143=21} 143=20"),
    ("strobe-too-soon", "00A=05 003=5F 130=00 131=00 132=00 133=00 137=0E +2 137=0A {|+2} 137=08"),
    ("independent-with-pin-control", "015=84 014={19|29}"),
    ("unlock-control", "0FA=E1 115=E4 0FB={08|48}"),
    ("unlock-control", "0FA=E1 110=08 0FB={08|48}"),
    ("unlock-control", "0FA=E1 110=02 0FB={08|48}"),
    ("unlock-control", "0FA=E1 110=20 0FB={08|48}"),
    ("unlock-control", "114=B0 0FA={E1|E2}"),
    ("sync-without-synthesizer", "001=08 015={46|06}"),
    ("sync-without-synthesizer", "015=25 001={08|00}"),
    ("aux-adc-with-sensor", "01D={00|01} 01F? 01E?"),
    ("aux-adc-with-sensor", "01D=00 00D={03|02} 01E?"),
    ("wait-not-reached", "014=04 014=00 {|017?}"),
    ("sleep-outside-wait", "{014=00|013=00 014=40 014=00} 009=12"),
    ("sleep-outside-wait", "00A=05 014=20 014=00 {|+11} 009=12"),
    ("recall-with-calibration", "25A=01 230=55 {|25A=01}"),
    ("forced-word-changed", "230=55 25A=01 25A=00 236={80|91}"),
    ("forced-word-changed", "230=55 25A=01 25A=00 238={02|03}"),
    ("forced-word-changed", "230=55 25A=01 25A=00 {|236?} 236=80"),
    ("crystal-not-settled", "009=07 {+19990|+20000} 03F=05 03F=01"),
    ("crystal-not-settled", "009=07 058=32 +20000 058=30 {|+20000} 03F=05 03F=01"),
    ("half-duplex-in-fdd", "012=08 013={01|00}"),
    ("rssi-weights", "158=00 152=FF 153=FF 154=01 {|153=00 152=FE}"),
    ("microsecond-count", "03A={07|27}"),
    ("microsecond-count", "028=05 {|03A=27} 014=21"),
    ("microsecond-count", "0FA=E1 {|03A=27} 014=21"),
    ("quadrature-gain", "130=0A 131=00 133=00 132={21|20} 137=0E 016=10"),
    ("quadrature-gain", "130=0A 131=00 133=00 132=00 137=0E {|0AA=0A} 016=10"),
];

#[test]
fn each_draws_its_complaint() {
    let sim = with_profile(Options::new());
    for (name, sequence) in FAULTS {
        assert_rule(&sim, name, sequence);
    }
}

#[test]
fn every_rule_is_broken_by_a_test_and_has_a_row_in_the_manual() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/simulator.md");
    let page = std::fs::read_to_string(page).unwrap();
    for rule in Rule::ALL {
        let tested = CASES.iter().any(|(it, _)| it == rule)
            || FAULTS.iter().any(|(name, _)| *name == rule.name());
        assert!(tested, "{rule:?}");
        assert!(page.contains(&format!("| `{}` |", rule.name())), "{rule:?}");
    }
}

#[test]
fn no_command_leads_from_alert_to_wait() {
    let sim = started();
    play(&sim, "014=04 014=00");
    assert_eq!(
        (sim.settings().state, sim.read(0x017)),
        (Some(State::Alert), 0x15)
    );
}

#[test]
fn a_word_that_was_read_must_be_written_back_as_it_was() {
    let sim = with_profile(Options::new().seed(3));
    assert_rule(
        &sim,
        "forced-word-changed",
        "230=55 25A=01 25A=00 236? 236={80|91}",
    );
}

#[test]
fn the_microsecond_count_stops_at_its_top() {
    let sim = Simulator::new(Options::new().reference_hz(160_000_000));
    assert_rule(&sim, "microsecond-count", "03A={1F|7F}");
}

#[test]
fn a_crystal_lies_between_19_and_50_mhz() {
    for (megahertz, integer, fits) in [
        (18, 50, false),
        (19, 50, true),
        (50, 20, true),
        (52, 20, false),
    ] {
        let sim = Simulator::new(Options::new().reference_hz(megahertz * 1_000_000));
        let start = |source| {
            format!(
                "2A6=0E 2A8=0E 009={source} +20000 012=10 044={integer:X} 03F=05 03F=01 04C=86 04D=01 04D=05"
            )
        };
        assert_eq!(drawn_by(&sim, &start("17")), [].into());
        let expected = (!fits).then_some("out-of-range");
        assert_eq!(drawn_by(&sim, &start("07")), expected.into_iter().collect());
    }
}

#[test]
fn each_cmos_layout_has_its_highest_rate() {
    // 0x012, and the limit in MS/s with one and with two channels' timing (UG-570, Table 48).
    let layouts = [
        (0x0C, [61.44, 30.72]),
        (0x2C, [30.72, 15.36]),
        (0x02, [61.44, 30.72]),
        (0x22, [30.72, 15.36]),
        (0x04, [30.72, 15.36]),
        (0x24, [15.36, 7.68]),
        (0x08, [61.44, 61.44]),
        (0x28, [61.44, 30.72]),
    ];
    let sim = started();
    play(&sim, "013=00 002=54 003=54");
    for (layout, limits) in layouts {
        for (timing, limit) in ["C0", "C4"].into_iter().zip(limits) {
            for (divider, rate) in [(2, 61.44), (3, 30.72), (4, 15.36), (5, 7.68)] {
                let sequence = format!("012={layout:X} 010={timing} 00A={divider}");
                let expected = (rate > limit).then_some("port-too-fast");
                assert_eq!(
                    drawn_by(&sim, &sequence),
                    expected.into_iter().collect(),
                    "{sequence}"
                );
            }
        }
    }
}
