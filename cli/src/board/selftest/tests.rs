use std::io::{empty, sink};

use ad9364::{Config, DataPort, Hertz, Path, ReferenceSource};
use ad9364_sim::trace::Event;
use ad9364_sim::{Calibration, Fault, Options, ResetPin, Simulator, Table};

use super::check::{Check, Miss};
use super::{Report, SelfTest, Verdict};
use crate::board::Board;
use crate::board::wiring::Wiring;
use crate::terminal::console::Console;

fn run_on(board: &Board, config: Config, tone: bool) -> (Report, String) {
    let (mut stdin, mut stdout, mut warnings) = (empty(), sink(), Vec::new());
    let mut console = Console::new(&mut stdin, &mut stdout, &mut warnings);
    let test = SelfTest::new(config, tone).unwrap();
    let report = test.run(board, &mut console, &mut |_, _, _, _| {}).unwrap();
    (report, String::from_utf8(warnings).unwrap())
}

fn run_with(faults: &[Fault]) -> Report {
    let chip = Simulator::new(Options::new().record_trace(false));
    faults.iter().for_each(|&fault| chip.inject(fault));
    run_on(&Board::around(chip), Config::new(), true).0
}

fn with_verdict(report: &Report, verdict: Verdict) -> Vec<Check> {
    let outcomes = report.outcomes.iter().filter(|it| it.verdict() == verdict);
    outcomes.map(|outcome| outcome.check).collect()
}

#[track_caller]
fn assert_fails_only(faults: &[Fault], expected: &[Check], cause: &str) {
    let report = run_with(faults);
    assert_eq!(with_verdict(&report, Verdict::Fail), expected, "{report}");
    assert!(
        !report.is_pass() && report.to_string().contains(cause),
        "{report}"
    );
}

fn checks(wanted: impl Fn(&Check) -> bool) -> Vec<Check> {
    Check::all().into_iter().filter(wanted).collect()
}

fn side(path: Path) -> ad9364_sim::Path {
    match path {
        Path::Rx => ad9364_sim::Path::Rx,
        Path::Tx => ad9364_sim::Path::Tx,
    }
}

fn stuck(address: u16, mask: u8, value: u8) -> Fault {
    Fault::StuckBits {
        address,
        mask,
        value,
    }
}

/// Each value that was written to a register.
fn written_to(board: &Board, register: u16) -> Vec<u8> {
    let value = |event: &Event| match event {
        Event::Write { address, bytes } => bytes
            .get(usize::from(address.checked_sub(register)?))
            .copied(),
        _ => None,
    };
    board.trace().events().iter().filter_map(value).collect()
}

#[test]
fn healthy_chips_pass_everything_without_a_complaint() {
    let seeded = (0..4).map(|seed| Options::new().seed(seed));
    let others = [
        Options::new().calibration_time_percent(400),
        Options::new().instant_calibrations(true).spi_hz(100_000),
    ];
    for options in seeded.chain(others) {
        let board = Board::around(Simulator::new(options));
        let (report, warnings) = run_on(&board, Config::new(), true);
        assert_eq!(
            with_verdict(&report, Verdict::Pass),
            Check::all(),
            "{report}"
        );
        assert!(report.is_pass() && warnings.is_empty(), "{warnings}");
    }
}

#[test]
fn a_slow_port_and_another_reference_pass_but_for_the_rates_beyond_the_port() {
    let mut config = Config::new();
    config.reference = Hertz::from_khz(61_440);
    config.reference_source = ReferenceSource::External;
    config.data_port = DataPort::cmos();
    config.data_port.cmos_layout = ad9364::CmosLayout::SinglePortHalfDuplex;
    (config.duplex, config.dual_synthesizers) = (ad9364::Duplex::Tdd, true);
    config.data_port.single_data_rate = true;
    let chip = Simulator::new(Options::new().reference_hz(61_440_000));
    let (report, warnings) = run_on(&Board::around(chip), config, true);
    assert!(report.is_pass() && warnings.is_empty(), "{warnings}");
    // UG-570, Table 48: this port carries 30.72 MS/s.
    let beyond = [61_440, 45_000].map(|khz| Check::Rate(Hertz::from_khz(khz)));
    assert_eq!(with_verdict(&report, Verdict::Skip), beyond);
    assert!(report.to_string().contains("on this data port"));
}

