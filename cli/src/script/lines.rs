//! From one line to the driver's calls.

use ad9364::Path::{Rx, Tx};
use ad9364::pac::{Register, bist};
use ad9364::{
    Bist, BistLevel, BistMask, BistTone, Dcxo, Hertz, Path, PortDelays, RxPort, SyncStep, Tracking,
};

use super::arguments::*;
use super::{Command, Sides, StartUp};
use crate::text::quantity::{address, byte, frequency};

/// A line that means the same wherever it stands.
pub fn command(name: &str, value: &str) -> Result<Command, String> {
    Ok(match name {
        "rx_lo" => Command::Lo(Rx, frequency(value)?),
        "tx_lo" => Command::Lo(Tx, frequency(value)?),
        "sample_rate" => Command::SampleRate(frequency(value)?),
        "rx_bandwidth" => Command::Bandwidth(Rx, frequency(value)?),
        "tx_bandwidth" => Command::Bandwidth(Tx, frequency(value)?),
        "gain_mode" => Command::GainMode(choice(value, GAIN_MODES)?),
        "rx_gain" => Command::RxGain(decibels(value)?),
        "split_gain" => split_gain(value)?,
        "tx_attenuation" => Command::TxAttenuation(decibels(value)?),
        "tx_mute" => Command::TxMuted(choice(value, SWITCH)?),
        "tx_port" => Command::TxPort(choice(value, TX_PORTS)?),
        "calibrate" => calibration(value)?,
        "dcxo" => Command::Dcxo(dcxo(value)?),
        "port_delays" => Command::PortDelays(port_delays(value)?),
        "bist_prbs" => Command::Bist(choice(value, INJECTIONS)?.map_or(Bist::Off, Bist::Prbs)),
        "bist_tone" => bist_tone(value)?,
        "loopback" => Command::Loopback(choice(value, SWITCH)?),
        "mcs" => sync_step(value)?,
        "tx_auto_cal" => Command::AutoTxQuadrature(choice(value, SWITCH)?),
        "rx_auto_cal" => Command::AutoRfDc(choice(value, SWITCH)?),
        "rate_governor" => Command::RateGovernor(choice(value, GOVERNORS)?),
        "bandwidths_follow" => Command::BandwidthsFollowRate(choice(value, SWITCH)?),
        "lo_power" => for_path(value, SWITCH).map(|(path, on)| Command::LoPower(path, on))?,
        "ref_correction" => Command::CorrectReference(frequency(value)?),
        "read" => Command::Read(choice(value, READINGS)?),
        "write" => raw_write(value)?,
        _ => return Err(too_early(name)),
    })
}

pub fn too_early(name: &str) -> String {
    format!("`{name}` must come after `init`")
}

/// What the lines since `init` have chosen, as far as it decides what later ones mean.
pub struct Running {
    external: Sides<bool>,
    /// Where each synthesizer was last tuned, which is where it comes back from an external LO.
    synthesizers: Sides<Hertz>,
    /// The last frequency that was given, for either source.
    los: Sides<Hertz>,
    tx_monitor_on: bool,
    tracking: Tracking,
}

impl Running {
    pub fn after(start_up: &StartUp) -> Self {
        Self {
            external: start_up.external_lo,
            synthesizers: start_up.lo(),
            los: start_up.lo(),
            tx_monitor_on: start_up.tx_monitor_on,
            tracking: start_up.config.tracking,
        }
    }

    /// A line whose meaning depends on earlier ones, if this is one.
    pub fn command(
        &mut self,
        start_up: &StartUp,
        name: &str,
        value: &str,
    ) -> Result<Option<Command>, String> {
        Ok(Some(match name {
            "rx_lo" => self.tune(Rx, frequency(value)?),
            "tx_lo" => self.tune(Tx, frequency(value)?),
            "lo_source" => {
                let (path, external) = for_path(value, LO_SOURCES)?;
                self.external[path] = external;
                let lo = if external {
                    self.los
                } else {
                    self.synthesizers
                };
                self.tune(path, lo[path])
            }
            "rx_port" => self.choose_input(start_up, rx_input(value)?),
            "tracking" => {
                switch_tracking(&mut self.tracking, value)?;
                Command::Tracking(self.tracking)
            }
            "state" => state(start_up, value)?,
            "fastlock" => fast_lock(start_up, value)?,
            _ => return Ok(None),
        }))
    }

    fn tune(&mut self, path: Path, lo: Hertz) -> Command {
        self.los[path] = lo;
        if self.external[path] {
            return Command::ExternalLo(path, lo);
        }
        self.synthesizers[path] = lo;
        Command::Lo(path, lo)
    }

    fn choose_input(&mut self, start_up: &StartUp, port: Option<RxPort>) -> Command {
        let was_on = std::mem::replace(&mut self.tx_monitor_on, port.is_none());
        match port.map(Command::RxPort) {
            None => Command::TxMonitor(Some(start_up.tx_monitor)),
            Some(port) if was_on => Command::InTurn(vec![Command::TxMonitor(None), port]),
            Some(port) => port,
        }
    }
}

/// `None` is the Tx monitor.
pub fn rx_input(word: &str) -> Result<Option<RxPort>, String> {
    let ports = RX_PORTS.iter().map(|&(name, port)| (name, Some(port)));
    choice(word, &ports.chain([("tx_mon1", None)]).collect::<Vec<_>>())
}

