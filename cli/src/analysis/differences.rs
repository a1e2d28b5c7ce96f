//! How two chips differ, field by field.

use std::collections::BTreeSet;

use ad9364_pac::metadata::{self, FieldInfo, RegisterInfo, Role, WordInfo};
use ad9364_sim::{GainMode, Path, Table};

use crate::analysis::replay::Replay;
use crate::map::{self, meaning};
use crate::text::quantity::LAST_ADDRESS;

/// What the chip updates, yet is the same after any two good start-ups.
const TELLING: [&str; 10] = [
    "setup.tx_filters.enable",
    "setup.rx_filters.enable",
    "setup.tx_filters.channel2_enable",
    "setup.rx_filters.channel2_enable",
    "ensm.state.ensm",
    "overflow.status.bbpll_locked",
    "rx_synth.lock_status.locked",
    "tx_synth.lock_status.locked",
    "tx_quad_cal.status.lo_converged",
    "tx_quad_cal.status.ssb_converged",
];
/// The same, but only while no AGC runs.
const TELLING_IN_MANUAL_GAIN: [&str; 3] = [
    "gain.manual_index.index",
    "gain.manual_lpf.index",
    "gain.manual_digital.index",
];
/// Blocks whose registers only carry rows into a table, and end up holding whichever came last.
const TABLE_BLOCKS: [&str; 6] = [
    "tx_fir",
    "rx_fir",
    "gain_table",
    "mixer_table",
    "cal_gain_table",
    "fast_lock",
];
const TABLE_PORTS: [&str; 5] = ["address", "write_", "read_", "program_", "channels"];

pub struct Difference {
    /// `None` for the contents of a table.
    pub address: Option<u16>,
    pub name: String,
    pub values: [String; 2],
    /// Two good start-ups may differ in it.
    pub incidental: bool,
}

/// Differences in the registers that both sides determine, by rising address, then in the tables.
pub fn between(sides: [&Replay; 2]) -> Vec<Difference> {
    let mut comparison = Comparison {
        sides,
        telling: telling(sides),
        words: BTreeSet::new(),
        found: Vec::new(),
    };
    for address in 0..=LAST_ADDRESS {
        if let [Some(a), Some(b)] = sides.map(|side| side.chip.register(address)) {
            comparison.register(address, [a, b]);
        }
    }
    let mut found = comparison.found;
    found.extend(
        Path::ALL
            .into_iter()
            .filter_map(|path| coefficients(sides, path)),
    );
    found.extend(table_rows(sides));
    found
}

/// The addresses that `side` determines and `other` does not.
pub fn only_in(side: &Replay, other: &Replay) -> Vec<u16> {
    let known = |replay: &Replay, address| replay.chip.register(address).is_some();
    let mentioned = side.mentions.keys().copied();
    mentioned
        .filter(|&at| known(side, at) && !known(other, at))
        .collect()
}

fn telling(sides: [&Replay; 2]) -> Vec<map::Bits> {
    let is_manual = |side: &&Replay| {
        side.chip
            .settings()
            .gain_mode
            .is_none_or(|mode| mode == GainMode::Manual)
    };
    let manual = sides.iter().all(is_manual);
    let gain = TELLING_IN_MANUAL_GAIN.into_iter().filter(|_| manual);
    TELLING.into_iter().chain(gain).map(map::bits).collect()
}

struct Comparison<'a> {
    sides: [&'a Replay; 2],
    telling: Vec<map::Bits>,
    /// The words already reported.
    words: BTreeSet<String>,
    found: Vec<Difference>,
}

