//! What the lines before `init` choose, in the driver's types.

use std::ops::{Index, IndexMut};
use std::time::Duration;

use ad9364::{
    Agc, AttenuationTiming, AuxAdcSetup, AuxDac, AuxDacOutput, Config, Duplex, ExternalLna, Gpo,
    GpoMode, Path, PinControl, RssiRestart, RssiSetup, State, TemperatureSensor, TxMonitor,
};

use super::Command;

/// One of a thing for the receiver, and one for the transmitter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sides<T> {
    /// The receiver's.
    pub rx: T,
    /// The transmitter's.
    pub tx: T,
}

impl<T> Index<Path> for Sides<T> {
    type Output = T;

    fn index(&self, path: Path) -> &T {
        match path {
            Path::Rx => &self.rx,
            Path::Tx => &self.tx,
        }
    }
}

impl<T> IndexMut<Path> for Sides<T> {
    fn index_mut(&mut self, path: Path) -> &mut T {
        match path {
            Path::Rx => &mut self.rx,
            Path::Tx => &mut self.tx,
        }
    }
}

/// All that `init` sets up. The default is what the driver's own `init` leaves.
#[derive(Clone, Debug, PartialEq)]
#[allow(
    missing_docs,
    reason = "most fields are the argument of the driver call of that name"
)]
pub struct StartUp {
    pub config: Config,
    pub agc: Agc,
    pub external_lna: ExternalLna,
    pub rssi: RssiSetup,
    pub attenuation_timing: AttenuationTiming,
    pub aux_adc: AuxAdcSetup,
    pub temperature_sensor: TemperatureSensor,
    pub tx_monitor: TxMonitor,
    pub tx_monitor_on: bool,
    pub gpos: [GpoMode; 4],
    /// `None` leaves a DAC off, as it starts.
    pub aux_dacs: [Option<AuxDacOutput>; 2],
    /// The row of signals, and the mask of pins.
    pub control_outputs: (u8, u8),
    pub external_lo: Sides<bool>,
    pub fast_lock_delays: Sides<Duration>,
    pub vco_calibration_at_turns: bool,
    /// Hands the state machine to the pins at the end.
    pub pins: Option<PinControl>,
    /// What a later `state pinctrl` means.
    pub pin_mode: PinControl,
    /// A later `fastlock recall` hands the choice of profile to the pins.
    pub profiles_by_pins: Sides<bool>,
}

impl Default for StartUp {
    fn default() -> Self {
        Self {
            config: Config::new(),
            agc: Agc::new(),
            external_lna: ExternalLna::new(),
            rssi: RssiSetup::new(),
            attenuation_timing: AttenuationTiming::Immediate,
            aux_adc: AuxAdcSetup::new(),
            temperature_sensor: TemperatureSensor::new(),
            tx_monitor: TxMonitor::new(),
            tx_monitor_on: false,
            gpos: [GpoMode::Low; 4],
            aux_dacs: [None; 2],
            control_outputs: (0, u8::MAX),
            external_lo: Sides::default(),
            fast_lock_delays: Sides::default(),
            vco_calibration_at_turns: true,
            pins: None,
            pin_mode: PinControl::Level,
            profiles_by_pins: Sides::default(),
        }
    }
}

impl StartUp {
    /// The driver's calls that start the radio: `init`, then one for each setting that differs from
    /// what that leaves. Those are made in Alert, so that nothing goes on air without them.
    pub fn commands(&self) -> Vec<Command> {
        let (mut config, settings) = (self.config, self.settings());
        if settings.is_empty() && self.pins.is_none() {
            return vec![Command::Init(Box::new(config))];
        }
        let active = match config.duplex {
            Duplex::Fdd => State::Fdd,
            Duplex::Tdd => State::Rx,
        };
        let last = (self.pins).map_or(Command::State(active), Command::PinControl);
        config.state = Some(State::Alert);
        let init = [Command::Init(Box::new(config))].into_iter();
        init.chain(settings).chain([last]).collect()
    }

    pub(super) fn independent_pin_mode(&self) -> PinControl {
        match self.pin_mode {
            PinControl::Pulse => PinControl::IndependentPulse,
            _ => PinControl::Independent,
        }
    }

    pub(super) fn lo(&self) -> Sides<ad9364::Hertz> {
        let (rx, tx) = (self.config.rx_lo, self.config.tx_lo);
        Sides { rx, tx }
    }

    fn settings(&self) -> Vec<Command> {
        let usual = Self::default();
        let mut commands = Vec::new();
        let mut add = |needed: bool, command| commands.extend(needed.then_some(command));
        for (gpo, mode) in [Gpo::Zero, Gpo::One, Gpo::Two, Gpo::Three]
            .into_iter()
            .zip(self.gpos)
        {
            add(mode != GpoMode::Low, Command::Gpo(gpo, mode));
        }
        for (dac, output) in [AuxDac::One, AuxDac::Two].into_iter().zip(self.aux_dacs) {
            add(
                output.is_some(),
                Command::AuxDac(dac, output.unwrap_or(AuxDacOutput::Off)),
            );
        }
        let (row, pins) = self.control_outputs;
        add(
            (row, pins) != usual.control_outputs,
            Command::ControlOutputs(row, pins),
        );
        for path in [Path::Rx, Path::Tx] {
            let delay = self.fast_lock_delays[path];
            add(!delay.is_zero(), Command::FastLockDelay(path, delay));
            add(
                self.external_lo[path],
                Command::ExternalLo(path, self.lo()[path]),
            );
        }
        macro_rules! if_changed {
            ($($field:ident => $command:expr,)*) => {
                $(add(self.$field != usual.$field, $command(self.$field));)*
            };
        }
        if_changed! {
            vco_calibration_at_turns => Command::VcoCalibrationAtTurns,
            external_lna => Command::ExternalLna,
            agc => |agc| Command::Agc(Box::new(agc)),
            rssi => Command::RssiSetup,
            attenuation_timing => Command::AttenuationTiming,
            aux_adc => Command::AuxAdc,
            temperature_sensor => Command::TemperatureSensor,
        }
        // Nothing else would ever start the measurement.
        add(
            self.rssi.restart == RssiRestart::OnRequest,
            Command::RestartRssi,
        );
        // The monitor takes its settings only as it is turned on.
        let monitor = self.tx_monitor != usual.tx_monitor;
        add(
            monitor || self.tx_monitor_on,
            Command::TxMonitor(Some(self.tx_monitor)),
        );
        add(monitor && !self.tx_monitor_on, Command::TxMonitor(None));
        commands
    }
}
