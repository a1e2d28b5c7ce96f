//! What the user can choose, as plain data. The driver checks each value where it is applied.

macro_rules! default_is_new {
    ($settings:ty) => {
        impl Default for $settings {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

mod agc;
mod agc_limits;
mod auxiliary;
mod config;
mod data_port;
mod gain;
mod modes;

pub use agc::{Agc, FastAgc, GainTarget, ManualPins, PeakDetector, PinStage, PowerLimit, SlowAgc};
pub use auxiliary::{
    AuxDac, AuxDacOutput, Bist, BistLevel, BistTone, Gpo, GpoMode, MonitorFrontEnd, Schedule,
    SyncStep, TxMonitor,
};
pub use config::{Config, Dcxo, ReferenceSource};
pub use data_port::{ClockOut, CmosLayout, DataPort, PortDelays, Signalling};
pub use gain::{ExternalLna, GainMode, Overloads, Rssi, RssiRestart, RssiSetup};
pub use modes::{Calibration, Duplex, PinControl, RxPort, State, Tracking, TxPort};
