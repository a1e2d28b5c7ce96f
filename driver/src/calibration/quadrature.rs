//! The Tx quadrature calibration, which sends a tone and listens to it with the receiver.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::{Register, tx_quad_cal};

use super::dc::calibrate;
use super::tone::{Search, Tone, Verdict};
use super::{Calibrations, tracking};
use crate::engine::{Cache, Engine, Span, Step};
use crate::field::{Entry, bits, image};
use crate::filters::Filters;
use crate::gain::Gain;
use crate::path::Both;
use crate::tuning::Tuning;
use crate::{Fault, Operation, Path};

/// Cycles of ClkRF (UG-570, p. 13).
const TX_QUADRATURE_CYCLES: u32 = 94_464;

const SLOW_CLOCK_HZ: u32 = 25_000_000;

/// The settings of Analog Devices' example.
const START: &[Entry] = &image![
    tx_quad_cal::LoopGain::DEFAULT,
    tx_quad_cal::SettleCount::DEFAULT,
    tx_quad_cal::Threshold1::DEFAULT.with_value(3),
    tx_quad_cal::Threshold2::DEFAULT.with_value(3),
    tx_quad_cal::Count::DEFAULT,
    tx_quad_cal::LpfGain::DEFAULT.with_index(bits(0)),
];

impl Calibrations {
    pub fn stage_start(cache: &mut Cache) {
        cache.put_image(0, START);
        cache.put_image(0, tracking::START);
    }

    /// Whether the calibrations take many transactions: polls on a slow clock, or more tunings of
    /// the filters for a tone that they would not pass.
    pub fn are_dear(filters: &Filters) -> bool {
        let tone = Tone::new(filters.clocks(), filters.bandwidths_hz());
        tone.widened_hz.is_some() || filters.clocks().fir_clock_hz(Path::Rx) < SLOW_CLOCK_HZ
    }

    #[inline(never)]
    pub(super) fn tx_quadrature(
        &mut self,
        engine: &mut Engine,
        filters: &mut Filters,
        tuning: &mut Tuning,
        gain: &Gain,
    ) -> Step {
        let tone = Tone::new(filters.clocks(), filters.bandwidths_hz());
        let bandwidths_hz = tone.widened_hz.map_or(filters.bandwidths_hz(), Both::twice);
        match engine.next_step() {
            0 if self.upkeep.tx.wanted
                || self.upkeep.tx.automatic && self.calibrated_revision != filters.revision() =>
            {
                self.upkeep.tx.ports = None;
                tuning.lend_lo(&mut engine.cache, Path::Tx);
                self.search = match self.wants_sweep {
                    true => Search::SWEEP,
                    false => Search::new(tone.phase, self.last_good_phase),
                };
                Step::Skip
            }
            1 => engine.nested(|engine| filters.tune(engine, bandwidths_hz)),
            2 => engine.nested(|engine| self.find_phase(engine, filters, gain, &tone)),
            0 => Step::Done,
            _ => {
                self.note_calibrated(&engine.cache, tuning, Path::Tx);
                self.wants_sweep = false;
                self.calibrated_revision = filters.revision();
                Step::Done
            }
        }
    }

    /// Runs the calibration at one phase after another, until the search is over.
    fn find_phase(
        &mut self,
        engine: &mut Engine,
        filters: &Filters,
        gain: &Gain,
        tone: &Tone,
    ) -> Step {
        let phase = self.search.phase();
        match engine.next_step() {
            // It is held in reset first, then let go.
            step @ (0 | 1) => {
                stage_run(&mut engine.cache, gain, tone, phase, step == 0);
                Step::Flush
            }
            2 => {
                let bit = Calibration(0).with_tx_quad(true);
                calibrate(filters, Operation::TxQuadrature, bit, TX_QUADRATURE_CYCLES)
            }
            3 => Step::Read(Span::of::<tx_quad_cal::Status>()),
            _ => {
                let status: tx_quad_cal::Status = engine.answer().get();
                match self
                    .search
                    .record(status.lo_converged() && status.ssb_converged())
                {
                    Verdict::Found => {
                        self.last_good_phase = Some(phase);
                        Step::Done
                    }
                    Verdict::TryAnother => engine.start_over(),
                    Verdict::Exhausted => Step::ProbeAndFail(Fault::TxQuadratureDiverged),
                }
            }
        }
    }
}

fn stage_run(cache: &mut Cache, gain: &Gain, tone: &Tone, phase: u8, reset: bool) {
    cache.put(
        tx_quad_cal::RxNco::DEFAULT
            .with_frequency(bits(tone.codes.rx.into()))
            .with_phase_offset(bits(phase.into())),
    );
    cache.put(tx_quad_cal::TxNco::DEFAULT.with_frequency(bits(tone.codes.tx.into())));
    cache.put(
        tx_quad_cal::Control::DEFAULT
            .with_soft_reset(reset)
            .with_decimation(bits(if tone.slow_clock { 2 } else { 3 })),
    );
    if let Some(index) = gain.loopback_gain_index() {
        cache.put(tx_quad_cal::FullLmtGain::DEFAULT.with_index(bits(index)));
    }
}
