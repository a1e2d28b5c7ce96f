//! What a step does: each command is a call of the driver, as data.

use std::time::Duration;

use ad9364::{
    Agc, AttenuationTiming, AuxAdcSetup, AuxDac, AuxDacOutput, Bist, BistMask, Calibration, Config,
    Dcxo, Decibels, ExternalLna, GainMode, GainTable, Gpo, GpoMode, Hertz, Path, PinControl,
    PortDelays, RateGovernor, RssiSetup, RxPort, State, SyncStep, TemperatureSensor, Tracking,
    TxMonitor, TxPort,
};

use crate::filter::TimedFilter;

/// One command of the script language.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant is the driver call of that name")]
pub enum Command {
    Init(Box<Config>),
    Lo(Path, Hertz),
    SampleRate(Hertz),
    Bandwidth(Path, Hertz),
    GainMode(GainMode),
    RxGain(Decibels),
    TxAttenuation(Decibels),
    RxPort(RxPort),
    TxPort(TxPort),
    LoadFilter(Box<TimedFilter>),
    DisableFilter,
    GainTables(&'static [GainTable<'static>]),
    State(State),
    StoreProfile(Path, u8),
    RecallProfile(Path, u8),
    Calibrate(Calibration),
    Dcxo(Dcxo),
    PortDelays(PortDelays),
    WriteRaw(u16, u8),
    SplitGain(Decibels, Decibels, Decibels),
    Agc(Box<Agc>),
    ExternalLna(ExternalLna),
    RssiSetup(RssiSetup),
    RestartRssi,
    TxMuted(bool),
    AttenuationTiming(AttenuationTiming),
    AuxAdc(AuxAdcSetup),
    TemperatureSensor(TemperatureSensor),
    TxMonitor(Option<TxMonitor>),
    ExternalLo(Path, Hertz),
    ProfilesByPins(Path),
    PinControl(PinControl),
    Tracking(Tracking),
    Bist(Bist),
    Loopback(bool),
    SyncStep(SyncStep),
    /// The moment for a pulse on SYNC_IN, which is the board's to give.
    SyncPulse,
    Gpo(Gpo, GpoMode),
    AuxDac(AuxDac, AuxDacOutput),
    ControlOutputs(u8, u8),
    BistMask(BistMask),
    AutoTxQuadrature(bool),
    AutoRfDc(bool),
    BandwidthsFollowRate(bool),
    RateGovernor(RateGovernor),
    FirEnabled(Path, bool),
    CalibrateGainSteps,
    LoPower(Path, bool),
    CorrectReference(Hertz),
    FastLockDelay(Path, Duration),
    VcoCalibrationAtTurns(bool),
    Read(Reading),
    /// Several calls for one line.
    InTurn(Vec<Command>),
}

/// Something that the chip measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(
    missing_docs,
    reason = "each variant is the driver's `read_` call of that name"
)]
pub enum Reading {
    Temperature,
    AuxAdc,
    RxGain,
    Rssi,
    TxMonitor,
}

impl Command {
    pub(super) fn in_turn(commands: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(commands).map_or_else(Self::InTurn, |[only]| only)
    }

    /// The single calls that it is made of.
    pub fn calls(&self) -> &[Self] {
        match self {
            Self::InTurn(commands) => commands,
            single => std::slice::from_ref(single),
        }
    }
}
