//! The start-up configuration.

use crate::calibration::settings::{Tracking, TrackingSetup};
use crate::filters::{ClockPlan, RateGovernor};
use crate::gain::GainTable;
use crate::gain::settings::GainMode;
use crate::port::settings::{ClockOut, DataPort, RxPort, TxPort};
use crate::tuning::settings::{Dcxo, ReferenceSource};
use crate::{Decibels, Duplex, Hertz, State};

/// How `init` starts the chip. Change the fields of [`Config::new`] that differ on your board.
///
/// The defaults are those of Analog Devices' example for its evaluation board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The reference clock, 5 to 280 MHz. Default: 40 MHz.
    pub reference: Hertz,
    /// Where it comes from. Default: a crystal, which must be of 19 to 50 MHz.
    pub reference_source: ReferenceSource,
    /// The synthesizers take the reference times 2, 1, 1/2 or 1/4, whichever is the highest within
    /// this limit. A lower one moves their spurs and raises their noise. From the lowest of those
    /// that reaches 10 MHz, up to the default of 80.008 MHz.
    pub synthesizer_reference_limit: Hertz,
    /// Default: FDD.
    pub duplex: Duplex,
    /// In TDD, keeps both synthesizers running, which turns round sooner and draws more power.
    /// Default: off.
    pub dual_synthesizers: bool,
    /// The digital interface. Default: LVDS.
    pub data_port: DataPort,
    /// What the CLK_OUT pin carries. Default: nothing.
    pub clock_out: Option<ClockOut>,
    /// 70 MHz to 6 GHz. Default: 2.4 GHz.
    pub rx_lo: Hertz,
    /// Above 46.875 MHz to 6 GHz. Default: 2.4 GHz.
    pub tx_lo: Hertz,
    /// 520,834 S/s to 61.44 MS/s, or what [the port](crate::CmosLayout) carries. With
    /// [`DataPort::rx_at_twice_tx_rate`] it is the Tx rate. Default: 30.72 MS/s.
    pub sample_rate: Hertz,
    /// How each sample rate's clocks are chosen. Default: nominal.
    pub rate_governor: RateGovernor,
    /// Clocks to start on, in place of those for `sample_rate`: see [`ClockPlan::from_chains`].
    /// Default: none.
    pub clocks: Option<ClockPlan>,
    /// The RF bandwidth, 200 kHz to 56 MHz. Default: 18 MHz.
    pub rx_bandwidth: Hertz,
    /// The RF bandwidth, 200 kHz to 56 MHz. Default: 18 MHz.
    pub tx_bandwidth: Hertz,
    /// Each side's RF bandwidth is set to its sample rate, in place of the two above and again at
    /// each change of rate. Default: off.
    pub bandwidths_follow_rate: bool,
    /// Default: slow-attack AGC.
    pub gain_mode: GainMode,
    /// Default: [`GainTable::FULL`].
    pub gain_tables: &'static [GainTable<'static>],
    /// 0 to 89.75 dB. Default: 10 dB.
    pub tx_attenuation: Decibels,
    /// Default: A, balanced.
    pub rx_port: RxPort,
    /// Default: A.
    pub tx_port: TxPort,
    /// Default: all on.
    pub tracking: Tracking,
    /// How tracking works, and the RF DC calibration from that of `init` on.
    pub tracking_setup: TrackingSetup,
    /// Whether an Rx retune to more than 100 MHz from the last RF DC calibration runs a new one. That
    /// takes 0.18 s in Alert at 30.72 MS/s, and longer at lower rates. Default: off.
    pub auto_rf_dc: bool,
    /// Whether the Tx quadrature calibration runs by itself: in `init`, on a change of rate, filter
    /// or bandwidth, and on a long Tx retune. **It transmits a tone**, whatever the attenuation and
    /// the state. With this off, only `calibrate` sends one. Default: on.
    pub auto_tx_quadrature: bool,
    /// The state to end in. The default, `None`, is FDD, or Rx in TDD. Choose [`State::Alert`] to
    /// set up more before samples flow. To keep `init` off the air, turn `auto_tx_quadrature` off too.
    pub state: Option<State>,
}

impl Config {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            reference: Hertz::from_mhz(40),
            reference_source: ReferenceSource::Crystal(Dcxo::NOMINAL),
            synthesizer_reference_limit: Hertz::from_khz(80_008),
            duplex: Duplex::Fdd,
            dual_synthesizers: false,
            data_port: DataPort::lvds(),
            clock_out: None,
            rx_lo: Hertz::from_mhz(2400),
            tx_lo: Hertz::from_mhz(2400),
            sample_rate: Hertz::from_khz(30_720),
            rate_governor: RateGovernor::Nominal,
            clocks: None,
            rx_bandwidth: Hertz::from_mhz(18),
            tx_bandwidth: Hertz::from_mhz(18),
            bandwidths_follow_rate: false,
            gain_mode: GainMode::SlowAttack,
            gain_tables: GainTable::FULL,
            tx_attenuation: Decibels::new(10),
            rx_port: RxPort::ABalanced,
            tx_port: TxPort::A,
            tracking: Tracking::ALL,
            tracking_setup: TrackingSetup::new(),
            auto_rf_dc: false,
            auto_tx_quadrature: true,
            state: None,
        }
    }
}

default_is_new!(Config);
