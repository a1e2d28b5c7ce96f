//! Bits that must have one value.

use std::collections::BTreeMap;

use ad9364_pac::metadata::{self, Access, FieldInfo, RegisterInfo, Role};

use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::input::recording::{Action, Event, Format};
use crate::map::{self, is_siblings};

/// Values that Analog Devices' own tools write against the manual, and which tool does.
#[rustfmt::skip]
const TOLERATED: [(&str, &[u8], &str); 4] = [
    ("setup.spi_config", &[0x81], "the vendor's driver resets the chip so, and calls it unreliable"),
    ("clock.enable", &[0x00, 0x10], "the vendor's driver also stops the clocks so"),
    ("rx_quad_cal.config3", &[0x15], "older evaluation software writes this too"),
    ("ensm.calibration", &[0x20], "the evaluation software starts an AD9361's Rx quadrature calibration so"),
];
/// Values in the registers of one working board, which has a relative of this chip.
const ON_A_REAL_BOARD: [(&str, u8); 7] = [
    ("aux_dac.dac1_config", 0x37),
    ("aux_dac.dac2_config", 0x37),
    ("tx_quad_cal.reserved_0ac", 0x0B),
    ("rx_synth.charge_pump_level_detect", 0x40),
    ("rx_synth.sdm_setup1", 0x80),
    ("tx_synth.charge_pump_level_detect", 0x40),
    ("tx_synth.sdm_setup1", 0x80),
];
/// Registers whose must-be bits matter only to those who use them, or that no tool ever sets.
const FINE_AT_RESET: [&str; 4] = [
    "tx_synth.charge_pump_level_detect",
    "tx_synth.sdm_setup1",
    "cal_gain_table.config",
    "rx_filter.rx2_tune_control",
];

pub struct MustBe {
    /// Whether a driver made the file. Drivers fill a register field by field, so its must-be bits
    /// may keep their wrong reset values for a while.
    from_driver: bool,
    /// Such writes that no right one has followed yet: the line and the value, by address.
    unfinished: BTreeMap<u16, (usize, u8)>,
}

impl MustBe {
    pub fn new(format: Format) -> Self {
        Self {
            from_driver: matches!(
                format,
                Format::Trace
                    | Format::BladeRfLog
                    | Format::Capture
                    | Format::SpiBytes
                    | Format::Log
            ),
            unfinished: BTreeMap::new(),
        }
    }

    pub fn see(&mut self, event: &Event, out: &mut Findings) {
        for (address, value) in event.writes() {
            self.write(event.line, address, value, out);
        }
        if let Action::Unknown { addresses, .. } = &event.action {
            (self.unfinished).retain(|address, _| !addresses.contains(address));
        }
        if let Some((address, value)) = event.holds() {
            let changed = writable(address).filter(|register| !is_at_reset(register, value));
            changed.inspect(|register| check(event.line, register, value, out));
        }
    }

    pub fn finish(self, replay: &Replay, out: &mut Findings) {
        for (address, (line, value)) in self.unfinished {
            writable(address).inspect(|register| check(line, register, value, out));
        }
        check_left_at_reset(replay, out);
    }

    fn write(&mut self, line: usize, address: u16, value: u8, out: &mut Findings) {
        let Some(register) = writable(address) else {
            return;
        };
        let wrong = (value ^ register.must_be_value()) & register.must_be_mask();
        let as_reset = wrong & (value ^ register.reset) == 0;
        if wrong == 0 {
            self.unfinished.remove(&address);
        } else if self.from_driver && as_reset {
            self.unfinished.insert(address, (line, value));
        } else {
            check(line, register, value, out);
        }
    }
}

fn writable(address: u16) -> Option<&'static RegisterInfo> {
    metadata::register_at(address).filter(|register| register.access != Access::ReadOnly)
}

pub fn is_broken(field: &FieldInfo, value: u8) -> bool {
    matches!(field.role, Role::Fixed(required) if field.extract(value) != required)
}

fn check(line: usize, register: &RegisterInfo, value: u8, out: &mut Findings) {
    let wrong = |field: &&FieldInfo| is_broken(field, value) && !is_siblings(register, field);
    let broken = register.fields.iter().filter(wrong);
    let spans = broken.map(map::field_span).collect::<Vec<_>>().join("], [");
    if spans.is_empty() {
        return;
    }
    let label = map::label(register.address);
    let right = value & !register.must_be_mask() | register.must_be_value();
    let message = format!(
        "{label} = 0x{value:02X} has wrong must-be bits in [{spans}]: it must be 0x{right:02X}"
    );
    let name = map::name(register);
    let mut tolerated = TOLERATED.iter();
    let by_a_tool = tolerated.find(|(path, values, _)| *path == name && values.contains(&value));
    let is_on_a_board = (ON_A_REAL_BOARD.iter())
        .any(|&(path, shown)| path == name && (shown ^ value) & register.must_be_mask() == 0);
    let on_a_board = is_on_a_board.then_some("a real board shows this too, and works");
    let (severity, message) = match by_a_tool.map(|&(.., excuse)| excuse).or(on_a_board) {
        Some(excuse) => (Severity::Warning, format!("{message}, though {excuse}")),
        None => (Severity::Error, message),
    };
    out.add(line, severity, "must-be-bits", message);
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
