//! The rate governor, explicit clocks, Rx at twice the rate, single FIRs and the port's limits.
//!
//! 0x002 and 0x003 hold HB3 in D5:D4, HB2 in D3, HB1 in D2 and the FIR in D1:D0.

use ad9364::Path::{Rx, Tx};
use ad9364::*;
use ad9364_sim::Options;
use chip_tests::{Call, Rig};

use crate::agreement::{assert_holds, assert_near};
use crate::tours::{filter, init};

/// Makes a call that must be refused before the first write.
#[track_caller]
pub fn refusal(rig: &mut Rig, call: &Call) -> Refusal {
    let before = rig.sim.cost();
    let result = rig.call(call);
    assert_eq!(rig.sim.cost(), before, "{call:?}");
    match result {
        Err(Error::Refused(refusal)) => refusal,
        other => panic!("{other:?}"),
    }
}

/// The same for a value out of range: the quantity, then the value and its limits.
#[track_caller]
pub fn range(rig: &mut Rig, call: &Call) -> (Quantity, [i64; 3]) {
    match refusal(rig, call) {
        Refusal::OutOfRange(it) => (it.quantity, [it.value, it.min, it.max]),
        other => panic!("{other}"),
    }
}

pub fn chains(rx_khz: [u32; 6], tx_khz: [u32; 6]) -> ClockPlan {
    ClockPlan::from_chains(rx_khz.map(Hertz::from_khz), tx_khz.map(Hertz::from_khz)).unwrap()
}

const RX: [u32; 6] = [983_040, 245_760, 122_880, 61_440, 30_720, 30_720];
const TX: [u32; 6] = [983_040, 122_880, 122_880, 61_440, 30_720, 30_720];

/// The clocks of Analog Devices' example.
pub fn half_speed_dac() -> ClockPlan {
    chains(RX, TX)
}

fn rate(hertz: u64) -> Call {
    Call::SampleRate(Hertz::new(hertz))
}

/// The two sides' stages, and the BBPLL's divider with the DAC's in D3.
#[track_caller]
fn assert_stages(rig: &Rig, [rx, tx, dividers]: [u8; 3]) {
    assert_holds(
        rig,
        &[
            (0x003, 0xFF, rx),
            (0x002, 0xFF, tx),
            (0x00A, 0x0F, dividers),
        ],
    );
}

#[test]
fn the_governor_chooses_the_clocks_of_later_rates() {
    let mut rig = Rig::started(|_| ());
    let highest = RateGovernor::HighestOversampling;
    assert_eq!(rig.traffic_of(&Call::RateGovernor(highest)), "");
    for (hertz, stages) in [
        (56_000_000, [0x5C, 0x58, 0x09]),
        (15_360_000, [0x6C, 0x6C, 0x02]),
        (30_000_000, [0x6C, 0x64, 0x09]),
    ] {
        rig.cost_of(&rate(hertz));
        assert_stages(&rig, stages);
    }
    rig.cost_of(&Call::RateGovernor(RateGovernor::Nominal));
    rig.cost_of(&rate(15_360_000));
    assert_stages(&rig, [0x5C, 0x5C, 0x03]);

    let rig = Rig::started(|config| config.rate_governor = highest);
    assert_stages(&rig, [0x6C, 0x64, 0x09]);
    let plan = ClockPlan::for_port(Hertz::from_khz(30_720), &DataPort::lvds(), highest);
    assert_eq!(plan.unwrap().chain(Rx)[1], Hertz::from_khz(368_640));
}

#[test]
fn explicit_clocks_hold_from_init_or_from_a_call_until_the_next_rate() {
    let mut rig = Rig::started(|config| {
        (config.clocks, config.sample_rate) = (Some(half_speed_dac()), Hertz::new(0));
    });
    assert_stages(&rig, [0x5C, 0x4C, 0x0A]);
    let kept = rig.radio.clocks();
    rig.cost_of(&rate(30_720_000));
    assert_stages(&rig, [0x5C, 0x5C, 0x02]);
    rig.cost_of(&rate(10_000_000));
    assert_eq!(rig.radio.set_clocks(kept), Ok(Hertz::from_khz(30_720)));
    assert_stages(&rig, [0x5C, 0x4C, 0x0A]);
    assert_near(
        rig.sim.settings().tx.converter_hz.unwrap(),
        122.88e6,
        1.0,
        "DAC",
    );
}

