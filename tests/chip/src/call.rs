//! The driver's calls as data, so that a test can repeat, shuffle and interrupt them.

use std::time::Duration;

use ad9364::{
    Agc, AuxDac, AuxDacOutput, Bist, Calibration, Config, Dcxo, Decibels, ExternalLna,
    FastLockProfile, Filter, GainMode, GainTable, Gpo, GpoMode, Hertz, Path, PinControl,
    PortDelays, RssiSetup, RxPort, State, SyncStep, Tracking, TxMonitor, TxPort,
};
use ad9364_cli::script::Command;

/// One call of the driver.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant is the driver call of that name")]
pub enum Call {
    Init(Box<Config>),
    Lo(Path, Hertz),
    ExternalLo(Path, Hertz),
    Dcxo(Dcxo),
    LoPower(Path, bool),
    CorrectReference(Hertz),
    VcoCalibrationAtTurns(bool),
    FastLockDelay(Path, Duration),
    StoreProfile(Path, u8),
    RecallProfile(Path, u8),
    SaveProfile(Path, u8),
    LoadProfile(Path, u8, FastLockProfile),
    ProfilesByPins(Path),
    SampleRate(Hertz),
    Bandwidth(Path, Hertz),
    LoadFilter(Box<Filter<'static>>),
    Clocks(ad9364::ClockPlan),
    RateGovernor(ad9364::RateGovernor),
    BandwidthsFollowRate(bool),
    FirEnabled(Path, bool),
    EnableFilter,
    DisableFilter,
    ReadFilter(Path),
    GainMode(GainMode),
    RxGain(Decibels),
    GainTables(&'static [GainTable<'static>]),
    Agc(Box<Agc>),
    ExternalLna(ExternalLna),
    Rssi(RssiSetup),
    RestartRssi,
    TxAttenuation(Decibels),
    TxMuted(bool),
    TxMonitor(Option<TxMonitor>),
    RxPort(RxPort),
    TxPort(TxPort),
    State(State),
    PinControl(PinControl),
    Tracking(Tracking),
    TrackingSetup(ad9364::TrackingSetup),
    AutoTxQuadrature(bool),
    AutoRfDc(bool),
    CalibrateGainSteps,
    LoadGainSteps(ad9364::GainSteps),
    GainStepCorrection(bool),
    Calibrate(Calibration),
    ReadTemperature,
    TemperatureSensor(ad9364::TemperatureSensor),
    AuxAdc(ad9364::AuxAdcSetup),
    ReadAuxAdc,
    AttenuationTiming(ad9364::AttenuationTiming),
    AuxDac(AuxDac, AuxDacOutput),
    Gpo(Gpo, GpoMode),
    Sync(SyncStep),
    Bist(Bist),
    BistMask(ad9364::BistMask),
    Loopback(bool),
    PortDelays(PortDelays),
    SplitGain([Decibels; 3]),
}

impl From<Command> for Call {
    fn from(command: Command) -> Self {
        match command {
            Command::Init(config) => Self::Init(config),
            Command::Lo(path, lo) => Self::Lo(path, lo),
            Command::SampleRate(rate) => Self::SampleRate(rate),
            Command::Bandwidth(path, width) => Self::Bandwidth(path, width),
            Command::GainMode(mode) => Self::GainMode(mode),
            Command::RxGain(gain) => Self::RxGain(gain),
            Command::TxAttenuation(attenuation) => Self::TxAttenuation(attenuation),
            Command::RxPort(port) => Self::RxPort(port),
            Command::TxPort(port) => Self::TxPort(port),
            Command::LoadFilter(loaded) => Self::LoadFilter(Box::leak(loaded).filter().into()),
            Command::DisableFilter => Self::DisableFilter,
            Command::State(State::Wait) => Self::State(State::Alert),
            Command::State(state) => Self::State(state),
            Command::StoreProfile(path, slot) => Self::StoreProfile(path, slot),
            Command::RecallProfile(path, slot) => Self::RecallProfile(path, slot),
            Command::Calibrate(calibration) => Self::Calibrate(calibration),
            Command::Dcxo(trim) => Self::Dcxo(trim),
            other => panic!("no scenario has {other:?}"),
        }
    }
}