#[test]
fn what_a_real_chip_is_known_to_show_passes() {
    #[rustfmt::skip]
    let resets = [
        (0x24B, 0x40), (0x24D, 0x80), (0x115, 0x00), (0x06E, 0x08), (0x191, 0x05), (0x079, 0x0F),
        (0x07A, 0xFF), (0x07B, 0x08), (0x002, 0x1F),
    ];
    let resets = resets.map(|(address, value)| Fault::WrongReset { address, value });
    let open_bits = [(0x00C, 0x0E), (0x07C, 0x0F), (0x1F3, 0x0F)];
    let open_bits = open_bits.map(|(address, mask)| stuck(address, mask, 0xFF));
    let report = run_with(&[&resets[..], &open_bits].concat());
    assert!(report.is_pass(), "{report}");
}

#[test]
fn nothing_is_keyed_and_no_tone_starts_unless_asked() {
    // UG-672: 0x016 D4 starts the Tx quadrature calibration. In 0x014, D5 forces the transmitter
    // on and D4 hands that to the pins. 0x3F4 D0 starts the test tone.
    let any_set = |board: &Board, register, bits: u8| {
        (written_to(board, register).iter()).any(|value| value & bits != 0)
    };
    let no_lock = Fault::NoLockBetween {
        path: ad9364_sim::Path::Tx,
        from_hz: 0,
        to_hz: 100_000_000,
    };
    for (tone, fault) in [(false, None), (false, Some(no_lock)), (true, None)] {
        let chip = Simulator::default();
        fault.into_iter().for_each(|fault| chip.inject(fault));
        let board = Board::around(chip);
        let (report, _) = run_on(&board, Config::new(), tone);
        let skipped = checks(|&check| check == Check::TxTone && !tone);
        assert_eq!(with_verdict(&report, Verdict::Skip), skipped);
        assert!(any_set(&board, 0x016, 0x02) && any_set(&board, 0x014, 0x04));
        assert_eq!(any_set(&board, 0x016, 0x10), tone);
        assert!(!any_set(&board, 0x014, 0x30) && !any_set(&board, 0x3F4, 0x01));
        let left = board.simulator.unwrap().settings();
        assert_eq!(left.state, Some(ad9364_sim::State::Alert));
        assert_eq!(left.tx_attenuation_db, Some(89.75));
        assert!(!tone || (left.tx.lo_hz.unwrap() - 2450e6).abs() < 3.0);
    }
}

#[test]
fn a_chip_that_does_not_answer_is_left_alone() {
    for (fault, check, cause) in [
        (Fault::Absent { level: 0 }, Check::ProductId, "no chip"),
        (Fault::WrongSpiMode, Check::ProductId, "SPI mode 1"),
        (
            stuck(0x028, 0x40, 0),
            Check::RegisterAccess,
            "0x40 reads as 0x00",
        ),
    ] {
        assert_fails_only(&[fault], &[check], cause);
        assert!(with_verdict(&run_with(&[fault]), Verdict::Pass).len() < 2);
    }
}

#[test]
fn a_wrong_reset_value_is_named_even_where_a_real_chip_has_another() {
    let faults = [(0x2AB, 0x05), (0x24D, 0x81)];
    let faults = faults.map(|(address, value)| Fault::WrongReset { address, value });
    assert_fails_only(&faults, &[Check::ResetValues], "wrong in 2 of");
    assert_fails_only(&faults[..1], &[Check::ResetValues], "is 0x05, not 0x04");
}

#[test]
fn a_reset_line_that_leads_nowhere_is_noticed() {
    let (chip, elsewhere) = (Simulator::default(), Simulator::default());
    for (pin, passes) in [
        (Some(elsewhere.reset_pin()), false),
        (None::<ResetPin>, true),
    ] {
        let board = Board {
            wiring: Wiring::new(chip.spi(), chip.delay(), pin),
            simulator: None,
            remote: None,
        };
        super::registers::access(board.wiring.clone()).unwrap();
        super::registers::reset(board.wiring.clone()).unwrap();
        let values = super::registers::read(&board.wiring, |_| true).unwrap();
        assert_eq!(super::registers::reset_values(&values).is_ok(), passes);
    }
}

#[test]
fn a_calibration_that_never_ends_fails_start_up_and_its_own_check() {
    for check in Check::all() {
        if let Check::Time(calibration) = check {
            let fault = Fault::NeverFinishes(calibration);
            assert_fails_only(&[fault], &[Check::StartUp, check], "not finished after");
        }
    }
}

