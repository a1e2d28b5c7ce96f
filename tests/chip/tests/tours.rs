//! Sequences of the calls that the vendor's scenarios leave out.

use ad9364::Path::{Rx, Tx};
use ad9364::{
    Agc, AuxDac, AuxDacOutput, Calibration, Config, Decibels, Duplex, ExternalLna, Filter, Fir,
    GainMode, GainTable, Gpo, GpoMode, Hertz, Millivolts, PinControl, RssiRestart, RssiSetup,
    State, SyncStep, Tracking, TxMonitor,
};
use ad9364_sim::Options;
use chip_tests::Call;

/// Taps that differ from each other, so that one in the wrong row shows.
pub const RAMP: [i16; 128] = {
    let (mut taps, mut index) = ([0; 128], 0);
    while index < taps.len() {
        taps[index] = 257 * index as i16 - 9_000;
        index += 1;
    }
    taps
};

pub fn filter(taps: usize, factor: u8) -> Filter<'static> {
    let fir = Fir::new(&RAMP[..taps], factor);
    Filter::new(fir, fir)
}

pub fn init(change: impl FnOnce(&mut Config)) -> Call {
    let mut config = Config::new();
    change(&mut config);
    Call::Init(config.into())
}

pub fn all() -> Vec<(String, Options, Vec<Call>)> {
    let real_alc = Options::new().alc_follows_frequency(true);
    let tours = [
        ("filters", Options::new(), filters()),
        ("profiles with one ALC word", Options::new(), profiles()),
        ("profiles with their own ALC words", real_alc, profiles()),
        (
            "clocks and calibrations",
            Options::new(),
            clocks_and_calibrations(),
        ),
        ("states", Options::new(), states()),
        ("gain and pins", Options::new(), gain_and_pins()),
    ];
    tours
        .map(|(name, options, calls)| (name.to_owned(), options, calls))
        .into()
}

fn filters() -> Vec<Call> {
    vec![
        init(|_| ()),
        Call::SampleRate(Hertz::from_khz(521)),
        Call::SampleRate(Hertz::from_khz(61_440)),
        Call::LoadFilter(filter(16, 2).with_sample_rate(Hertz::new(7_777_777)).into()),
        Call::ReadFilter(Tx),
        Call::DisableFilter,
        Call::EnableFilter,
        Call::Calibrate(Calibration::Filters),
    ]
}

fn clocks_and_calibrations() -> Vec<Call> {
    vec![
        init(|config| config.auto_tx_quadrature = false),
        Call::Clocks(crate::clock_choices::half_speed_dac()),
        Call::Calibrate(Calibration::TxQuadrature),
        Call::RateGovernor(ad9364::RateGovernor::HighestOversampling),
        Call::BandwidthsFollowRate(true),
        Call::LoadFilter(filter(16, 2).with_sample_rate(Hertz::from_mhz(10)).into()),
        Call::AutoTxQuadrature(true),
        Call::FirEnabled(Tx, false),
        Call::TrackingSetup(crate::upkeep::unusual_tracking()),
        Call::AutoRfDc(true),
        Call::Lo(Rx, Hertz::from_mhz(2800)),
        Call::CalibrateGainSteps,
        Call::LoadGainSteps(crate::gain_steps::STEPS),
        Call::GainStepCorrection(true),
    ]
}

fn profiles() -> Vec<Call> {
    vec![
        init(|_| ()),
        Call::StoreProfile(Rx, 0),
        Call::Lo(Rx, Hertz::from_mhz(2401)),
        Call::StoreProfile(Rx, 1),
        Call::Lo(Rx, Hertz::from_mhz(2800)),
        Call::StoreProfile(Rx, 2),
        Call::RecallProfile(Rx, 2),
        Call::RecallProfile(Rx, 2),
        Call::FastLockDelay(Rx, std::time::Duration::from_micros(2)),
        Call::RecallProfile(Rx, 0),
        Call::RecallProfile(Rx, 1),
        Call::SaveProfile(Rx, 1),
        Call::State(State::Sleep),
        Call::State(State::Fdd),
        Call::CorrectReference(Hertz::from_mhz(40)),
        Call::State(State::Alert),
        Call::State(State::Wait),
        Call::PinControl(PinControl::Independent),
        Call::ProfilesByPins(Rx),
        Call::Lo(Rx, Hertz::from_mhz(2400)),
        Call::ExternalLo(Tx, Hertz::from_mhz(1000)),
        Call::Lo(Tx, Hertz::from_mhz(1000)),
    ]
}

fn states() -> Vec<Call> {
    vec![
        init(|config| config.duplex = Duplex::Tdd),
        Call::VcoCalibrationAtTurns(false),
        Call::LoPower(Tx, false),
        Call::State(State::Tx),
        Call::Lo(Rx, Hertz::from_mhz(2450)),
        Call::State(State::Wait),
        Call::Lo(Tx, Hertz::from_mhz(2450)),
        Call::Calibrate(Calibration::BasebandDc),
        Call::State(State::Sleep),
        Call::State(State::Tx),
        Call::Sync(SyncStep::Bbpll),
        Call::Sync(SyncStep::Finish),
        Call::PinControl(PinControl::Level),
        Call::Bandwidth(Rx, Hertz::from_mhz(20)),
        Call::PinControl(PinControl::Pulse),
        Call::State(State::Rx),
    ]
}

fn gain_and_pins() -> Vec<Call> {
    let mut agc = Agc::new();
    agc.low_power = Decibels::new(-30);
    let mut lna = ExternalLna::default();
    (lna.gain, lna.on_at_every_index) = (Decibels::new(12), true);
    let mut sensor = ad9364::TemperatureSensor::new();
    sensor.periodic = false;
    let mut rssi = RssiSetup::new();
    rssi.restart = RssiRestart::OnRequest;
    vec![
        init(|config| config.gain_mode = GainMode::Manual),
        Call::RxGain(Decibels::new(20)),
        Call::GainTables(GainTable::SPLIT),
        Call::SplitGain([20, 7, 0].map(Decibels::new)),
        Call::GainTables(GainTable::FULL),
        Call::Agc(agc.into()),
        Call::Bist(ad9364::Bist::Prbs(Tx)),
        Call::Loopback(true),
        Call::ExternalLna(lna),
        Call::Rssi(rssi),
        Call::RestartRssi,
        Call::Tracking(Tracking::NONE),
        Call::TxMuted(true),
        Call::TxMuted(false),
        Call::TxMonitor(Some(TxMonitor::new())),
        Call::AttenuationTiming(ad9364::AttenuationTiming::InAlert),
        Call::TxAttenuation(Decibels::new(70)),
        Call::AttenuationTiming(ad9364::AttenuationTiming::Immediate),
        Call::ReadTemperature,
        Call::TemperatureSensor(sensor),
        Call::ReadTemperature,
        Call::ReadAuxAdc,
        Call::AuxDac(AuxDac::Two, AuxDacOutput::Always(Millivolts::new(1000))),
        Call::Gpo(Gpo::Two, GpoMode::High),
        Call::Calibrate(Calibration::TxQuadratureSearch),
    ]
}
