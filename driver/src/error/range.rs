//! Values outside their range, and the names and units that describe them.

use core::fmt;

use crate::units::write_decimal;
use crate::{Decibels, Hertz, Millicelsius};

/// A value outside its range. All three numbers are in the unit that [`Quantity`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OutOfRange {
    /// What the value is.
    pub quantity: Quantity,
    /// What was asked for, or what the request would lead to.
    pub value: i64,
    /// The least that is allowed.
    pub min: i64,
    /// The most that is allowed.
    pub max: i64,
}

#[derive(Clone, Copy)]
enum Unit {
    Hertz,
    MilliDecibels,
    Millivolts,
    Millicelsius,
    Nanoseconds,
    Milliseconds,
    Samples,
    Counts,
}

macro_rules! quantities {
    ($($unit:ident $unit_name:literal { $($variant:ident $name:literal,)* })*) => {
        /// A thing that has a range.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Quantity {
            $($(#[doc = concat!("The ", $name, $unit_name, ".")] $variant,)*)*
        }

        impl Quantity {
            const fn describe(self) -> (&'static str, Unit) {
                match self {
                    $($(Self::$variant => ($name, Unit::$unit),)*)*
                }
            }
        }
    };
}

quantities! {
    Hertz ", in hertz" {
        Reference "reference clock",
        RxLo "Rx LO",
        TxLo "Tx LO",
        ExternalLo "external LO",
        SampleRate "sample rate",
        FilteredSampleRate "sample rate with this filter",
        PortSampleRate "sample rate on this data port",
        RxBandwidth "Rx bandwidth",
        TxBandwidth "Tx bandwidth",
        Bbpll "BBPLL clock",
        AdcClock "ADC clock",
        DacClock "DAC clock",
        R1Clock "R1 clock",
        ClkRf "Rx FIR's input clock (ClkRF)",
        ClkTf "Tx FIR's output clock (ClkTF)",
        AuxAdcClock "AuxADC's clock",
        SynthesizerReferenceLimit "limit of the synthesizers' reference",
    }
    MilliDecibels ", in thousandths of a decibel" {
        RxGain "Rx gain",
        TxAttenuation "Tx attenuation",
        LpfGain "low-pass filter's gain",
        DigitalGain "digital gain",
        LnaGain "external LNA's gain",
        LowPowerLevel "AGC's low-power level",
        InnerHighLevel "AGC's inner high (lock) level",
        InnerLowLevel "AGC's inner low level",
        OuterHighLevel "AGC's outer high level",
        OuterLowLevel "AGC's outer low level",
        UnlockChange "change of power that unlocks the fast AGC",
        MonitorGain "Tx monitor's gain",
        MonitorThreshold "Tx monitor's attenuation threshold",
    }
    Millivolts ", in millivolts" {
        LvdsSwing "LVDS swing",
        LmtSmallOverload "small LMT overload threshold",
        LmtLargeOverload "large LMT overload threshold",
        AuxDacVoltage "AuxDAC's voltage",
    }
    Millicelsius ", in thousandths of a degree" {
        TemperatureOffset "temperature sensor's offset",
    }
    Milliseconds ", in milliseconds" {
        TemperatureInterval "temperature sensor's interval",
    }
    Nanoseconds ", in nanoseconds" {
        LnaSettling "external LNA's settling time",
        AttackMargin "AGC's attack margin",
        UpdateInterval "AGC's update interval",
        PeakFreeTime "fast AGC's peak-free time",
        RssiWindow "RSSI window",
        RssiDelay "RSSI delay",
        RssiWait "RSSI wait",
        SwitchDelay "delay after a change of state",
        FastLockDelay "fast-lock delay",
    }
    Samples ", in samples" {
        AdcOverloadWindow "ADC overload window",
        PowerWindow "power measurement window",
        LowPowerTime "time below the low-power level",
        UnlockTime "time before the fast AGC unlocks",
        RfDcWindow "RF DC loop's window",
        MonitorDelay "Tx monitor's delay",
        RssiWindowSamples "RSSI window",
        RssiDelaySamples "RSSI delay",
        RssiWaitSamples "RSSI wait",
        AuxDecimation "auxiliary converter's decimation",
    }
    Counts "" {
        RxTaps "number of Rx FIR taps at these clocks",
        TxTaps "number of Tx FIR taps at these clocks",
        RfDcAttenuation "RF DC loop's attenuation",
        GainStepWord "word of a gain-step table",
        QuadratureExponent "quadrature loop's exponent",
        DcxoCoarse "DCXO's coarse trim",
        DcxoFine "DCXO's fine trim",
        ProfileSlot "fast-lock profile number",
        GainTableRows "number of rows in a gain table",
        PortDelay "data port's delay",
        AdcSmallOverload "small ADC overload threshold",
        GainStep "gain step",
        OverloadCount "number of overloads",
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.describe().0)
    }
}

struct Measure(i64, Unit);

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(value, unit) = *self;
        match unit {
            Unit::Hertz => Hertz::new(value.unsigned_abs()).fmt(f),
            Unit::MilliDecibels => Decibels::from_milli(value as i32).fmt(f),
            Unit::Millivolts => write!(f, "{value} mV"),
            Unit::Nanoseconds => {
                write_decimal(f, value.unsigned_abs(), 3)?;
                f.write_str(" µs")
            }
            Unit::Millicelsius => Millicelsius::new(value as i32).fmt(f),
            Unit::Milliseconds => write!(f, "{value} ms"),
            Unit::Samples => write!(f, "{value} samples"),
            Unit::Counts => value.fmt(f),
        }
    }
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, unit) = self.quantity.describe();
        let [value, min, max] = [self.value, self.min, self.max].map(|n| Measure(n, unit));
        write!(
            f,
            "the {name} is {value}, outside its range of {min} to {max}"
        )
    }
}

impl core::error::Error for OutOfRange {}
