//! Register values against the map: codes, addresses, and what only an AD9361 has.

use std::collections::BTreeMap;

use ad9364_pac::metadata::{self, Access, FieldInfo, RegisterInfo};

use super::must_be::is_broken;
use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::input::recording::Event;
use crate::map::{self, Bits, identity, is_siblings, meaning};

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
        for (address, value) in event.writes() {
            self.write(event.line, address, value, out);
        }
        if let Some((address, value)) = event.holds() {
            self.dump(event.line, address, value, out);
        }
    }

    pub fn finish(self, replay: &Replay, out: &mut Findings) {
        check_codes(replay, out);
        check_words(replay, out);
        self.check_identity(out);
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
    }

    fn check_identity(&self, out: &mut Findings) {
        let Some(&(line, id)) = self.dumped.get(&identity::address()) else {
            return;
        };
        if let Err(fault) = identity::check(id) {
            out.add(line, Severity::Warning, "no-chip", fault.to_string());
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

fn serves_second_channel(register: &RegisterInfo, value: u8) -> bool {
    let serves = |field: &FieldInfo| {
        (map::is_second_channel(field.name) && field.extract(value) != 0)
            || (is_broken(field, value) && is_siblings(register, field))
    };
    map::is_second_channel(register.name) || register.fields.iter().any(serves)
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

/// The same for words, whose pieces may each be fine.
fn check_words(replay: &Replay, out: &mut Findings) {
    for word in metadata::WORDS {
        let Some((code, line)) = replay.written_word(word) else {
            continue;
        };
        if let Some(fault) = meaning::fault(&word.meaning, code) {
            let message = format!("{} is {code}, {fault}", map::word_name(word));
            out.add(line, Severity::Warning, "invalid-code", message);
        }
    }
}