#[test]
fn reported_clocks_are_accepted_at_each_limit() {
    for hertz in [520_834, 2_083_334, 3_125_000, 61_440_000] {
        let mut rig = Rig::started(|config| {
            (config.reference, config.sample_rate) = (Hertz::new(33_333_331), Hertz::new(hertz));
        });
        let before = rig.sim.snapshot();
        rig.cost_of(&Call::Clocks(rig.radio.clocks()));
        assert_eq!(before.differences(&rig.sim.snapshot()), [], "{hertz}");
    }
}

#[test]
fn explicit_clocks_must_count_on_the_firs_that_are_on() {
    let by = |factor: u32| [768_000, 96_000, 48_000, 24_000, 12_000, 12_000 / factor];
    let clocks = |rx, tx| Call::Clocks(chains(by(rx), by(tx)));
    let factors = |plan: ClockPlan| [Rx, Tx].map(|path| plan.fir_factor(path));
    assert_eq!(factors(chains(by(1), by(2))), [None, Some(2)]);

    let mut rig = Rig::started(|_| ());
    for (rx, tx) in [(2, 2), (4, 2), (1, 4)] {
        assert_eq!(
            refusal(&mut rig, &clocks(rx, tx)),
            Refusal::ClocksForOtherFirs
        );
    }
    rig.cost_of(&clocks(4, 4));
    assert_eq!(rig.sim.settings().rx.fir.unwrap().dc_gain, Some(1.0));
    assert!(!rig.radio.is_fir_enabled(Rx));
    rig.cost_of(&Call::LoadFilter(filter(32, 2).into()));
    for factor in [1, 4] {
        let found = refusal(&mut rig, &clocks(factor, factor));
        assert_eq!(found, Refusal::ClocksForOtherFirs);
    }
    rig.cost_of(&clocks(2, 2));
    assert_stages(&rig, [0x5E, 0x5E, 0x03]);
    assert!(rig.radio.is_fir_enabled(Rx));
    assert_eq!(rig.sim.settings().tx.fir.unwrap().taps, Some(32));
}

#[test]
fn clocks_that_the_chip_cannot_make_are_refused() {
    let plan = |rx: [u32; 6], tx: [u32; 6]| {
        ClockPlan::from_chains(rx.map(Hertz::from_khz), tx.map(Hertz::from_khz))
    };
    for stage in 1..6 {
        let mut odd = RX;
        odd[stage] += 2;
        assert_eq!(plan(odd, TX), Err(Refusal::ClockRatios(Rx)));
        assert_eq!(plan(RX, odd), Err(Refusal::ClockRatios(Tx)));
    }
    let by_three = [983_040, 245_760, 122_880, 61_440, 30_720, 10_240];
    assert_eq!(plan(by_three, TX), Err(Refusal::ClockRatios(Rx)));

    let rig = &mut Rig::started(|_| ());
    let slow = [983_040, 122_880, 61_440, 30_720, 15_360, 15_360];
    let found = refusal(rig, &Call::Clocks(chains(RX, slow)));
    assert_eq!(found, Refusal::ClocksDisagree);
    let halved = chains(RX.map(|it| it / 2), TX.map(|it| it / 2));
    assert_eq!(
        range(rig, &init(|config| config.clocks = Some(halved))),
        (Quantity::Bbpll, [491_520_000, 714_928_500, 1_430_143_000])
    );
    let fast = [983_040, 491_520, 245_760, 122_880, 61_440, 61_440];
    assert_eq!(
        range(rig, &Call::Clocks(chains(fast, fast))),
        (Quantity::DacClock, [491_520_000, 0, 320_000_000])
    );
    // DATA_CLK would be twice the ADC's clock.
    let bare = [800_000, 50_000, 50_000, 50_000, 50_000, 50_000];
    assert_eq!(
        refusal(rig, &Call::Clocks(chains(bare, bare))),
        Refusal::DataClock
    );
}

fn with_double_rx(hertz: u64) -> Rig {
    Rig::started(|config| {
        config.data_port.rx_at_twice_tx_rate = true;
        config.sample_rate = Hertz::new(hertz);
    })
}

