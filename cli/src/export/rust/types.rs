//! How the values of the driver's types are written in Rust.
//!
//! A new field or plain enumeration needs its name in a list here. Until it has that, a value that
//! depends on it is an error, and the tests over all parameters and commands fail.

use std::time::Duration;

use ad9364::*;

use super::code::Code;

pub trait Spell: PartialEq {
    /// An expression for the value. It may first add statements or constants that it builds on.
    fn spell(&self, code: &mut Code) -> String;

    /// The assignments that turn `place`, which holds `usual`, into this value.
    fn assign(&self, usual: &Self, place: &str, code: &mut Code) {
        if self != usual {
            let value = self.spell(code);
            code.assign(place, &value);
        }
    }
}

/// Each with its variable's name, the value to start from, and all its fields.
macro_rules! structures {
    ($($type:ty: $name:ident = $usual:expr => { $($field:ident)* })*) => {$(
        impl Spell for $type {
            fn spell(&self, code: &mut Code) -> String {
                if *self == $usual {
                    return stringify!($usual).into();
                }
                let name = code.name(stringify!($name));
                code.assign(&format!("let mut {name}"), stringify!($usual));
                self.assign(&$usual, &name, code);
                name
            }

            fn assign(&self, usual: &Self, place: &str, code: &mut Code) {
                let mut written = *usual;
                $(
                    written.$field = self.$field;
                    let field = format!("{place}.{}", stringify!($field));
                    self.$field.assign(&usual.$field, &field, code);
                )*
                if written != *self {
                    code.give_up(stringify!($type));
                }
            }
        }
    )*};
}

structures! {
    Config: config = Config::new() => {
        reference reference_source duplex dual_synthesizers data_port clock_out rx_lo tx_lo
        sample_rate rx_bandwidth tx_bandwidth gain_mode gain_tables tx_attenuation rx_port tx_port
        rate_governor clocks bandwidths_follow_rate tracking_setup auto_rf_dc auto_tx_quadrature
        tracking state synthesizer_reference_limit
    }
    Dcxo: dcxo = Dcxo::NOMINAL => { coarse fine }
    DataPort: port = DataPort::lvds() => {
        signalling cmos_layout single_data_rate swap_ports swap_halves alternate_word_order
        swap_rx_iq swap_tx_iq pulsed_rx_frame invert_rx_frame invert_data_clock reverse_bits
        two_channel_timing rx_data_lag delays lvds_swing lvds_termination lvds_inversion
        strong_drive rx_at_twice_tx_rate
    }
    PortDelays: delays = DataPort::lvds().delays => { rx_clock rx_data tx_clock tx_data }
    Tracking: tracking = Tracking::ALL => { baseband_dc rf_dc quadrature }
    TrackingSetup: setup = TrackingSetup::new() => {
        rf_dc_to_4_ghz rf_dc_above_4_ghz update_on_gain_change update_without_signal
        update_on_rx_exit slow_quadrature quadrature_exponent
    }
    RfDcLoop: rf_dc = TrackingSetup::new().rf_dc_to_4_ghz => { window attenuation }
    Agc: agc = Agc::new() => {
        adc adc_window lmt low_power measure_after_fir max_digital_gain digital_step
        saturation_lowers_gain attack_margin slow fast manual_pins
    }
    PeakDetector<u8>: adc = Agc::new().adc => {
        small large small_count large_count large_step immediate
    }
    PeakDetector<Millivolts>: lmt = Agc::new().lmt => {
        small large small_count large_count large_step immediate
    }
    SlowAgc: slow = Agc::new().slow => {
        outer_high inner_high inner_low outer_low update_interval power_window
        overloads_block_increase saturation_count sync_to_pin
    }
    PowerLimit: limit = Agc::new().slow.inner_high => { level step }
    FastAgc: fast = Agc::new().fast => {
        power_window locked_power_window peak_free_time overload_step allow_increase
        increase_after_lock low_power_time increase_step max_lock_increase lmt_increase
        settling_step lmt_settling_step settling_overloads unlock_on_rise unlock_on_fall
        unlock_time optimized_after_fall unlock_on_adc_overload unlock_on_lmt_overload
        unlock_on_pin after_rx remember_final_gain optimized_offset
    }
    ManualPins: pins = Agc::new().manual_pins => { enabled increase_step decrease_step stage }
    ExternalLna: lna = ExternalLna::new() => {
        gain bypass_gain settling switched_by_gpo0 on_at_every_index
    }
    RssiSetup: rssi = RssiSetup::new() => { restart window delay wait samples }
    AuxAdcSetup: adc = AuxAdcSetup::new() => { clock decimation }
    TemperatureSensor: sensor = TemperatureSensor::new() => { offset periodic interval decimation }
    TxMonitor: monitor = TxMonitor::new() => {
        front_end threshold low_gain high_gain delay window one_shot track_dc
    }
    Schedule: schedule = Schedule::new() => { idle rx tx rx_delay tx_delay }
}