pub fn switch_tracking(tracking: &mut Tracking, arguments: &str) -> Result<(), String> {
    type Field = fn(&mut Tracking) -> &mut bool;
    const CORRECTIONS: [(&str, Field); 3] = [
        ("bb_dc", |it| &mut it.baseband_dc),
        ("rf_dc", |it| &mut it.rf_dc),
        ("quad", |it| &mut it.quadrature),
    ];
    let (correction, switch) = first_word(arguments);
    let field = choice(correction, &CORRECTIONS)?;
    *field(tracking) = choice(switch, SWITCH)?;
    Ok(())
}

fn state(start_up: &StartUp, word: &str) -> Result<Command, String> {
    let by_spi = STATES.iter().map(|&(name, it)| (name, Command::State(it)));
    let by_pins = [
        ("pinctrl", start_up.pin_mode),
        ("pinctrl_fdd_indep", start_up.independent_pin_mode()),
    ];
    let all = by_spi.chain(by_pins.map(|(name, it)| (name, Command::PinControl(it))));
    choice(word, &all.collect::<Vec<_>>())
}

fn fast_lock(start_up: &StartUp, arguments: &str) -> Result<Command, String> {
    let (path, rest) = first_word(arguments);
    let (action, slot) = first_word(rest);
    let slot = (slot.parse()).map_err(|_| "expected `fastlock rx|tx store|recall 0..7`")?;
    let recalls = choice(action, &[("store", false), ("recall", true)])?;
    let path = choice(path, PATHS)?;
    if !recalls {
        return Ok(Command::StoreProfile(path, slot));
    }
    let by_pins = start_up.profiles_by_pins[path].then_some(Command::ProfilesByPins(path));
    let recall = [Command::RecallProfile(path, slot)].into_iter();
    Ok(Command::in_turn(recall.chain(by_pins).collect()))
}

fn calibration(word: &str) -> Result<Command, String> {
    let plain = CALIBRATIONS
        .iter()
        .map(|&(name, it)| (name, Command::Calibrate(it)));
    let all = plain.chain([("rssi_gain_step", Command::CalibrateGainSteps)]);
    choice(word, &all.collect::<Vec<_>>())
}

fn split_gain(arguments: &str) -> Result<Command, String> {
    let words = arguments.split_whitespace();
    let gains = words
        .filter(|word| !word.eq_ignore_ascii_case("db"))
        .map(decibels);
    match gains.collect::<Result<Vec<_>, _>>()?[..] {
        [lmt, lpf, digital] => Ok(Command::SplitGain(lmt, lpf, digital)),
        _ => Err("expected `split_gain LMT LPF DIGITAL`, in decibels".into()),
    }
}

fn bist_tone(arguments: &str) -> Result<Command, String> {
    const USAGE: &str =
        "expected `bist_tone off|tx|rx CODE DB MASK`, with 0 to 3; 0, 6, 12 or 18; and 0 to 15";
    use {BistLevel::*, BistTone::*};
    let (path, numbers) = first_word(arguments);
    let path = choice(path, INJECTIONS)?;
    let numbers: Result<Vec<_>, _> = numbers.split_whitespace().map(integer).collect();
    let [code, level, mask] = match numbers?[..] {
        [] if path.is_none() => return Ok(Command::Bist(Bist::Off)),
        [code @ 0..=3, db @ (0 | 6 | 12 | 18), mask @ 0..=15] => [code, db / 6, mask],
        _ => return Err(USAGE.into()),
    };
    let tone = [Rate1Over32, Rate2Over32, Rate3Over32, Rate4Over32][code as usize];
    let level = [Full, Half, Quarter, Eighth][level as usize];
    let test = Command::Bist(path.map_or(Bist::Off, |path| Bist::Tone(path, tone, level)));
    let mask = match mask {
        0..=3 => Command::BistMask(BistMask {
            i: mask & 1 != 0,
            q: mask & 2 != 0,
        }),
        // The upper two bits are a second channel's, which the driver does not offer.
        _ => Command::WriteRaw(bist::Mask::OFFSET, (mask as u8) << 2),
    };
    Ok(Command::InTurn(vec![mask, test]))
}

fn sync_step(number: &str) -> Result<Command, String> {
    let steps = [
        ("1", Command::SyncStep(SyncStep::Bbpll)),
        ("2", Command::SyncPulse),
        ("3", Command::SyncStep(SyncStep::Clocks)),
        ("4", Command::SyncPulse),
        ("5", Command::SyncStep(SyncStep::Finish)),
    ];
    choice(number, &steps)
}

fn dcxo(arguments: &str) -> Result<Dcxo, String> {
    let (coarse, fine) = first_word(arguments);
    match (coarse.parse(), fine.parse()) {
        (Ok(coarse), Ok(fine)) => Ok(Dcxo { coarse, fine }),
        _ => Err("expected `dcxo COARSE FINE`, with 0 to 63 and 0 to 8191".into()),
    }
}

fn port_delays(arguments: &str) -> Result<PortDelays, String> {
    let steps: Result<Vec<u8>, _> = arguments.split_whitespace().map(str::parse).collect();
    match steps.as_deref() {
        Ok(&[rx_clock, rx_data, tx_clock, tx_data]) => Ok(PortDelays {
            rx_clock,
            rx_data,
            tx_clock,
            tx_data,
        }),
        _ => Err("expected `port_delays RX_CLOCK RX_DATA TX_CLOCK TX_DATA`, each 0 to 15".into()),
    }
}

fn raw_write(arguments: &str) -> Result<Command, String> {
    match first_word(arguments) {
        (_, "") => Err("expected `write ADDRESS VALUE`, both in hexadecimal".into()),
        (register, value) => Ok(Command::WriteRaw(address(register)?, byte(value)?)),
    }
}
