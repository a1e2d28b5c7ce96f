//! Register values against the map: must-be bits, codes, and what only an AD9361 has.

use std::collections::BTreeMap;

use ad9364_pac::metadata::{self, Access, FieldInfo, RegisterInfo, Role};

use super::{Findings, Severity};
use crate::map::{self, Bits, meaning};
use crate::recording::{Action, Event, burst};
use crate::replay::Replay;

/// Must-be bits that Analog Devices' own tools set otherwise: the register, the value, and who.
const TOLERATED: [(&str, u8, &str); 2] = [
    (
        "setup.spi_config",
        0x81,
        "the vendor's driver resets the chip so, and calls it unreliable",
    ),
    (
        "rx_quad_cal.config3",
        0x15,
        "older evaluation software writes this too",
    ),
];
/// Registers whose must-be bits matter only to those who use them, or that no tool ever sets.
const FINE_AT_RESET: [&str; 4] = [
    "tx_synth.charge_pump_level_detect",
    "tx_synth.sdm_setup1",
    "cal_gain_table.config",
    "rx_filter.rx2_tune_control",
];
const LOCKS: [(&str, &str); 3] = [
    ("overflow.status.bbpll_locked", "BBPLL"),
    ("rx_synth.lock_status.locked", "Rx synthesizer"),
    ("tx_synth.lock_status.locked", "Tx synthesizer"),
];

/// Addresses, each with the first line that wrote it.
type Writes = BTreeMap<u16, usize>;

#[derive(Default)]
pub struct Registers {
    second_channel: Writes,
    unmapped: Writes,
    dumped: BTreeMap<u16, (usize, u8)>,
}

impl Registers {
    pub fn see(&mut self, event: &Event, out: &mut Findings) {
        match event.action {
            Action::Write { address, ref bytes } => {
                burst(address, bytes)
                    .for_each(|(at, value)| self.write(event.line, at, value, out));
            }
            Action::Holds { address, value } => self.dump(event.line, address, value, out),
            _ => {}
        }
    }

    pub fn finish(self, replay: &Replay, out: &mut Findings) {
        check_codes(replay, out);
        check_left_at_reset(replay, out);
        self.check_locks(out);
        let sibling = "writes for the AD9361's second channel, which the AD9364 lacks";
        note(&self.second_channel, "second-channel", sibling, out);
        let unmapped = "writes to addresses that the AD9364's map does not have";
        note(&self.unmapped, "unmapped", unmapped, out);
    }

    fn write(&mut self, line: usize, address: u16, value: u8, out: &mut Findings) {
        let Some(register) = metadata::register_at(address) else {
            self.unmapped.entry(address).or_insert(line);
            return;
        };
        if register.access == Access::ReadOnly {
            // Zero is written to such registers as a delay.
            if value != 0 {
                let message = format!("{} is read-only", map::label(address));
                out.add(line, Severity::Warning, "read-only", message);
            }
            return;
        }
        if serves_second_channel(register, value) {
            self.second_channel.entry(address).or_insert(line);
        }
        check_must_be(line, register, value, out);
    }

    fn dump(&mut self, line: usize, address: u16, value: u8, out: &mut Findings) {
        let earlier = self.dumped.insert(address, (line, value));
        if let Some((first, other)) = earlier.filter(|&(_, other)| other != value) {
            let message = format!(
                "{} was 0x{other:02X} at line {first}; the later value counts",
                map::label(address)
            );
            out.add(line, Severity::Warning, "listed-twice", message);
        }
        let writable = metadata::register_at(address).filter(|r| r.access != Access::ReadOnly);
        if let Some(register) = writable.filter(|register| !is_at_reset(register, value)) {
            check_must_be(line, register, value, out);
        }
    }

    fn check_locks(&self, out: &mut Findings) {
        for (path, pll) in LOCKS {
            let Bits { address, mask } = map::bits(path);
            let unlocked = self.dumped.get(&address).filter(|(_, v)| v & mask == 0);
            if let Some(&(line, _)) = unlocked {
                let message = format!("the {pll} is not locked");
                out.add(line, Severity::Warning, "not-locked", message);
            }
        }
    }
}

fn note(writes: &Writes, check: &'static str, what: &str, out: &mut Findings) {
    if let Some(&line) = writes.values().min() {
        let addresses = map::address_list(writes.keys().copied());
        out.add(line, Severity::Note, check, format!("{what}: {addresses}"));
    }
}