/// Only the variants that hold data are listed: `Debug` names the others.
macro_rules! enumerations {
    ($($type:ident $({ $($variant:ident($($part:ident),*))* })?)*) => {$(
        impl Spell for $type {
            fn spell(&self, code: &mut Code) -> String {
                $($(if let Self::$variant($($part),*) = self {
                    let parts = [$((stringify!($part), $part.spell(code))),*];
                    let parts = code.arguments(&parts);
                    return format!("{}::{}({parts})", stringify!($type), stringify!($variant));
                })*)?
                let variant = format!("{self:?}");
                if !variant.chars().all(char::is_alphanumeric) {
                    code.give_up(stringify!($type));
                }
                format!("{}::{variant}", stringify!($type))
            }
        }
    )*};
}

enumerations! {
    AuxDac BistLevel BistTone Calibration ClockOut CmosLayout Duplex GainMode GainTableKind
    GainTarget Gpo MonitorFrontEnd Path PinControl PinStage RssiRestart RxPort Signalling State
    SyncStep TxPort AttenuationTiming RateGovernor
    AuxDacOutput { Always(level) Scheduled(level, schedule) }
    Bist { Prbs(path) Tone(path, tone, level) }
    GpoMode { Scheduled(schedule) }
    ReferenceSource { Crystal(trim) }
}

/// Values that one expression gives.
macro_rules! plain {
    ($($($type:ty)|+: $value:ident => $text:expr;)*) => {$($(
        impl Spell for $type {
            fn spell(&self, _: &mut Code) -> String {
                let $value = *self;
                $text
            }
        }
    )+)*};
}

plain! {
    bool | u8 | i8 | u16 | i16 | u32: value => value.to_string();
    Millivolts: level => format!("Millivolts::new({})", level.as_mv());
    BistMask: mask => format!("{mask:?}");
    Samples: samples => format!("Samples::new({})", samples.count());
    Celsius: degrees => format!("Celsius::new({})", degrees.as_degrees());
    Millicelsius: offset => in_largest_unit("Millicelsius", offset.as_milli().into(), &["new"]);
    Decibels: level => in_largest_unit("Decibels", level.as_milli().into(), &["from_milli", "new"]);
    Hertz: hertz => in_largest_unit("Hertz", hertz.as_hz().into(), &["new", "from_khz", "from_mhz"]);
    Duration: time => {
        let units = ["from_nanos", "from_micros", "from_millis", "from_secs"];
        in_largest_unit("Duration", time.as_nanos() as i128, &units)
    };
}

/// Each of the `constructors` takes a unit a thousand times that of the one before.
fn in_largest_unit(type_name: &str, mut number: i128, constructors: &[&str]) -> String {
    let mut unit = 0;
    while unit + 1 < constructors.len() && number % 1000 == 0 {
        (number, unit) = (number / 1000, unit + 1);
    }
    let mut digits = number.abs().to_string();
    if digits.len() > 4 {
        for at in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(at, '_');
        }
    }
    let sign = if number < 0 { "-" } else { "" };
    format!("{type_name}::{}({sign}{digits})", constructors[unit])
}

impl<T: Spell> Spell for Option<T> {
    fn spell(&self, code: &mut Code) -> String {
        (self.as_ref()).map_or("None".into(), |value| {
            format!("Some({})", value.spell(code))
        })
    }
}

impl Spell for RssiSamples {
    fn spell(&self, code: &mut Code) -> String {
        for (name, samples) in [
            ("window", self.window),
            ("delay", self.delay),
            ("wait", self.wait),
        ] {
            let value = samples.spell(code);
            code.assign(&format!("let {name}"), &value);
        }
        let name = code.name("samples");
        code.lines(&format!(
            "let {name} = RssiSamples {{\n    window,\n    delay,\n    wait,\n}};"
        ));
        name
    }
}

