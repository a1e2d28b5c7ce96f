//! Makes a command's calls, and says what they achieved.

use ad9364::pac::Bus;
use ad9364::{Ad9364, Bist, Error, Filter, GainTable, Path, State};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::arguments::{GAIN_MODES, GOVERNORS, RX_PORTS, SWITCH, TX_PORTS, name_of};
use super::{Command, Reading};

impl Reading {
    fn take<B: Bus, D: DelayNs, R: OutputPin>(
        self,
        radio: &mut Ad9364<B, D, R>,
    ) -> Result<String, Error<B::Error>> {
        Ok(match self {
            Self::Temperature => format!("temperature {}", radio.read_temperature()?),
            Self::AuxAdc => format!("AuxADC {}", radio.read_aux_adc()?),
            Self::RxGain => format!("Rx gain {}", radio.read_rx_gain()?),
            Self::Rssi => {
                let rssi = radio.read_rssi()?;
                format!("RSSI {}, preamble {}", rssi.symbol, rssi.preamble)
            }
            Self::TxMonitor => format!("Tx RSSI {}", radio.read_tx_monitor()?),
        })
    }
}

impl Command {
    /// Carries the command out, and says what was achieved.
    pub fn apply<B: Bus, D: DelayNs, R: OutputPin>(
        &self,
        radio: &mut Ad9364<B, D, R>,
    ) -> Result<String, Error<B::Error>> {
        Ok(match *self {
            Self::Init(ref config) => {
                radio.init(config)?;
                describe_start(radio)
            }
            Self::Lo(Path::Rx, lo) => format!("Rx LO {}", radio.set_rx_lo(lo)?),
            Self::Lo(Path::Tx, lo) => format!("Tx LO {}", radio.set_tx_lo(lo)?),
            Self::SampleRate(rate) => format!("sample rate {}", radio.set_sample_rate(rate)?),
            Self::Bandwidth(Path::Rx, width) => {
                format!("Rx bandwidth {}", radio.set_rx_bandwidth(width)?)
            }
            Self::Bandwidth(Path::Tx, width) => {
                format!("Tx bandwidth {}", radio.set_tx_bandwidth(width)?)
            }
            Self::GainMode(mode) => {
                radio.set_gain_mode(mode)?;
                format!("gain mode {}", name_of(&mode, GAIN_MODES))
            }
            Self::RxGain(gain) => format!("Rx gain {}", radio.set_rx_gain(gain)?),
            Self::TxAttenuation(attenuation) => {
                format!("Tx attenuation {}", radio.set_tx_attenuation(attenuation)?)
            }
            Self::RxPort(port) => {
                radio.set_rx_port(port)?;
                format!("Rx port {}", name_of(&port, RX_PORTS))
            }
            Self::TxPort(port) => {
                radio.set_tx_port(port)?;
                format!("Tx port {}", name_of(&port, TX_PORTS))
            }
            Self::LoadFilter(ref loaded) => {
                let filter = loaded.filter();
                radio.load_filter(&filter)?;
                format!("{}\n{}", describe_firs(&filter), describe_baseband(radio))
            }
            Self::DisableFilter => {
                radio.disable_filter()?;
                format!("filter off, sample rate {}", radio.sample_rate())
            }
            Self::GainTables(tables) => {
                radio.set_gain_tables(tables)?;
                let row = radio.gain_table().map_or(0, GainTable::calibration_index);
                let count = tables.len();
                format!(
                    "gain tables in use: {count}\nthe Tx quadrature calibration listens at row {row}"
                )
            }
            Self::State(State::Wait) => {
                radio.set_state(State::Alert)?;
                "state Alert, where Analog Devices' driver also ends for `wait`".into()
            }
            Self::State(state) => {
                radio.set_state(state)?;
                format!("state {state}")
            }
            Self::StoreProfile(path, slot) => {
                let lo = radio.store_profile(path, slot)?;
                format!("{path} profile {slot} holds {lo}")
            }
            Self::RecallProfile(path, slot) => {
                format!("{path} LO {}", radio.recall_profile(path, slot)?)
            }
            Self::Calibrate(calibration) => {
                radio.calibrate(calibration)?;
                "calibrated".into()
            }
            Self::PortDelays(delays) => {
                radio.set_port_delays(delays)?;
                "port delays set".into()
            }
            Self::WriteRaw(address, value) => {
                radio
                    .registers()
                    .write_raw(address, value)
                    .map_err(Error::Bus)?;
                format!("{} = {value:#04X}", crate::map::label(address))
            }
            Self::SplitGain(lmt, lpf, digital) => {
                format!("Rx gain {}", radio.set_split_gain(lmt, lpf, digital)?)
            }
            Self::Agc(ref agc) => {
                radio.set_agc(agc)?;
                "AGC set".into()
            }
            Self::ExternalLna(ref lna) => {
                radio.set_external_lna(lna)?;
                "external LNA set".into()
            }
            Self::RssiSetup(ref setup) => {
                radio.set_rssi_setup(setup)?;
                "RSSI set".into()
            }
            Self::RestartRssi => {
                radio.restart_rssi()?;
                "RSSI started".into()
            }
            Self::TxMuted(muted) => {
                radio.set_tx_muted(muted)?;
                format!("Tx mute {}", switch(muted))
            }
            Self::AttenuationTiming(timing) => {
                radio.set_tx_attenuation_timing(timing)?;
                format!("Tx attenuation changes: {timing:?}")
            }
            Self::AuxAdc(ref setup) => format!("AuxADC clock {}", radio.set_aux_adc(setup)?),
            Self::TemperatureSensor(ref sensor) => {
                radio.set_temperature_sensor(sensor)?;
                "temperature sensor set".into()
            }
            Self::TxMonitor(ref monitor) => {
                radio.set_tx_monitor(monitor.as_ref())?;
                format!("Tx monitor {}", switch(monitor.is_some()))
            }
            Self::ExternalLo(path, lo) => {
                radio.set_external_lo(path, lo)?;
                format!("{path} LO {lo}, from {} at the external pin", lo * 2)
            }
            Self::ProfilesByPins(path) => {
                radio.select_profiles_by_pins(path)?;
                format!("the pins choose the {path} profile")
            }
            Self::PinControl(pins) => {
                radio.set_pin_control(pins)?;
                format!("the pins control the state: {pins:?}")
            }
            Self::Tracking(tracking) => {
                radio.set_tracking(tracking)?;
                let [baseband, rf, quadrature] =
                    [tracking.baseband_dc, tracking.rf_dc, tracking.quadrature].map(switch);
                format!("tracking: baseband DC {baseband}, RF DC {rf}, quadrature {quadrature}")
            }
            Self::Bist(test) => {
                radio.set_bist(test)?;
                format!("test generator {}", switch(test != Bist::Off))
            }
            Self::Loopback(on) => {
                radio.set_loopback(on)?;
                format!("loopback {}", switch(on))
            }
            Self::SyncStep(step) => {
                radio.sync_step(step)?;
                format!("multichip sync: {step:?}")
            }
            Self::SyncPulse => "nothing sent: the board pulses SYNC_IN here".into(),
            Self::Gpo(gpo, mode) => {
                radio.set_gpo(gpo, mode)?;
                format!("GPO {} set", gpo as u8)
            }
            Self::AuxDac(dac, output) => format!(
                "AuxDAC {} at {}",
                dac as u8 + 1,
                radio.set_aux_dac(dac, output)?
            ),
            Self::ControlOutputs(row, pins) => {
                radio.set_control_outputs(row, pins)?;
                format!("control outputs: row {row}, pins {pins:#04X}")
            }
            Self::BistMask(mask) => {
                radio.set_bist_mask(mask)?;
                format!("mask of I {}, of Q {}", switch(mask.i), switch(mask.q))
            }
            Self::AutoTxQuadrature(on) => {
                radio.set_auto_tx_quadrature(on)?;
                format!("automatic Tx quadrature calibration {}", switch(on))
            }
            Self::AutoRfDc(on) => {
                radio.set_auto_rf_dc(on)?;
                format!("automatic RF DC calibration {}", switch(on))
            }
            Self::BandwidthsFollowRate(on) => {
                radio.set_bandwidths_follow_rate(on)?;
                describe_baseband(radio)
            }
            Self::RateGovernor(governor) => {
                radio.set_rate_governor(governor)?;
                format!("rate governor {}", name_of(&governor, GOVERNORS))
            }
            Self::FirEnabled(path, on) => {
                radio.set_fir_enabled(path, on)?;
                format!(
                    "{path} FIR {}, sample rate {}",
                    switch(on),
                    radio.sample_rate()
                )
            }
            Self::CalibrateGainSteps => {
                let steps = radio.calibrate_gain_steps()?;
                format!(
                    "LNA errors {:?}\nmixer errors {:?}",
                    steps.lna_errors(),
                    steps.mixer_errors()
                )
            }
            Self::LoPower(path, on) => {
                radio.set_lo_power(path, on)?;
                format!("{path} LO {}", switch(on))
            }
            Self::CorrectReference(frequency) => {
                radio.correct_reference(frequency)?;
                format!(
                    "Rx LO {}, Tx LO {}, sample rate {}",
                    radio.rx_lo(),
                    radio.tx_lo(),
                    radio.sample_rate()
                )
            }
            Self::FastLockDelay(path, delay) => {
                radio.set_fast_lock_delay(path, delay)?;
                format!("{path} fast-lock delay set")
            }
            Self::VcoCalibrationAtTurns(on) => {
                radio.set_vco_calibration_at_turns(on)?;
                format!("VCO calibration at each turn {}", switch(on))
            }
            Self::Read(reading) => reading.take(radio)?,
            Self::InTurn(ref commands) => {
                let achieved = commands.iter().map(|command| command.apply(radio));
                achieved.collect::<Result<Vec<_>, _>>()?.join("\n")
            }
            Self::Dcxo(trim) => {
                radio.set_dcxo(trim)?;
                format!("DCXO coarse {}, fine {}", trim.coarse, trim.fine)
            }
        })
    }
}

fn switch(on: bool) -> &'static str {
    name_of(&on, SWITCH)
}

fn describe_start<B: Bus, D: DelayNs, R: OutputPin>(radio: &Ad9364<B, D, R>) -> String {
    format!(
        "Rx LO {}, Tx LO {}\n{}\ngain mode {}, Tx attenuation {}",
        radio.rx_lo(),
        radio.tx_lo(),
        describe_baseband(radio),
        name_of(&radio.gain_mode(), GAIN_MODES),
        radio.tx_attenuation(),
    )
}

fn describe_baseband<B: Bus, D: DelayNs, R: OutputPin>(radio: &Ad9364<B, D, R>) -> String {
    format!(
        "sample rate {}, Rx bandwidth {}, Tx bandwidth {}",
        radio.sample_rate(),
        radio.rx_bandwidth(),
        radio.tx_bandwidth(),
    )
}

fn describe_firs(filter: &Filter) -> String {
    let [rx, tx] = [Path::Rx, Path::Tx].map(|path| filter.fir(path));
    format!(
        "Rx FIR {} taps, decimation {}; Tx FIR {} taps, interpolation {}",
        rx.taps().len(),
        rx.factor(),
        tx.taps().len(),
        tx.factor(),
    )
}
