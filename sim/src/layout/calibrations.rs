//! The registers that each calibration reads and reports in.

use super::fields::synthesizer_block;
use super::lookup::{Block, Field};
use crate::{Calibration, Path};

pub(crate) struct CalibrationRegisters {
    /// For a sequenced calibration the bit that starts it, set while it runs. Else set once it is done.
    pub flag: Field,
    /// What it reads as it starts.
    pub inputs: Vec<u16>,
    /// The inputs that it must follow whenever they change.
    pub words: Vec<u16>,
    /// What it fills in.
    pub results: Vec<u16>,
    /// What it fills in with words that no model predicts.
    pub decides: Vec<Field>,
}

impl CalibrationRegisters {
    pub fn new(calibration: Calibration) -> Self {
        Self {
            flag: flag(calibration),
            inputs: inputs(calibration).concat(),
            words: words(calibration),
            results: results(calibration),
            decides: decides(calibration),
        }
    }
}

fn flag(calibration: Calibration) -> Field {
    let ensm = Block("ensm");
    match calibration {
        Calibration::Bbpll => Block("overflow").field("status.bbpll_locked"),
        Calibration::ChargePump(path) => synthesizer_block(path).field("cal_status.cp_cal_valid"),
        Calibration::Vco(path) => synthesizer_block(path).field("lock_status.locked"),
        Calibration::Filter(Path::Rx) => ensm.field("calibration.rx_filter"),
        Calibration::Filter(Path::Tx) => ensm.field("calibration.tx_filter"),
        Calibration::BasebandDc => ensm.field("calibration.baseband_dc"),
        Calibration::RfDc => ensm.field("calibration.rf_dc"),
        Calibration::TxQuadrature => ensm.field("calibration.tx_quad"),
        Calibration::RxGainStep => ensm.field("calibration.rx_gain_step"),
        Calibration::RxQuadrature => ensm.must_be_bits("calibration"),
    }
}

fn inputs(calibration: Calibration) -> Vec<Vec<u16>> {
    let bbpll = Block("bbpll").span("fraction_high", "reference");
    let frequency = |path| synthesizer_block(path).span("integer_low", "fraction_high");
    let (rx_tune, tx_tune, dc) = (
        Block("rx_filter_tune"),
        Block("tx_filter_tune"),
        Block("dc_offset"),
    );
    match calibration {
        Calibration::Bbpll => vec![
            bbpll,
            Block("bbpll").span("loop_filter1", "vco_control"),
            Block("bbpll").addresses(&["charge_pump", "control3"]),
            Block("clock").addresses(&["enable"]),
            Block("bias").addresses(&["config0", "config1"]),
        ],
        Calibration::ChargePump(path) => vec![
            Block("ensm").addresses(&["mode", "config2"]),
            synthesizer_block(path).addresses(&["charge_pump", "vco_power_overrides", "vco_ldo"]),
            Block("reference_divider").addresses(&[if path == Path::Rx {
                "config1"
            } else {
                "config2"
            }]),
        ],
        Calibration::Vco(path) => vec![
            frequency(path),
            synthesizer_block(path).span("vco_tune_high", "charge_pump"),
            synthesizer_block(path).span("loop_filter1", "loop_filter3"),
            synthesizer_block(path).addresses(&["vco_bias", "vco_cal_reference"]),
            synthesizer_block(path).span("varactor_control", "varactor_reference"),
        ],
        Calibration::Filter(Path::Rx) => vec![
            bbpll,
            Block("rx_filter").addresses(&["tune_control"]),
            rx_tune.addresses(&["divider_low", "config", "bandwidth_mhz", "bandwidth_khz"]),
        ],
        Calibration::Filter(Path::Tx) => {
            vec![
                bbpll,
                Block("tx_filter").addresses(&["tuner"]),
                tx_tune.span("divider_low", "mode"),
            ]
        }
        Calibration::BasebandDc => vec![
            dc.addresses(&["bb_shift", "bb_count", "bb_attenuation"]),
            rx_tune.addresses(&["divider_low"]),
        ],
        Calibration::RfDc => {
            vec![
                dc.span("wait_count", "invert"),
                dc.addresses(&["tracking"]),
                frequency(Path::Rx),
            ]
        }
        Calibration::TxQuadrature => vec![
            bbpll,
            Block("setup").span("tx_filters", "rx_filters"),
            Block("tx_quad_cal").span("rx_nco", "threshold1"),
            Block("tx_quad_cal").addresses(&["count", "full_lmt_gain", "lpf_gain"]),
            vec![
                tx_tune.address("divider_low"),
                rx_tune.address("divider_low"),
            ],
            frequency(Path::Tx),
        ],
        Calibration::RxGainStep => {
            vec![
                Block("gain_cal").addresses(&["max_mixer_index", "config", "duration"]),
                Block("rssi").addresses(&["duration01", "config", "lna_gain"]),
            ]
        }
        Calibration::RxQuadrature => Vec::new(),
    }
}

fn words(calibration: Calibration) -> Vec<u16> {
    match calibration {
        Calibration::Bbpll => Block("bbpll").span("fraction_high", "integer"),
        Calibration::Vco(path) => synthesizer_block(path).span("integer_low", "fraction_high"),
        Calibration::Filter(Path::Rx) => Block("rx_filter_tune").span("divider_low", "config"),
        Calibration::Filter(Path::Tx) => Block("tx_filter_tune").span("divider_low", "mode"),
        _ => Vec::new(),
    }
}

fn results(calibration: Calibration) -> Vec<u16> {
    match calibration {
        Calibration::Filter(Path::Rx) => {
            Block("rx_filter").addresses(&["r2346", "c3_msb", "c3_lsb"])
        }
        Calibration::TxQuadrature => Block("tx_quad_cal").addresses(&["status"]),
        Calibration::RxGainStep => Block("cal_gain_table").addresses(&["gain_error"]),
        _ => Vec::new(),
    }
}

fn decides(calibration: Calibration) -> Vec<Field> {
    match calibration {
        Calibration::Bbpll => vec![Block("bbpll").field("vco_control.band")],
        Calibration::ChargePump(path) => {
            vec![synthesizer_block(path).field("cal_status.cp_cal_word")]
        }
        Calibration::Filter(Path::Rx) => Block("rx_filter").volatile_fields("c1_msb", "c2_lsb"),
        Calibration::Filter(Path::Tx) => Block("tx_filter").volatile_fields("r1", "cp"),
        Calibration::BasebandDc => Block("bb_dc_words").volatile_fields("i_high", "q_low"),
        Calibration::RfDc | Calibration::RxQuadrature => {
            Block("rx_correction").volatile_fields("a_phase", "bc_offset_high")
        }
        Calibration::TxQuadrature => [
            Block("tx_correction").volatile_fields("tx_a_phase", "tx_b_offset_q"),
            vec![Block("tx_quad_cal").field("status.convergence_count")],
        ]
        .concat(),
        Calibration::RxGainStep => vec![Block("gain_cal").field("temperature.value")],
        Calibration::Vco(_) => Vec::new(),
    }
}
