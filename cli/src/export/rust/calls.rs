//! The driver's call for each command.

use ad9364::Path::{Rx, Tx};
use ad9364::State;

use super::code::Code;
use super::types::Spell;
use crate::script::{Command, Reading};

pub fn write(command: &Command, code: &mut Code) {
    /// Spells each argument, and writes the call.
    macro_rules! call {
        ($method:ident($($argument:expr),*)) => {{
            let arguments = [$($argument.spell(code)),*];
            code.call(stringify!($method), &arguments);
        }};
    }
    match command {
        Command::Init(config) => call!(init(Lent(&**config))),
        Command::Lo(Rx, lo) => call!(set_rx_lo(lo)),
        Command::Lo(Tx, lo) => call!(set_tx_lo(lo)),
        Command::SampleRate(rate) => call!(set_sample_rate(rate)),
        Command::Bandwidth(Rx, width) => call!(set_rx_bandwidth(width)),
        Command::Bandwidth(Tx, width) => call!(set_tx_bandwidth(width)),
        Command::GainMode(mode) => call!(set_gain_mode(mode)),
        Command::RxGain(gain) => call!(set_rx_gain(gain)),
        Command::TxAttenuation(attenuation) => call!(set_tx_attenuation(attenuation)),
        Command::RxPort(port) => call!(set_rx_port(port)),
        Command::TxPort(port) => call!(set_tx_port(port)),
        Command::LoadFilter(loaded) => call!(load_filter(Lent(&loaded.filter()))),
        Command::DisableFilter => call!(disable_filter()),
        Command::GainTables(tables) => call!(set_gain_tables(tables)),
        Command::State(State::Wait) => call!(set_state(State::Alert)),
        Command::State(state) => call!(set_state(state)),
        Command::StoreProfile(path, slot) => call!(store_profile(path, slot)),
        Command::RecallProfile(path, slot) => call!(recall_profile(path, slot)),
        Command::Calibrate(calibration) => call!(calibrate(calibration)),
        Command::Dcxo(trim) => call!(set_dcxo(trim)),
        Command::PortDelays(delays) => call!(set_port_delays(delays)),
        Command::WriteRaw(address, value) => code.lines(&format!(
            "let written = radio.registers().write_raw({address:#05X}, {value:#04X});\n\
             written.map_err(Error::Bus)?;"
        )),
        Command::SplitGain(lmt, lpf, digital) => call!(set_split_gain(lmt, lpf, digital)),
        Command::Agc(agc) => call!(set_agc(Lent(&**agc))),
        Command::ExternalLna(lna) => call!(set_external_lna(Lent(lna))),
        Command::RssiSetup(setup) => call!(set_rssi_setup(Lent(setup))),
        Command::RestartRssi => code.call("restart_rssi", &[]),
        Command::TxMuted(muted) => call!(set_tx_muted(muted)),
        Command::AttenuationTiming(timing) => call!(set_tx_attenuation_timing(timing)),
        Command::AuxAdc(setup) => call!(set_aux_adc(Lent(setup))),
        Command::TemperatureSensor(sensor) => call!(set_temperature_sensor(Lent(sensor))),
        Command::TxMonitor(monitor) => call!(set_tx_monitor(monitor.as_ref().map(Lent))),
        Command::ExternalLo(path, lo) => call!(set_external_lo(path, lo)),
        Command::ProfilesByPins(path) => call!(select_profiles_by_pins(path)),
        Command::PinControl(pins) => call!(set_pin_control(pins)),
        Command::Tracking(tracking) => call!(set_tracking(tracking)),
        Command::Bist(test) => call!(set_bist(test)),
        Command::Loopback(on) => call!(set_loopback(on)),
        Command::SyncStep(step) => call!(sync_step(step)),
        Command::SyncPulse => code.lines("// The board pulses SYNC_IN here."),
        Command::Gpo(gpo, mode) => call!(set_gpo(gpo, mode)),
        Command::AuxDac(dac, output) => call!(set_aux_dac(dac, output)),
        Command::ControlOutputs(row, pins) => call!(set_control_outputs(row, pins)),
        Command::BistMask(mask) => call!(set_bist_mask(mask)),
        Command::AutoTxQuadrature(on) => call!(set_auto_tx_quadrature(on)),
        Command::AutoRfDc(on) => call!(set_auto_rf_dc(on)),
        Command::BandwidthsFollowRate(on) => call!(set_bandwidths_follow_rate(on)),
        Command::RateGovernor(governor) => call!(set_rate_governor(governor)),
        Command::FirEnabled(path, on) => call!(set_fir_enabled(path, on)),
        Command::CalibrateGainSteps => call!(calibrate_gain_steps()),
        Command::LoPower(path, on) => call!(set_lo_power(path, on)),
        Command::CorrectReference(frequency) => call!(correct_reference(frequency)),
        Command::FastLockDelay(path, delay) => call!(set_fast_lock_delay(path, delay)),
        Command::VcoCalibrationAtTurns(on) => call!(set_vco_calibration_at_turns(on)),
        Command::Read(Reading::Temperature) => call!(read_temperature()),
        Command::Read(Reading::AuxAdc) => call!(read_aux_adc()),
        Command::Read(Reading::RxGain) => call!(read_rx_gain()),
        Command::Read(Reading::Rssi) => call!(read_rssi()),
        Command::Read(Reading::TxMonitor) => call!(read_tx_monitor()),
        Command::InTurn(commands) => commands.iter().for_each(|command| write(command, code)),
    }
}

/// An argument that the driver takes by reference.
#[derive(PartialEq)]
struct Lent<'a, T>(&'a T);

impl<T: Spell> Spell for Lent<'_, T> {
    fn spell(&self, code: &mut Code) -> String {
        format!("&{}", self.0.spell(code))
    }
}