fn is_second_channel_name(name: &str) -> bool {
    let prefixes = ["rx2_", "tx2_", "channel2_"];
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

/// Must-be bits here that an AD9361 uses for its second channel, as the map's note says.
fn is_siblings(register: &RegisterInfo, field: &FieldInfo) -> bool {
    let note = field.about.erratum.or(register.about.erratum);
    note.is_some_and(|note| note.contains("AD9361's"))
}

fn is_broken(field: &FieldInfo, value: u8) -> bool {
    matches!(field.role, Role::Fixed(required) if field.extract(value) != required)
}

fn serves_second_channel(register: &RegisterInfo, value: u8) -> bool {
    let serves = |field: &FieldInfo| {
        (is_second_channel_name(field.name) && field.extract(value) != 0)
            || (is_broken(field, value) && is_siblings(register, field))
    };
    is_second_channel_name(register.name) || register.fields.iter().any(serves)
}

fn check_must_be(line: usize, register: &RegisterInfo, value: u8, out: &mut Findings) {
    let wrong = |field: &&FieldInfo| is_broken(field, value) && !is_siblings(register, field);
    let spans: Vec<_> = register
        .fields
        .iter()
        .filter(wrong)
        .map(map::field_span)
        .collect();
    if spans.is_empty() {
        return;
    }
    let (label, spans) = (map::label(register.address), spans.join("], ["));
    let right = value & !register.must_be_mask() | register.must_be_value();
    let message = format!(
        "{label} = 0x{value:02X} has wrong must-be bits in [{spans}]: it must be 0x{right:02X}"
    );
    let (severity, message) = match excuse(register, value) {
        Some(excuse) => (Severity::Warning, format!("{message}, though {excuse}")),
        None => (Severity::Error, message),
    };
    out.add(line, severity, "must-be-bits", message);
}

fn excuse(register: &RegisterInfo, value: u8) -> Option<&'static str> {
    let name = map::name(register);
    let running = map::bits("clock.enable.digital_power_up");
    if register.address == running.address && value & !map::bits("clock.enable.xo_bypass").mask == 0
    {
        return Some("the vendor's driver also clears it to sleep");
    }
    let mut tolerated = TOLERATED.into_iter();
    tolerated.find_map(|(path, known, excuse)| (path == name && known == value).then_some(excuse))
}

/// Codes that the map does not allow, in what the file wrote last.
fn check_codes(replay: &Replay, out: &mut Findings) {
    let written = replay
        .mentions
        .iter()
        .filter(|(_, mention)| mention.written);
    for (&address, mention) in written {
        let Some(register) = metadata::register_at(address) else {
            continue;
        };
        let changed = |field: &&FieldInfo| {
            field.access != Access::ReadOnly && (mention.value ^ register.reset) & field.mask() != 0
        };
        for field in register.fields.iter().filter(changed) {
            let code = field.code(mention.value);
            if let Some(fault) = meaning::fault(&field.meaning, code) {
                let mask = field.mask();
                let message = format!("{}.{} is {code}, {fault}", map::label(address), field.name);
                let line = replay.line_of(Bits { address, mask });
                out.add(line, Severity::Warning, "invalid-code", message);
            }
        }
    }
}

fn is_at_reset(register: &RegisterInfo, value: u8) -> bool {
    (value ^ register.reset) & register.must_be_mask() == 0
}

/// Some must-be bits are wrong after a reset, so a start-up has to write them.
fn check_left_at_reset(replay: &Replay, out: &mut Findings) {
    let needs_write = |register: &&RegisterInfo| {
        let wrong = |value| register.fields.iter().any(|field| is_broken(field, value));
        let value = replay.chip.register(register.address);
        register.access != Access::ReadOnly
            && !replay.was_written(register.address)
            && value.is_some_and(|value| wrong(value) && is_at_reset(register, value))
            && !FINE_AT_RESET.contains(&map::name(register).as_str())
    };
    let left = metadata::REGISTERS.iter().filter(needs_write);
    let addresses = map::address_list(left.map(|register| register.address));
    if !addresses.is_empty() {
        let message = format!("must-be bits keep their wrong reset values in {addresses}");
        out.add(None, Severity::Warning, "left-at-reset", message);
    }
}
