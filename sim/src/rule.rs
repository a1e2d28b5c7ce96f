//! The chip's rules of order and pairing.

use std::fmt::{self, Display, Formatter};

macro_rules! rules {
    ($($rule:ident, $name:literal, $breach:literal;)*) => {
        /// A sequence, wait, precondition or pairing of bits that the chip demands.
        ///
        /// Each is described, and displayed, by what breaks it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!("Broken when ", $breach, ".")] $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &'static [Self] = &[$(Self::$rule,)*];

            /// A short, stable name, such as `table-not-closed`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$rule => $name,)*
                }
            }
        }

        impl Display for Rule {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$rule => $breach,)*
                })
            }
        }
    };
}

rules! {
    ClocksBeforeBias, "clocks-before-bias",
        "the clocks start before the bias and band gap are set";
    CrystalNotSettled, "crystal-not-settled",
        "the BBPLL calibrates less than 20 ms after the crystal's oscillator starts";
    CrystalOff, "crystal-off",
        "the crystal is the reference, but its oscillator is powered down";
    BbpllSequence, "bbpll-sequence",
        "the BBPLL does not get 0x86 in 0x04C, then 1 and then 5 in 0x04D";
    HalfBypassedModulator, "half-bypassed-modulator",
        "the BBPLL's modulator is stopped without being bypassed, or the reverse";
    SyncOrder, "sync-order",
        "multichip sync does not take the BBPLLs first, or lacks its baseband enable";
    SyncWithoutSynthesizer, "sync-without-synthesizer",
        "a synthesizer is powered down while multichip sync holds the RF phase";

    CalibrationBlocked, "calibration-blocked",
        "a calibration starts while a setting keeps it from working";
    NotCalibrated, "not-calibrated",
        "a frequency word or tuning divider is used without a calibration after it";
    LeftOn, "left-on",
        "a start bit, a filter's tuner or a table's clock is left on after its work";
    QuadratureTones, "quadrature-tones",
        "the Tx quadrature calibration listens at another frequency than it sends";
    QuadratureGain, "quadrature-gain",
        "the Tx quadrature calibration runs at a gain index that was not chosen for this table";

    FlushNotAwaited, "flush-not-awaited",
        "the next state or calibration is asked for before the last state's flush has ended";
    WaitNotReached, "wait-not-reached",
        "Wait is asked for in Alert and taken on trust, though only Rx, Tx and FDD surely lead there";
    SleepOutsideWait, "sleep-outside-wait",
        "the clocks stop before the chip has reached Wait";
    IndependentWithPinControl, "independent-with-pin-control",
        "independent FDD is combined with pin control, but needs the FDD state, entered over SPI";

    LoSetup, "lo-setup",
        "a path is on, but its LO's divider, buffer, power and ready mask do not agree on a source";
    LoSwitchedOnAir, "lo-switched-on-air",
        "an LO changes between its synthesizer and the external pin while its path is on";
    SharedVaractor, "shared-varactor",
        "a VCO calibrates with one varactor connected both to the loop and to the reference";
    LockDetectOff, "lock-detect-off",
        "a lock bit is read while lock detection is off";
    ProfileSetup, "profile-setup",
        "a fast-lock bit is set without those it needs, or one init pulse serves two profiles";
    RecallWithCalibration, "recall-with-calibration",
        "the last fast-lock recall came while VCO calibration was still enabled";
    ForcedWordChanged, "forced-word-changed",
        "leaving fast lock forces another ALC or tuning word on the running VCO";
    FastLockNotReleased, "fast-lock-not-released",
        "a VCO calibrates after fast lock without a pulse of both force bits";

    StrobeBeforeData, "strobe-before-data",
        "a table is strobed before its address and data are written";
    RowOutOfRange, "row-out-of-range",
        "a gain table's row is written past the end of the kind of table that is selected";
    TwoStrobes, "two-strobes",
        "one write strobes several gain-step tables";
    TableNotClosed, "table-not-closed",
        "a table's clock stops after a strobe, without a write between that clears only the strobe";
    TableIncomplete, "table-incomplete",
        "a table is in use with rows that were never loaded";
    ReadWithoutClock, "read-without-clock",
        "the Rx FIR's taps are read while its table's clock is off";

    PortLayout, "port-layout",
        "the data port's layout bits exclude each other";
    HalfDuplexInFdd, "half-duplex-in-fdd",
        "a half-duplex data port is used in FDD";
    RateRatio, "rate-ratio",
        "the Rx and Tx sample rates are not in the ratio that the data port is set for";
    TerminationOnCmos, "termination-on-cmos",
        "the LVDS termination is on with a CMOS port";
    LoopbackWithoutOutput, "loopback-without-output",
        "a half-duplex port is looped back without its output enable";

    NoRxInput, "no-rx-input",
        "the receiver is on without a valid choice of input";
    HybridMode, "hybrid-mode",
        "the hybrid AGC's mode and its enable bit are not set together";
    UnlockControl, "unlock-control",
        "an unlock option of the fast AGC is set without the gain unlock control that it needs";
    OverloadOrder, "overload-order",
        "a small overload threshold lies above the large one";
    RssiWeights, "rssi-weights",
        "the RSSI weights do not add up to 255";
    RssiDelay, "rssi-delay",
        "the EN_AGC pin restarts RSSI, but the RSSI delay is not 0";
    TrackingWithoutFreeRun, "tracking-without-free-run",
        "Rx quadrature tracking is on without its free-running mode";
    TrackingNotLatched, "tracking-not-latched",
        "the DC tracking words are read before they were ever latched";
    FilterResistors, "filter-resistors",
        "the Rx filter has both its R5 and its tuning R5 connected";

    HalfWrittenAttenuation, "half-written-attenuation",
        "both bytes of the Tx attenuation change while each goes on air at once";
    MonitorOff, "monitor-off",
        "the Tx monitor is enabled while its LO is powered down";
    MicrosecondCount, "microsecond-count",
        "the count of reference cycles in a microsecond does not fit the reference";
    TemperatureWithAuxAdc, "temperature-with-aux-adc",
        "the temperature is read while the AuxADC is on";
    TemperatureNotRearmed, "temperature-not-rearmed",
        "a temperature reading is started without clearing the last one's start bit";
    AuxAdcWithSensor, "aux-adc-with-sensor",
        "the AuxADC is read while the temperature sensor can update it";
}
