//! Gathers the chip's state for the outside.

use super::Chip;
use super::clocks::{BBPLL_MODULUS, SYNTHESIZER_MODULUS};
use crate::layout::Field;
use crate::{Calibration, Chain, Clock, Path, Settings, Snapshot};

impl Chip {
    pub fn settings(&self) -> Settings {
        let (layout, registers) = (self.layout, &self.core.registers);
        let name = |field: Field| field.code_name(registers.get(field)?);
        Settings {
            reference_hz: self.reference(),
            bbpll_hz: self.frequency(Clock::Bbpll),
            state: self.state(),
            fdd: registers.flag(layout.ensm.fdd),
            lvds: registers.flag(layout.general.lvds),
            data_clock_hz: self.data_clock(),
            rx: self.chain(Path::Rx),
            tx: self.chain(Path::Tx),
            gain_mode: self.gain_mode(),
            split_gain_table: registers.flag(layout.gain.full_table).map(|full| !full),
            gain_index: self.gain_index(),
            rx_gain_db: self.gain_db(),
            tx_attenuation_db: self.attenuation_db(),
            rx_port: name(layout.general.rx_port),
            tx_port: name(layout.general.tx_port),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot::new(
            self.core.registers.written(),
            self.core.ensm,
            self.core.attenuation.word,
            self.core
                .memories
                .iter()
                .map(|memory| memory.rows)
                .collect(),
            self.core.start_conditions.to_vec(),
        )
    }

    pub(super) fn lo(&self, path: Path) -> Option<f64> {
        Some(self.frequency(Clock::Vco(path))? / self.lo_divider(path)?)
    }

    pub(super) fn lo_step(&self, path: Path) -> Option<f64> {
        Some(
            self.frequency(Clock::SynthesizerReference(path))?
                / SYNTHESIZER_MODULUS
                / self.lo_divider(path)?,
        )
    }

    fn sample_rate_step(&self, path: Path) -> Option<f64> {
        let bbpll = self.frequency(Clock::Bbpll).filter(|&hertz| hertz > 0.0)?;
        let bbpll_step = self.frequency(Clock::BbpllReference)? / BBPLL_MODULUS;
        Some(bbpll_step * self.frequency(Clock::SampleRate(path))? / bbpll)
    }

    fn chain(&self, path: Path) -> Chain {
        Chain {
            lo_hz: self.lo(path),
            lo_step_hz: self.lo_step(path),
            vco_hz: self.frequency(Clock::Vco(path)),
            external_lo: self.has_external_lo(path),
            locked: self.is_done(Calibration::Vco(path)),
            fast_lock_profile: self.selected_profile(path),
            converter_hz: self.frequency(Clock::Converter(path)),
            hb3_hz: self.frequency(Clock::Hb3(path)),
            hb2_hz: self.frequency(Clock::Hb2(path)),
            hb1_hz: self.frequency(Clock::Hb1(path)),
            sample_rate_hz: self.frequency(Clock::SampleRate(path)),
            sample_rate_step_hz: self.sample_rate_step(path),
            bandwidth_hz: self.bandwidth(path),
            bandwidth_range_hz: self.bandwidth_range(path),
            fir: self.fir(path),
        }
    }
}
