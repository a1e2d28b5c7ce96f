//! The digital interface to the baseband processor, its test generator, and the RF ports.

use crate::Millivolts;

/// The electrical standard of the data port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Signalling {
    /// Six differential pairs each way. DATA_CLK is twice the sample rate.
    Lvds,
    /// Two single-ended ports of twelve bits.
    Cmos,
}

/// How the two CMOS ports carry the two directions. The half-duplex layouts need TDD.
///
/// | highest Rx rate in MS/s | double data rate | single data rate |
/// |---|---|---|
/// | dual port, half duplex | 61.44 | 61.44 |
/// | single port, full duplex | 30.72 | 15.36 |
/// | the others | 61.44 | 30.72 |
///
/// Two-channel timing halves each, but for dual port, half duplex at the double data rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CmosLayout {
    /// One port for each direction.
    FullPort,
    /// Both ports, each half Rx and half Tx.
    DualPortFullDuplex,
    /// Both ports, one direction at a time.
    DualPortHalfDuplex,
    /// One port, half Rx and half Tx.
    SinglePortFullDuplex,
    /// One port, one direction at a time.
    SinglePortHalfDuplex,
}

/// Delays that centre the data in the clock's eye, each 0 to 15 steps of about 0.3 ns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PortDelays {
    /// DATA_CLK, which the chip sends.
    pub rx_clock: u8,
    /// Rx data and RX_FRAME.
    pub rx_data: u8,
    /// FB_CLK, which the chip receives.
    pub tx_clock: u8,
    /// Tx data and TX_FRAME.
    pub tx_data: u8,
}

/// The data port. Start from [`DataPort::lvds`] or [`DataPort::cmos`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct DataPort {
    /// LVDS or CMOS.
    pub signalling: Signalling,
    /// CMOS only. Default: one port for each direction.
    pub cmos_layout: CmosLayout,
    /// CMOS only: data moves on one clock edge, not both.
    pub single_data_rate: bool,
    /// Exchanges ports 0 and 1.
    pub swap_ports: bool,
    /// Exchanges the halves of a port that is shared between Rx and Tx.
    pub swap_halves: bool,
    /// Each sample goes as two words of six bits. UG-672 gives it a meaning only for the full port.
    pub alternate_word_order: bool,
    /// Exchanges I and Q of received samples, which mirrors the spectrum.
    pub swap_rx_iq: bool,
    /// Exchanges I and Q of transmitted samples.
    pub swap_tx_iq: bool,
    /// RX_FRAME toggles with each sample, rather than staying high. Default: on.
    pub pulsed_rx_frame: bool,
    /// Inverts RX_FRAME.
    pub invert_rx_frame: bool,
    /// Inverts DATA_CLK.
    pub invert_data_clock: bool,
    /// Reverses the order of a port's twelve bits.
    pub reverse_bits: bool,
    /// Leaves time slots for a second channel, as an AD9361 needs.
    pub two_channel_timing: bool,
    /// Rx runs at twice the sample rate, which is then that of Tx alone and at most 30.72 MS/s.
    /// Not with a half-duplex layout.
    pub rx_at_twice_tx_rate: bool,
    /// How far Rx data lags RX_FRAME: 0 to 3 data transfers.
    pub rx_data_lag: u8,
    /// Default: Rx data 4, FB_CLK 7.
    pub delays: PortDelays,
    /// The LVDS drivers' swing, 75 to 450 mV, rounded down to a step of 75. Default: 150 mV.
    pub lvds_swing: Millivolts,
    /// LVDS only: the on-chip 100 ohm terminations. Default: on.
    pub lvds_termination: bool,
    /// The LVDS pairs to invert, as the chip's two inversion registers number them. The default,
    /// `0x0FFF`, leaves every signal upright.
    pub lvds_inversion: u16,
    /// About 20 % more drive on the data pins and DATA_CLK.
    pub strong_drive: bool,
}

impl DataPort {
    /// LVDS, as on Analog Devices' evaluation board.
    pub const fn lvds() -> Self {
        Self::new(Signalling::Lvds)
    }

    /// CMOS with one port for each direction, at double data rate.
    pub const fn cmos() -> Self {
        Self::new(Signalling::Cmos)
    }

    const fn new(signalling: Signalling) -> Self {
        Self {
            signalling,
            cmos_layout: CmosLayout::FullPort,
            single_data_rate: false,
            swap_ports: false,
            swap_halves: false,
            alternate_word_order: false,
            swap_rx_iq: false,
            swap_tx_iq: false,
            pulsed_rx_frame: true,
            invert_rx_frame: false,
            invert_data_clock: false,
            reverse_bits: false,
            two_channel_timing: false,
            rx_at_twice_tx_rate: false,
            rx_data_lag: 0,
            delays: PortDelays {
                rx_clock: 0,
                rx_data: 4,
                tx_clock: 7,
                tx_data: 0,
            },
            lvds_swing: Millivolts(150),
            lvds_termination: true,
            lvds_inversion: 0x0FFF,
            strong_drive: false,
        }
    }
}

/// A clock for the CLK_OUT pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ClockOut {
    /// The reference clock, buffered.
    Reference,
    /// The ADC clock over 2.
    AdcOver2,
    /// The ADC clock over 3.
    AdcOver3,
    /// The ADC clock over 4.
    AdcOver4,
    /// The ADC clock over 8.
    AdcOver8,
    /// The ADC clock over 16.
    AdcOver16,
    /// The ADC clock over 32.
    AdcOver32,
    /// The ADC clock over 64.
    AdcOver64,
}

impl Default for DataPort {
    fn default() -> Self {
        Self::lvds()
    }
}

/// The built-in test generator, which takes the place of one side's samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bist {
    /// Real samples flow.
    Off,
    /// A pseudo-random sequence, out of the data port (Rx) or into the transmitter (Tx).
    Prbs(crate::Path),
    /// A tone, in the same places.
    Tone(crate::Path, BistTone, BistLevel),
}

/// Which halves of the test generator's samples are zeroed, to tell I from Q at the port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BistMask {
    /// I is zero.
    pub i: bool,
    /// Q is zero.
    pub q: bool,
}

/// The test tone's frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BistTone {
    /// 1/32 of the sample rate.
    Rate1Over32,
    /// 2/32 of the sample rate.
    Rate2Over32,
    /// 3/32 of the sample rate.
    Rate3Over32,
    /// 4/32 of the sample rate.
    Rate4Over32,
}

/// The test tone's amplitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BistLevel {
    /// Full scale.
    Full,
    /// -6 dBFS.
    Half,
    /// -12 dBFS.
    Quarter,
    /// -18 dBFS.
    Eighth,
}

/// The receiver's input pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RxPort {
    /// Both pins of input A.
    ABalanced,
    /// Both pins of input B.
    BBalanced,
    /// Both pins of input C.
    CBalanced,
    /// The negative pin of input A alone.
    ANegative,
    /// The positive pin of input A alone.
    APositive,
    /// The negative pin of input B alone.
    BNegative,
    /// The positive pin of input B alone.
    BPositive,
    /// The negative pin of input C alone.
    CNegative,
    /// The positive pin of input C alone.
    CPositive,
}

/// The transmitter's output pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TxPort {
    /// Output A.
    A,
    /// Output B.
    B,
}