#[test]
fn rx_runs_at_twice_the_tx_rate_over_the_whole_range() {
    let mut rig = with_double_rx(10_000_000);
    assert_stages(&rig, [0x64, 0x6C, 0x03]);
    assert_holds(&rig, &[(0x012, 0xFF, 0x90), (0x0A0, 0xFF, 0x28)]);
    for hertz in [
        260_417, 1_041_666, 1_041_667, 2_000_000, 25_000_000, 30_720_000,
    ] {
        assert_eq!(
            rig.radio.set_sample_rate(Hertz::new(hertz)),
            Ok(Hertz::new(hertz))
        );
        let chip = rig.sim.settings();
        assert_near(chip.tx.sample_rate_hz.unwrap(), hertz as f64, 0.5, "Tx");
        assert_near(
            chip.rx.sample_rate_hz.unwrap(),
            2.0 * hertz as f64,
            1.0,
            "Rx",
        );
        assert_eq!(chip.rx.fir.unwrap().enabled, hertz < 1_041_667);
    }
    assert_eq!(
        range(&mut rig, &rate(30_720_001)),
        (Quantity::PortSampleRate, [30_720_001, 260_417, 30_720_000])
    );
    let found = refusal(&mut rig, &Call::Clocks(half_speed_dac()));
    assert_eq!(found, Refusal::ClocksDisagree);
    rig.cost_of(&rate(5_000_000));
    assert_eq!(
        rig.radio.load_filter(&filter(32, 4)),
        Ok(Hertz::from_mhz(5))
    );
    // ClkRF would be 8 times ClkTF, which the Tx quadrature calibration cannot bridge.
    let found = refusal(&mut rig, &Call::FirEnabled(Tx, false));
    assert_eq!(found, Refusal::ClocksDisagree);
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn each_fir_is_switched_alone_at_the_same_rate() {
    let mut rig = Rig::started(|_| ());
    assert_eq!(
        refusal(&mut rig, &Call::FirEnabled(Rx, true)),
        Refusal::NoFilter
    );
    rig.cost_of(&Call::LoadFilter(
        filter(32, 2).with_sample_rate(Hertz::from_mhz(10)).into(),
    ));
    for (call, on, stages) in [
        (
            Call::FirEnabled(Tx, false),
            [true, false],
            [0x66, 0x6C, 0x03],
        ),
        (
            Call::FirEnabled(Rx, false),
            [false, false],
            [0x5C, 0x5C, 0x04],
        ),
        (
            Call::FirEnabled(Tx, true),
            [false, true],
            [0x5C, 0x5A, 0x04],
        ),
        (Call::EnableFilter, [true, true], [0x5E, 0x5E, 0x03]),
        (
            Call::FirEnabled(Rx, false),
            [false, true],
            [0x5C, 0x5A, 0x04],
        ),
        (rate(10_000_000), [false, true], [0x5C, 0x5A, 0x04]),
        (Call::DisableFilter, [false, false], [0x5C, 0x5C, 0x04]),
    ] {
        rig.cost_of(&call);
        assert_stages(&rig, stages);
        assert_eq!([Rx, Tx].map(|path| rig.radio.is_fir_enabled(path)), on);
        assert_eq!(rig.radio.sample_rate(), Hertz::from_mhz(10));
        assert_eq!(rig.traffic_of(&Call::FirEnabled(Rx, on[0])), "");
    }
}

#[test]
fn a_single_fir_raises_the_lowest_rate() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::LoadFilter(
        filter(32, 4).with_sample_rate(Hertz::from_mhz(1)).into(),
    ));
    for (path, lowest) in [(Rx, 2_083_334), (Tx, 1_041_667)] {
        assert_eq!(
            range(&mut rig, &Call::FirEnabled(path, false)),
            (
                Quantity::FilteredSampleRate,
                [1_000_000, lowest, 61_440_000]
            )
        );
    }
}

#[test]
fn bandwidths_follow_the_rate_when_asked() {
    let mut rig = Rig::started(|config| {
        (config.bandwidths_follow_rate, config.sample_rate) = (true, Hertz::from_mhz(5));
    });
    let own = filter(16, 2).with_bandwidth(Tx, Hertz::from_mhz(3));
    for (call, megahertz) in [
        (Call::Tracking(Tracking::ALL), [5.0, 5.0]),
        (rate(61_440_000), [56.0, 40.0]),
        (Call::Clocks(half_speed_dac()), [30.72, 30.72]),
        (Call::Bandwidth(Rx, Hertz::from_mhz(7)), [7.0, 30.72]),
        (Call::LoadFilter(own.into()), [7.0, 3.0]),
        (Call::DisableFilter, [7.0, 3.0]),
        (
            Call::LoadFilter(own.with_sample_rate(Hertz::from_mhz(4)).into()),
            [4.0, 3.0],
        ),
        (Call::BandwidthsFollowRate(false), [4.0, 3.0]),
        (rate(9_000_000), [4.0, 3.0]),
        (Call::BandwidthsFollowRate(true), [9.0, 9.0]),
    ] {
        rig.cost_of(&call);
        let chip = rig.sim.settings();
        for (side, wanted) in [chip.rx, chip.tx].iter().zip(megahertz) {
            let (lowest, highest) = side.bandwidth_range_hz.unwrap();
            assert!(
                (lowest - 1e4..highest + 1e4).contains(&(wanted * 1e6)),
                "{call:?}"
            );
        }
    }
    assert_eq!(rig.traffic_of(&Call::BandwidthsFollowRate(true)), "");

    let Rig { mut radio, .. } = with_double_rx(3_000_000);
    radio.set_bandwidths_follow_rate(true).unwrap();
    assert_eq!(
        [radio.rx_bandwidth(), radio.tx_bandwidth()],
        [6, 3].map(Hertz::from_mhz)
    );
}

