//! The fields that only the rules of order and of sums look at.

use super::fields::{fast_lock_block, prefix, synthesizer_block};
use super::lookup::{Block, Field};
use crate::Path;

pub(crate) struct RuleFields {
    pub external_reference: Field,
    pub oscillator_off: Field,
    pub bias: [Field; 2],
    pub bbpll_program: Field,
    pub bbpll_sequence: Field,
    pub sync_bbpll: Field,
    pub sync_digital: Field,
    pub temperature_start: Field,
    pub temperature_periodic: Field,
    pub latch_tracking: Field,
    pub tracking_words: [u16; 2],
    /// The Rx and the Tx tone's code.
    pub quadrature_tones: [Field; 2],
    pub quadrature_gain: Field,
    pub max_gain_index: Field,
    pub gain_correction: Field,
    /// The small and the large threshold, of the ADC and of the LMT.
    pub overloads: [[Field; 2]; 2],
    pub rssi_weights: [Field; 4],
    pub rssi_single_duration: Field,
    pub microsecond: Field,
    /// The delays of GPOs and AuxDACs, which count microseconds.
    pub pin_delays: Vec<u16>,
    pub synthesizers: [SynthesizerRules; 2],
}

pub(crate) struct SynthesizerRules {
    pub varactors: [Field; 2],
    /// For the ALC and for the top of the tuning word: the force bit, and the word beside it.
    pub forced: [[Field; 2]; 2],
    pub profile_init: Field,
    /// The LO generator's mode, which differs for an external LO.
    pub lo_source: Field,
}

impl RuleFields {
    pub fn new() -> Self {
        let field = Field::named;
        Self {
            external_reference: field("clock.enable.xo_bypass"),
            oscillator_off: field("power_down.misc.dcxo"),
            bias: ["config0", "config1"].map(|name| Block("bias").must_be_bits(name)),
            bbpll_program: Block("bbpll").must_be_bits("vco_program"),
            bbpll_sequence: field("bbpll.control2.sequence"),
            sync_bbpll: field("setup.multichip_sync.bbpll_enable"),
            sync_digital: field("setup.multichip_sync.digital_clock_enable"),
            temperature_start: field("temperature.control.start"),
            temperature_periodic: field("temperature.timing.periodic"),
            latch_tracking: field("dc_offset.bb_fast_settle.latch_tracking_words"),
            tracking_words: ["tracking_i_high", "tracking_q_low"]
                .map(|name| Block("bb_dc_words").address(name)),
            quadrature_tones: ["rx_nco.frequency", "tx_nco.frequency"]
                .map(|name| Block("tx_quad_cal").field(name)),
            quadrature_gain: field("tx_quad_cal.full_lmt_gain.index"),
            max_gain_index: field("gain.max_index.value"),
            gain_correction: field("gain_cal.config.correction_enable"),
            overloads: [("adc", "value"), ("lmt", "threshold")].map(|(stage, name)| {
                ["small", "large"]
                    .map(|size| field(&format!("gain.{stage}_{size}_overload.{name}")))
            }),
            rssi_weights: [0, 1, 2, 3].map(|part| field(&format!("rssi.weight{part}.value"))),
            rssi_single_duration: field("rssi.config.single_duration"),
            microsecond: field("reference_cycles.per_microsecond.cycles"),
            pin_delays: Block("gpo").span("gpo0_rx_delay", "aux_dac2_tx_delay"),
            synthesizers: Path::ALL.map(SynthesizerRules::new),
        }
    }
}

impl SynthesizerRules {
    fn new(path: Path) -> Self {
        let field = |name| synthesizer_block(path).field(name);
        Self {
            varactors: ["alc_varactor.varactor", "varactor_reference.value"].map(field),
            forced: [
                ["force_alc.force", "force_alc.word"].map(field),
                ["vco_tune_high.force", "vco_tune_high.value"].map(field),
            ],
            profile_init: fast_lock_block(path).field("setup.profile_init"),
            lo_source: Field::named(&format!("{}_lo_gen.power_mode.mode", prefix(path))),
        }
    }
}
