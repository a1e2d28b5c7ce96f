//! All that the simulator knows of registers, taken once from the PAC's metadata.

mod calibrations;
mod comparison;
mod data_port;
mod fields;
mod lookup;
mod pairings;
mod ports;
mod rules;

use std::sync::LazyLock;

use ad9364_pac::metadata::{self, RegisterInfo};
pub(crate) use lookup::{Field, Word};
pub(crate) use pairings::{Forbidden, Moment, Test};

use crate::{Calibration, Path, Table};
use calibrations::CalibrationRegisters;
use ports::Port;

/// The size of the address space.
pub(crate) const ADDRESSES: usize = 1 << 10;

pub(crate) static LAYOUT: LazyLock<Layout> = LazyLock::new(Layout::new);

/// What a write sets off.
#[derive(Clone, Copy)]
pub(crate) enum Trigger {
    Clocks,
    Ensm,
    SynthesizerSelect,
    Sequencer,
    Bbpll,
    ChargePump(Path),
    Vco(Path),
    FastLock(Path),
    Strobe(Table),
    /// Three tables share one control register.
    GainStepStrobes,
    Attenuation,
}

/// One address, indexed so that a transaction needs no search.
#[derive(Clone, Default)]
pub(crate) struct Register {
    pub reset: u8,
    pub reset_mask: u8,
    pub read_only: u8,
    pub must_be_mask: u8,
    pub must_be: u8,
    pub self_clearing: u8,
    pub volatile: u8,
    /// Bits without a function, which a chip may read as anything.
    pub open: u8,
    pub shapes_data_port: bool,
    pub trigger: Option<Trigger>,
    pub input_of: Vec<Calibration>,
    pub word_of: Option<Calibration>,
    pub has_write_rule: bool,
    pub has_read_rule: bool,
    pub result_of: Option<Calibration>,
    pub flag_of: Vec<Calibration>,
    pub port_of: Option<Table>,
    /// The table, and the byte of its row, that the register shows.
    pub read_back_of: Option<(Table, usize)>,
    /// The bits that snapshots leave out.
    pub stateless: u8,
    pub tolerance: u8,
}

impl From<&RegisterInfo> for Register {
    fn from(info: &RegisterInfo) -> Self {
        // A write to a read-only register changes nothing, so it cannot get must-be bits wrong.
        let must_be_mask = info.must_be_mask() & info.writable_mask();
        Self {
            reset: info.reset & info.reset_mask,
            reset_mask: info.reset_mask,
            read_only: !info.writable_mask(),
            must_be_mask,
            must_be: info.must_be_value() & must_be_mask,
            self_clearing: info.self_clearing_mask(),
            volatile: info.volatile_mask(),
            open: info.open_mask(),
            ..Self::default()
        }
    }
}

pub(crate) struct Layout {
    pub registers: Vec<Register>,
    pub general: fields::General,
    pub bbpll: fields::Bbpll,
    pub ensm: fields::Ensm,
    pub synthesizer_reference: fields::SynthesizerReference,
    pub rx_tune: fields::RxTune,
    pub tx_quadrature: fields::TxQuadrature,
    pub gain: fields::Gain,
    pub attenuation: fields::Attenuation,
    pub sensors: fields::Sensors,
    pub gain_step: fields::GainStep,
    pub data_port: data_port::DataPort,
    pub rules: rules::RuleFields,
    pub forbidden: Vec<Forbidden>,
    synthesizers: [fields::Synthesizer; 2],
    filters: [fields::Filters; 2],
    ports: [Port; Table::ALL.len()],
    calibrations: Vec<CalibrationRegisters>,
}

impl Layout {
    pub fn register(&self, address: u16) -> &Register {
        &self.registers[address as usize]
    }

    pub fn synthesizer(&self, path: Path) -> &fields::Synthesizer {
        &self.synthesizers[path as usize]
    }

    pub fn filters(&self, path: Path) -> &fields::Filters {
        &self.filters[path as usize]
    }

    pub fn port(&self, table: Table) -> &Port {
        &self.ports[table.index()]
    }

    pub fn calibration(&self, calibration: Calibration) -> &CalibrationRegisters {
        &self.calibrations[calibration.index()]
    }