impl Comparison<'_> {
    fn register(&mut self, address: u16, values: [u8; 2]) {
        let changed = values[0] ^ values[1];
        match metadata::register_at(address) {
            _ if changed == 0 => {}
            Some(register) => {
                for field in register.fields.iter().filter(|f| f.mask() & changed != 0) {
                    self.field(register, field, values);
                }
            }
            None => self.found.push(Difference {
                address: Some(address),
                name: "(not in the map)".into(),
                values: values.map(|value| format!("0x{value:02X}")),
                incidental: self.writers(address) == 0,
            }),
        }
    }

    fn field(&mut self, register: &RegisterInfo, field: &FieldInfo, values: [u8; 2]) {
        let word = map::word_of(register.address, field);
        let whole = word.and_then(|word| Some((map::word_name(word), self.word_values(word)?)));
        let (name, values) = match whole {
            Some((name, _)) if !self.words.insert(name.clone()) => return,
            Some(whole) => whole,
            None => {
                let name = match field.role {
                    Role::Value => format!(".{}", field.name),
                    _ => format!("[{}] {}", map::field_span(field), map::field_name(field)),
                };
                let values = values.map(|value| meaning::of_field(field, value));
                (map::name(register) + &name, values)
            }
        };
        self.found.push(Difference {
            address: Some(register.address),
            name,
            values,
            incidental: self.is_incidental(register, field),
        });
    }

    fn word_values(&self, word: &WordInfo) -> Option<[String; 2]> {
        let [a, b] = self.sides.map(|side| {
            let code = word.code(|address| side.chip.register(address))?;
            Some(meaning::of_code(&word.meaning, code))
        });
        Some([a?, b?])
    }

    fn writers(&self, address: u16) -> usize {
        self.sides
            .iter()
            .filter(|side| side.was_written(address))
            .count()
    }

    fn is_incidental(&self, register: &RegisterInfo, field: &FieldInfo) -> bool {
        let address = register.address;
        let this = map::Bits {
            address,
            mask: field.mask(),
        };
        if self.telling.contains(&this) {
            return false;
        }
        if field.self_clearing || is_table_port(register, field) {
            return true;
        }
        if field.volatile {
            return self.writers(address) < 2;
        }
        // The other bits of a calibration's result, and the results of an AD9361's second channel.
        let holds_results = register.fields.iter().any(|field| field.volatile);
        let unused = register.open_mask() == u8::MAX;
        let is_setting = field.role == Role::Value && !is_override(field);
        (unused || (holds_results && !is_setting)) && self.writers(address) == 0
    }
}

/// Real chips are reported to differ in the whole of the registers that hold these.
fn is_override(field: &FieldInfo) -> bool {
    ["force", "override_enable"].contains(&field.name)
}

fn is_table_port(register: &RegisterInfo, field: &FieldInfo) -> bool {
    let carries = |name: &str| TABLE_PORTS.iter().any(|port| name.starts_with(port));
    TABLE_BLOCKS.contains(&register.block) && (carries(register.name) || carries(field.name))
}

fn coefficients(sides: [&Replay; 2], path: Path) -> Option<Difference> {
    let [a, b] = sides.map(|side| side.chip.settings().chain(path).fir.clone());
    let (a, b) = (a?, b?);
    let in_use = a.enabled || b.enabled;
    let pairs = a.coefficients?.into_iter().zip(b.coefficients?).enumerate();
    let unequal: Vec<_> = pairs.filter(|(_, (a, b))| a != b).collect();
    let &(tap, (a, b)) = unequal.first()?;
    Some(Difference {
        address: None,
        name: format!("{path} FIR coefficient {tap}{}", and_more(unequal.len())),
        values: [a.to_string(), b.to_string()],
        incidental: !in_use,
    })
}

/// Rows that both sides have written, differently.
fn table_rows(sides: [&Replay; 2]) -> impl Iterator<Item = Difference> {
    let tables = [Table::Gain, Table::Mixer].into_iter();
    let tables = tables.chain(Path::ALL.map(Table::FastLock));
    tables.filter_map(move |table| {
        let [a, b] = sides.map(|side| side.chip.table(table));
        let both = a
            .into_iter()
            .filter_map(|(row, a)| Some((row, [a, b.get(&row)?.clone()])));
        let unequal: Vec<_> = both.filter(|(_, [a, b])| a != b).collect();
        let (row, bytes) = unequal.first()?;
        Some(Difference {
            address: None,
            name: format!("{table} table row {row}{}", and_more(unequal.len())),
            values: bytes.each_ref().map(|bytes| format!("{bytes:02X?}")),
            // Profiles hold calibration results.
            incidental: matches!(table, Table::FastLock(_)),
        })
    })
}

fn and_more(count: usize) -> String {
    match count {
        0 | 1 => String::new(),
        count => format!(" (and {} more)", count - 1),
    }
}