/// A variable that holds one side's clocks.
fn clocks(path: Path, chain: [Hertz; 6], code: &mut Code) -> String {
    let chain = chain.map(|clock| clock.spell(code));
    code.array(&format!("{path}_clocks").to_lowercase(), &chain)
}

impl Spell for ClockPlan {
    fn spell(&self, code: &mut Code) -> String {
        if ClockPlan::from_chains(self.chain(Path::Rx), self.chain(Path::Tx)) != Ok(*self) {
            code.give_up("ClockPlan");
        }
        let [rx, tx] = [Path::Rx, Path::Tx].map(|path| clocks(path, self.chain(path), code));
        let name = code.name("plan");
        let value = format!("ClockPlan::from_chains({rx}, {tx}).map_err(Error::Refused)?");
        code.assign(&format!("let {name}"), &value);
        name
    }
}

impl Spell for Filter<'_> {
    fn spell(&self, code: &mut Code) -> String {
        let sides = [(Path::Rx, "rx", "RX_TAPS"), (Path::Tx, "tx", "TX_TAPS")];
        let [rx, tx] = sides.map(|(path, side, taps)| {
            let fir = self.fir(path);
            let numbers: Vec<_> = fir.taps().iter().map(i16::to_string).collect();
            let (taps, name) = (code.constant(taps, "i16", &numbers), code.name(side));
            let (factor, gain) = (fir.factor(), fir.gain().spell(code));
            let value = format!("Fir::new(&{taps}, {factor}).with_gain({gain})");
            code.assign(&format!("let {name}"), &value);
            name
        });
        // The same filter is built here step by step, to be sure that nothing of it is missing.
        let mut written = Filter::new(*self.fir(Path::Rx), *self.fir(Path::Tx));
        let mut steps = Vec::new();
        for path in [Path::Rx, Path::Tx] {
            if let Some(width) = self.bandwidth(path) {
                written = written.with_bandwidth(path, width);
                steps.push(format!(
                    "with_bandwidth({}, {})",
                    path.spell(code),
                    width.spell(code)
                ));
            }
        }
        if let Some(rate) = self.sample_rate() {
            written = written.with_sample_rate(rate);
            match self.plan(rate, Signalling::Lvds) {
                Ok(plan) if written != *self => {
                    let [mut rx, tx] = [Path::Rx, Path::Tx].map(|path| plan.chain(path));
                    rx[5] = rate;
                    written = written.with_clocks(rx, tx);
                    let [rx, tx] = [clocks(Path::Rx, rx, code), clocks(Path::Tx, tx, code)];
                    steps.push(format!("with_clocks({rx}, {tx})"));
                }
                _ => steps.push(format!("with_sample_rate({})", rate.spell(code))),
            }
        }
        if written != *self {
            code.give_up("Filter");
        }
        code.assign("let filter", &format!("Filter::new({rx}, {tx})"));
        (steps.iter()).for_each(|step| code.assign("let filter", &format!("filter.{step}")));
        "filter".into()
    }
}

impl Spell for &[GainTable<'_>] {
    fn spell(&self, code: &mut Code) -> String {
        for (name, tables) in [("FULL", GainTable::FULL), ("SPLIT", GainTable::SPLIT)] {
            if *self == tables {
                return format!("GainTable::{name}");
            }
        }
        let row = |row: GainRow| {
            let [first, second, third] = row.words();
            let gain = row.gain().as_milli() / 1000;
            format!("GainRow::new({gain}, [{first:#04X}, {second:#04X}, {third:#04X}])")
        };
        let table = |table: &GainTable| {
            let rows: Vec<_> = table.rows().map(row).collect();
            let rows = format!("&{}", code.constant("GAIN_ROWS", "GainRow", &rows));
            let (above, up_to) = table.band();
            let (kind, band) = (
                table.kind().spell(code),
                [above, up_to].map(|it| it.spell(code)),
            );
            (
                "GainTable::new",
                [kind].into_iter().chain(band).chain([rows]).collect(),
            )
        };
        let tables: Vec<_> = self.iter().map(table).collect();
        format!(
            "&{}",
            code.constant_of_calls("GAIN_TABLES", "GainTable", &tables)
        )
    }
}