    fn new() -> Self {
        let mut layout = Self {
            registers: Vec::new(),
            general: fields::General::new(),
            bbpll: fields::Bbpll::new(),
            ensm: fields::Ensm::new(),
            synthesizer_reference: fields::SynthesizerReference::new(),
            rx_tune: fields::RxTune::new(),
            tx_quadrature: fields::TxQuadrature::new(),
            gain: fields::Gain::new(),
            attenuation: fields::Attenuation::new(),
            sensors: fields::Sensors::new(),
            gain_step: fields::GainStep::new(),
            data_port: data_port::DataPort::new(),
            rules: rules::RuleFields::new(),
            forbidden: pairings::forbidden(),
            synthesizers: Path::ALL.map(fields::Synthesizer::new),
            filters: Path::ALL.map(fields::Filters::new),
            ports: Table::ALL.map(Port::new),
            calibrations: Calibration::ALL
                .iter()
                .copied()
                .map(CalibrationRegisters::new)
                .collect(),
        };
        layout.registers = layout.index_registers();
        layout
    }

    fn index_registers(&self) -> Vec<Register> {
        let mut registers = vec![Register::default(); ADDRESSES];
        for info in metadata::REGISTERS {
            registers[usize::from(info.address)] = info.into();
        }
        for (address, trigger) in self.triggers() {
            registers[usize::from(address)].trigger = Some(trigger);
        }
        for (address, mask) in comparison::stateless_bits(self) {
            registers[usize::from(address)].stateless |= mask;
        }
        for (address, tolerance) in comparison::tolerances() {
            registers[usize::from(address)].tolerance = tolerance;
        }
        for address in data_port::shaping_registers() {
            registers[usize::from(address)].shapes_data_port = true;
        }
        // The vendor's driver takes all eight bits of an error word.
        registers[usize::from(self.gain_step.error)].open = 0;
        self.index_calibrations(&mut registers);
        self.index_ports(&mut registers);
        self.index_rules(&mut registers);
        // The chip on which the vendor's driver was recorded leaves the update strobe set.
        registers[usize::from(self.attenuation.update.address)].self_clearing = 0;
        registers
    }

    fn index_calibrations(&self, registers: &mut [Register]) {
        for (&calibration, uses) in Calibration::ALL.iter().zip(&self.calibrations) {
            registers[usize::from(uses.flag.address)]
                .flag_of
                .push(calibration);
            for &address in &uses.inputs {
                registers[usize::from(address)].input_of.push(calibration);
            }
            for &address in &uses.words {
                registers[usize::from(address)].word_of = Some(calibration);
            }
            for &address in &uses.results {
                registers[usize::from(address)].result_of = Some(calibration);
            }
        }
    }

    fn index_rules(&self, registers: &mut [Register]) {
        for forbidden in &self.forbidden {
            match forbidden.moment.clone() {
                Moment::Write(address) => registers[usize::from(address)].has_write_rule = true,
                Moment::Read(result) => {
                    result.for_each(|at| registers[usize::from(at)].has_read_rule = true);
                }
                _ => {}
            }
        }
    }

    fn index_ports(&self, registers: &mut [Register]) {
        for (table, port) in Table::ALL.into_iter().zip(&self.ports) {
            for address in port.in_use_after_strobe() {
                registers[usize::from(address)].port_of = Some(table);
            }
            for (byte, &address) in port.read_back.iter().enumerate() {
                registers[usize::from(address)].read_back_of = Some((table, byte));
            }
        }
    }

    fn triggers(&self) -> Vec<(u16, Trigger)> {
        let attenuation = &self.attenuation;
        let mut triggers = vec![
            (self.general.digital_power.address, Trigger::Clocks),
            (self.ensm.force_alert.address, Trigger::Ensm),
            (self.ensm.txnrx.address, Trigger::SynthesizerSelect),
            (
                self.calibration(Calibration::RfDc).flag.address,
                Trigger::Sequencer,
            ),
            (self.bbpll.start.address, Trigger::Bbpll),
            (attenuation.update.address, Trigger::Attenuation),
            (attenuation.hold_update.address, Trigger::Attenuation),
        ];
        triggers.extend(
            attenuation
                .word
                .parts()
                .map(|(part, _)| (part.address, Trigger::Attenuation)),
        );
        triggers.extend(Table::ALL.map(|table| {
            let trigger = if Table::GAIN_STEP.contains(&table) {
                Trigger::GainStepStrobes
            } else {
                Trigger::Strobe(table)
            };
            (self.port(table).strobe.address, trigger)
        }));
        for (path, synthesizer) in Path::ALL.into_iter().zip(&self.synthesizers) {
            triggers.extend([
                (
                    synthesizer.charge_pump_start.address,
                    Trigger::ChargePump(path),
                ),
                (synthesizer.trigger, Trigger::Vco(path)),
                (synthesizer.fast_lock.address, Trigger::FastLock(path)),
            ]);
        }
        triggers
    }
}