/// Makes a [`Call`] on a driver of either flavour. The async one passes `await`.
macro_rules! make {
    ($call:expr, $radio:expr $(, $wait:tt)?) => {{
        use ad9364::Path::{Rx, Tx};
        let radio = $radio;
        match *$call {
            Call::Init(ref config) => radio.init(config)$(.$wait)?,
            Call::Lo(Rx, lo) => radio.set_rx_lo(lo)$(.$wait)?.map(drop),
            Call::Lo(Tx, lo) => radio.set_tx_lo(lo)$(.$wait)?.map(drop),
            Call::ExternalLo(path, lo) => radio.set_external_lo(path, lo)$(.$wait)?,
            Call::Dcxo(trim) => radio.set_dcxo(trim)$(.$wait)?,
            Call::LoPower(path, on) => radio.set_lo_power(path, on)$(.$wait)?,
            Call::CorrectReference(true_hz) => radio.correct_reference(true_hz)$(.$wait)?,
            Call::VcoCalibrationAtTurns(on) => radio.set_vco_calibration_at_turns(on)$(.$wait)?,
            Call::FastLockDelay(path, delay) => radio.set_fast_lock_delay(path, delay)$(.$wait)?,
            Call::StoreProfile(path, slot) => radio.store_profile(path, slot)$(.$wait)?.map(drop),
            Call::RecallProfile(path, slot) => radio.recall_profile(path, slot)$(.$wait)?.map(drop),
            Call::SaveProfile(path, slot) => radio.save_profile(path, slot)$(.$wait)?.map(drop),
            Call::LoadProfile(path, slot, ref profile) => {
                radio.load_profile(path, slot, profile)$(.$wait)?.map(drop)
            }
            Call::ProfilesByPins(path) => radio.select_profiles_by_pins(path)$(.$wait)?,
            Call::SampleRate(rate) => radio.set_sample_rate(rate)$(.$wait)?.map(drop),
            Call::Bandwidth(Rx, width) => radio.set_rx_bandwidth(width)$(.$wait)?.map(drop),
            Call::Bandwidth(Tx, width) => radio.set_tx_bandwidth(width)$(.$wait)?.map(drop),
            Call::LoadFilter(ref filter) => radio.load_filter(filter)$(.$wait)?.map(drop),
            Call::Clocks(clocks) => radio.set_clocks(clocks)$(.$wait)?.map(drop),
            Call::RateGovernor(governor) => radio.set_rate_governor(governor)$(.$wait)?,
            Call::BandwidthsFollowRate(on) => radio.set_bandwidths_follow_rate(on)$(.$wait)?,
            Call::FirEnabled(path, on) => radio.set_fir_enabled(path, on)$(.$wait)?,
            Call::EnableFilter => radio.enable_filter()$(.$wait)?,
            Call::DisableFilter => radio.disable_filter()$(.$wait)?,
            Call::ReadFilter(path) => radio.read_filter(path, &mut [0; 128])$(.$wait)?.map(drop),
            Call::GainMode(mode) => radio.set_gain_mode(mode)$(.$wait)?,
            Call::RxGain(gain) => radio.set_rx_gain(gain)$(.$wait)?.map(drop),
            Call::GainTables(tables) => radio.set_gain_tables(tables)$(.$wait)?,
            Call::Agc(ref agc) => radio.set_agc(agc)$(.$wait)?,
            Call::ExternalLna(ref lna) => radio.set_external_lna(lna)$(.$wait)?,
            Call::Rssi(ref setup) => radio.set_rssi_setup(setup)$(.$wait)?,
            Call::RestartRssi => radio.restart_rssi()$(.$wait)?,
            Call::TxAttenuation(level) => radio.set_tx_attenuation(level)$(.$wait)?.map(drop),
            Call::TxMuted(muted) => radio.set_tx_muted(muted)$(.$wait)?,
            Call::TxMonitor(ref monitor) => radio.set_tx_monitor(monitor.as_ref())$(.$wait)?,
            Call::RxPort(port) => radio.set_rx_port(port)$(.$wait)?,
            Call::TxPort(port) => radio.set_tx_port(port)$(.$wait)?,
            Call::State(state) => radio.set_state(state)$(.$wait)?,
            Call::PinControl(pins) => radio.set_pin_control(pins)$(.$wait)?,
            Call::Tracking(tracking) => radio.set_tracking(tracking)$(.$wait)?,
            Call::TrackingSetup(ref setup) => radio.set_tracking_setup(setup)$(.$wait)?,
            Call::AutoTxQuadrature(on) => radio.set_auto_tx_quadrature(on)$(.$wait)?,
            Call::AutoRfDc(on) => radio.set_auto_rf_dc(on)$(.$wait)?,
            Call::CalibrateGainSteps => radio.calibrate_gain_steps()$(.$wait)?.map(drop),
            Call::LoadGainSteps(ref steps) => radio.load_gain_steps(steps)$(.$wait)?,
            Call::GainStepCorrection(on) => radio.set_gain_step_correction(on)$(.$wait)?,
            Call::Calibrate(calibration) => radio.calibrate(calibration)$(.$wait)?,
            Call::ReadTemperature => radio.read_temperature()$(.$wait)?.map(drop),
            Call::TemperatureSensor(ref sensor) => radio.set_temperature_sensor(sensor)$(.$wait)?,
            Call::AuxAdc(ref setup) => radio.set_aux_adc(setup)$(.$wait)?.map(drop),
            Call::ReadAuxAdc => radio.read_aux_adc()$(.$wait)?.map(drop),
            Call::AttenuationTiming(timing) => radio.set_tx_attenuation_timing(timing)$(.$wait)?,
            Call::AuxDac(dac, output) => radio.set_aux_dac(dac, output)$(.$wait)?.map(drop),
            Call::Gpo(gpo, mode) => radio.set_gpo(gpo, mode)$(.$wait)?,
            Call::Bist(test) => radio.set_bist(test)$(.$wait)?,
            Call::BistMask(mask) => radio.set_bist_mask(mask)$(.$wait)?,
            Call::Loopback(on) => radio.set_loopback(on)$(.$wait)?,
            Call::PortDelays(delays) => radio.set_port_delays(delays)$(.$wait)?,
            Call::SplitGain([lmt, lpf, digital]) => {
                radio.set_split_gain(lmt, lpf, digital)$(.$wait)?.map(drop)
            }
            Call::Sync(step) => radio.sync_step(step)$(.$wait)?,
        }
    }};
}
pub(crate) use make;
