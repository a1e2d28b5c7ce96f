//! Seeded configurations and calls, most of them valid.

use ad9364::Path::{Rx, Tx};
use ad9364::{
    Agc, Calibration, Config, DataPort, Dcxo, Decibels, Duplex, ExternalLna, FastLockProfile,
    GainMode, GainTable, Hertz, PinControl, ReferenceSource, RxPort, State, SyncStep, Tracking,
    TxPort,
};
use chip_tests::Call;
use fastrand::Rng;

use crate::tours::filter;

const COMMON_REFERENCES_KHZ: [u32; 9] = [
    10_000, 19_200, 26_000, 30_720, 38_400, 40_000, 52_000, 80_000, 122_880,
];
const GAIN_MODES: [GainMode; 4] = [
    GainMode::Manual,
    GainMode::FastAttack,
    GainMode::SlowAttack,
    GainMode::Hybrid,
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Even over the octaves of the range, and now and then at an end of it.
pub fn between(rng: &mut Rng, lowest: u64, highest: u64) -> Hertz {
    let spread = (highest as f64 / lowest as f64).powf(rng.f64());
    Hertz::new(match rng.u8(..20) {
        0 => lowest,
        1 => highest,
        _ => ((lowest as f64 * spread) as u64).clamp(lowest, highest),
    })
}

/// The same, and now and then outside the range.
fn around(rng: &mut Rng, lowest: u64, highest: u64) -> Hertz {
    match rng.u8(..12) {
        0 => Hertz::new(pick(
            rng,
            &[0, lowest - 9, highest + 9, 1 << 32 | 1, u64::MAX],
        )),
        _ => between(rng, lowest, highest),
    }
}

pub fn reference(rng: &mut Rng) -> Hertz {
    match rng.bool() {
        true => Hertz::from_khz(pick(rng, &COMMON_REFERENCES_KHZ)),
        false => between(rng, 5_000_000, 280_000_000),
    }
}

pub fn config(rng: &mut Rng) -> Config {
    let mut config = Config::new();
    config.reference = reference(rng);
    let crystals = Hertz::from_mhz(19)..=Hertz::from_mhz(50);
    if rng.bool() || !crystals.contains(&config.reference) {
        config.reference_source = ReferenceSource::External;
    }
    config.duplex = pick(rng, &[Duplex::Fdd, Duplex::Tdd]);
    config.dual_synthesizers = rng.bool();
    config.data_port = pick(rng, &[DataPort::lvds(), DataPort::cmos()]);
    config.rx_lo = between(rng, 70_000_000, 6_000_000_000);
    let tx_lo = between(rng, 46_875_001, 6_000_000_000);
    config.tx_lo = pick(rng, &[config.rx_lo, tx_lo]);
    config.sample_rate = between(rng, 520_834, 61_440_000);
    config.rx_bandwidth = between(rng, 200_000, 56_000_000);
    config.tx_bandwidth = between(rng, 200_000, 56_000_000);
    (config.auto_tx_quadrature, config.auto_rf_dc) = (rng.u8(..4) > 0, rng.u8(..4) == 0);
    config.gain_mode = pick(rng, &GAIN_MODES);
    config.gain_tables = pick(rng, &[GainTable::FULL, GainTable::SPLIT]);
    config.state = pick(
        rng,
        &[
            None,
            None,
            Some(State::Alert),
            Some(State::Wait),
            Some(State::Sleep),
        ],
    );
    config
}

pub fn call(rng: &mut Rng) -> Call {
    let path = pick(rng, &[Rx, Tx]);
    let slot = pick(rng, &[0, 0, 1, 1, 7, 8]);
    let level = Decibels::from_milli(rng.i32(-12_000..95_000));
    if rng.u8(..8) == 0 {
        return clock_or_calibration_call(rng, path);
    }
    match rng.u8(..48) {
        0..4 => Call::Lo(path, around(rng, 46_875_001, 6_000_000_000)),
        4..7 => Call::Lo(path, Hertz::from_mhz(rng.u32(2400..2403))),
        7 => Call::ExternalLo(path, around(rng, 70_000_000, 4_000_000_000)),
        8..12 => Call::StoreProfile(path, slot),
        12..16 => Call::RecallProfile(path, slot),
        16 => Call::SaveProfile(path, slot),
        17 => Call::LoadProfile(
            path,
            slot,
            FastLockProfile::from_bytes([(); 16].map(|()| rng.u8(..))),
        ),
        18 => Call::ProfilesByPins(path),
        19..22 => Call::SampleRate(around(rng, 520_834, 61_440_000)),
        22..24 => Call::Bandwidth(path, around(rng, 200_000, 56_000_000)),
        24..26 => {
            let plain = filter(
                pick(rng, &[16, 16, 48, 64, 128, 20]),
                pick(rng, &[1, 2, 4, 4, 3]),
            );
            let timed = plain.with_sample_rate(around(rng, 520_834, 61_440_000));
            Call::LoadFilter(pick(rng, &[plain, timed]).into())
        }
        26 => Call::DisableFilter,
        27 => Call::EnableFilter,
        28 => Call::ReadFilter(path),
        29..31 => Call::GainMode(pick(rng, &GAIN_MODES)),
        31 => Call::RxGain(level),
        32 => Call::GainTables(pick(
            rng,
            &[GainTable::FULL, GainTable::SPLIT, &GainTable::FULL[..1]],
        )),
        33 => Call::TxAttenuation(level),
        34 => Call::TxMuted(rng.bool()),
        35..41 => {
            use State::*;
            Call::State(pick(rng, &[Sleep, Wait, Alert, Rx, Rx, Tx, Tx, Fdd, Fdd]))
        }
        41 => Call::PinControl(pick(
            rng,
            &[
                PinControl::Level,
                PinControl::Pulse,
                PinControl::Independent,
                PinControl::IndependentPulse,
            ],
        )),
        42 => {
            let mut tracking = Tracking::NONE;
            (tracking.baseband_dc, tracking.rf_dc, tracking.quadrature) =
                (rng.bool(), rng.bool(), rng.bool());
            Call::Tracking(tracking)
        }
        43..45 => {
            use Calibration::*;
            Call::Calibrate(pick(rng, &[TxQuadrature, RfDc, BasebandDc, Filters]))
        }
        _ => rare_call(rng, level),
    }
}

fn clock_or_calibration_call(rng: &mut Rng, path: ad9364::Path) -> Call {
    use ad9364::RateGovernor::{HighestOversampling, Nominal};
    let (on, governor) = (rng.bool(), pick(rng, &[Nominal, HighestOversampling]));
    match rng.u8(..13) {
        0 => Call::RateGovernor(governor),
        1 => Call::Clocks(crate::clock_choices::half_speed_dac()),
        2 => {
            let rate = between(rng, 520_834, 61_440_000);
            Call::Clocks(ad9364::ClockPlan::for_port(rate, &DataPort::cmos(), governor).unwrap())
        }
        3 => Call::BandwidthsFollowRate(on),
        4 => Call::AutoTxQuadrature(on),
        5 => Call::AutoRfDc(on),
        6 => Call::TrackingSetup(crate::upkeep::unusual_tracking()),
        7 => Call::CalibrateGainSteps,
        8 => Call::LoadGainSteps(crate::gain_steps::STEPS),
        9 => Call::GainStepCorrection(on),
        _ => Call::FirEnabled(path, on),
    }
}

fn rare_call(rng: &mut Rng, level: Decibels) -> Call {
    let path = pick(rng, &[Rx, Tx]);
    match rng.u8(..15) {
        9 => Call::ReadAuxAdc,
        10 => {
            let mut setup = ad9364::AuxAdcSetup::new();
            setup.clock = around(rng, 11_000_000, 1_430_000_000);
            Call::AuxAdc(setup)
        }
        11 => {
            let mut sensor = ad9364::TemperatureSensor::new();
            sensor.periodic = rng.bool();
            sensor.offset = ad9364::Millicelsius::new(2 * level.as_milli());
            Call::TemperatureSensor(sensor)
        }
        12 => Call::LoPower(path, rng.bool()),
        13 => Call::VcoCalibrationAtTurns(rng.bool()),
        14 => Call::FastLockDelay(path, std::time::Duration::from_nanos(rng.u64(..70_000))),
        6 => Call::Loopback(rng.bool()),
        7 => Call::SplitGain([level, Decibels::new(rng.i16(0..27)), Decibels::new(0)]),
        0 => Call::Dcxo(Dcxo {
            coarse: rng.u8(..70),
            fine: rng.u16(..9000),
        }),
        1 => Call::RxPort(pick(rng, &[RxPort::BBalanced, RxPort::CNegative])),
        2 => Call::TxPort(pick(rng, &[TxPort::A, TxPort::B])),
        3 => Call::Sync(pick(
            rng,
            &[SyncStep::Bbpll, SyncStep::Clocks, SyncStep::Finish],
        )),
        4 => {
            let mut agc = Agc::new();
            agc.low_power = Decibels::from_milli(-level.as_milli());
            Call::Agc(agc.into())
        }
        5 => {
            let mut lna = ExternalLna::default();
            (lna.gain, lna.on_at_every_index) =
                (Decibels::from_milli(level.as_milli() / 2), rng.bool());
            Call::ExternalLna(lna)
        }
        _ => Call::ReadTemperature,
    }
}