/// UG-570's Table 48 in kS/s: double and single data rate, then both with two-channel timing.
const CMOS_LIMITS: [(CmosLayout, [u64; 4]); 4] = [
    (
        CmosLayout::SinglePortHalfDuplex,
        [61_440, 30_720, 30_720, 15_360],
    ),
    (CmosLayout::FullPort, [61_440, 30_720, 30_720, 15_360]),
    (
        CmosLayout::SinglePortFullDuplex,
        [30_720, 15_360, 15_360, 7_680],
    ),
    (
        CmosLayout::DualPortHalfDuplex,
        [61_440, 61_440, 61_440, 30_720],
    ),
];

#[test]
fn a_cmos_port_limits_the_rate_at_init_and_at_every_change() {
    for (layout, limits) in CMOS_LIMITS {
        for (column, limit) in limits.into_iter().map(|it| it * 1_000).enumerate() {
            let start = |hertz| {
                init(|config| {
                    (config.duplex, config.sample_rate) = (Duplex::Tdd, Hertz::new(hertz));
                    let port = &mut config.data_port;
                    (port.signalling, port.cmos_layout) = (Signalling::Cmos, layout);
                    (port.single_data_rate, port.two_channel_timing) =
                        (column % 2 == 1, column > 1);
                })
            };
            let mut rig = Rig::new(Options::new());
            rig.cost_of(&start(limit));
            rig.cost_of(&Call::LoadFilter(filter(16, 1).into()));
            assert_eq!(rig.sim.complaints(), []);
            let over = limit + 1;
            let timed = filter(16, 1).with_sample_rate(Hertz::new(over));
            for call in [start(over), rate(over), Call::LoadFilter(timed.into())] {
                let (quantity, [value, _, max]) = range(&mut rig, &call);
                assert_eq!([value, max], [over as i64, limit as i64], "{layout:?}");
                assert_eq!(quantity == Quantity::PortSampleRate, limit < 61_440_000);
            }
        }
    }
}

#[test]
fn the_ports_limit_counts_the_rx_rate_and_explicit_clocks_and_spares_lvds() {
    let slow_port = |config: &mut Config| {
        config.data_port = DataPort::cmos();
        config.data_port.cmos_layout = CmosLayout::SinglePortFullDuplex;
        (config.data_port.single_data_rate, config.sample_rate) = (true, Hertz::from_mhz(10));
    };
    let rig = &mut Rig::started(slow_port);
    let timed = filter(16, 1).with_clocks(RX.map(Hertz::from_khz), TX.map(Hertz::from_khz));
    for call in [
        Call::Clocks(half_speed_dac()),
        Call::LoadFilter(timed.into()),
    ] {
        assert_eq!(
            range(rig, &call),
            (Quantity::PortSampleRate, [30_720_000, 0, 15_360_000])
        );
    }
    let doubled = init(|config| {
        slow_port(config);
        config.data_port.rx_at_twice_tx_rate = true;
    });
    assert_eq!(range(rig, &doubled).1, [10_000_000, 260_417, 7_680_000]);
    rig.cost_of(&init(|config| {
        slow_port(config);
        (
            config.data_port.signalling,
            config.data_port.two_channel_timing,
        ) = (Signalling::Lvds, true);
        config.sample_rate = Hertz::from_khz(61_440);
    }));
}

#[test]
fn a_half_duplex_port_needs_tdd_and_one_rate() {
    let rig = &mut Rig::new(Options::new());
    for layout in [
        CmosLayout::DualPortHalfDuplex,
        CmosLayout::SinglePortHalfDuplex,
    ] {
        for (duplex, doubled) in [(Duplex::Fdd, false), (Duplex::Tdd, true)] {
            let start = init(|config| {
                (config.duplex, config.data_port) = (duplex, DataPort::cmos());
                (
                    config.data_port.cmos_layout,
                    config.data_port.rx_at_twice_tx_rate,
                ) = (layout, doubled);
            });
            assert_eq!(refusal(rig, &start), Refusal::HalfDuplexPort);
        }
    }
}