#[test]
fn a_slow_calibration_fails_though_the_driver_puts_up_with_it() {
    let calibration = Calibration::ChargePump(ad9364_sim::Path::Tx);
    let percent = 600;
    let fault = Fault::Slow {
        calibration,
        percent,
    };
    assert_fails_only(&[fault], &[Check::Time(calibration)], "too slow");
}

#[test]
fn a_calibration_is_timed_within_a_few_percent() {
    let calibration = Calibration::RfDc;
    let percent = 50;
    let report = run_with(&[Fault::Slow {
        calibration,
        percent,
    }]);
    let outcome = (report.outcomes.iter()).find(|it| it.check == Check::Time(calibration));
    let text = outcome.unwrap().finding.as_ref().unwrap();
    let words = text.split([' ', ')']);
    let times: Vec<f64> =
        (words.filter_map(|word| word.strip_suffix("ms")?.parse().ok())).collect();
    // 5,500,000 cycles of 30.72 MHz are 179.04 ms.
    let [least, most, published] = times[..] else {
        panic!("{text}")
    };
    assert!(
        least <= 89.6 && 89.5 <= most && most - least < 4.0,
        "{text}"
    );
    assert_eq!(published, 179.0);
}

#[test]
fn each_band_fails_when_its_synthesizer_does_not_lock_there() {
    // Two runs, each with every other band dead at its top, so that each band also has to pass.
    for parity in [0, 1] {
        let bands = checks(|check| matches!(check, Check::Band(..)));
        let dead: Vec<_> = bands.into_iter().skip(parity).step_by(2).collect();
        let fault = |check: &Check| match *check {
            Check::Band(path, _, top) => Fault::NoLockBetween {
                path: side(path),
                from_hz: top.as_hz() - 100,
                to_hz: top.as_hz() + 100,
            },
            _ => unreachable!(),
        };
        let faults: Vec<_> = dead.iter().map(fault).collect();
        assert_fails_only(&faults, &dead, "synthesizer lock timed out");
    }
}

#[test]
fn words_that_read_back_wrong_fail_every_band_or_rate() {
    let tx_bands = checks(|check| matches!(check, Check::Band(Path::Tx, ..)));
    // The top bit of the Tx synthesizer's integer word, and of the BBPLL's.
    let also = |checks: Vec<Check>| [vec![Check::ResetValues], checks].concat();
    assert_fails_only(
        &[stuck(0x272, 0x04, 0xFF)],
        &also(tx_bands),
        "the LO reads back as",
    );
    let rates = checks(|check| matches!(check, Check::Rate(_)));
    assert_fails_only(
        &[stuck(0x044, 0x80, 0xFF)],
        &also(rates),
        "rate reads back as",
    );
}

#[test]
fn one_wrong_bit_fails_its_table() {
    let gain_tables = checks(|check| matches!(check, Check::GainTable(_)));
    for (table, index, expected, cause) in [
        (
            Table::Fir(side(Path::Rx)),
            127,
            &[Check::Fir(Path::Rx)][..],
            "tap 127 is",
        ),
        (
            Table::Fir(side(Path::Tx)),
            0,
            &[Check::Fir(Path::Tx)],
            "tap 0 is",
        ),
        (Table::Gain, 76, &gain_tables, "row 76 is"),
    ] {
        let flipped = 0x01;
        let fault = Fault::CorruptRow {
            table,
            index,
            flipped,
        };
        assert_fails_only(&[fault], expected, cause);
    }
}

#[test]
fn the_tone_fails_when_its_calibration_does() {
    for (fault, cause) in [
        (Fault::TxQuadraturePhases(0), "none of its 32 phases"),
        (Fault::NeverFinishes(Calibration::TxQuadrature), "timed out"),
    ] {
        assert_fails_only(&[fault], &[Check::TxTone], cause);
    }
}

#[test]
fn a_failure_of_the_bus_ends_the_test_wherever_it_comes() {
    let board = Board::around(Simulator::default());
    run_on(&board, Config::new(), true);
    let all = board.trace().cost().transactions;
    for transaction in (0..all).step_by(all as usize / 9).chain([600, 650, 700]) {
        let report = run_with(&[Fault::WriteLost { transaction }]);
        let mut rest = (report.outcomes.iter()).skip_while(|it| it.verdict() == Verdict::Pass);
        assert!(matches!(rest.next().unwrap().finding, Err(Miss::Lost(_))));
        assert!(rest.all(|it| it.verdict() == Verdict::Skip) && !report.is_pass());
    }
}
