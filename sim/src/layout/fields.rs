//! The fields that the model reads and writes.

use super::lookup::{Block, Field, Word};
use crate::Path;

pub(crate) struct General {
    /// Both must-be-zero bits of the SPI configuration: set together, they reset the chip.
    pub soft_reset: Field,
    pub product_id: u16,
    pub digital_power: Field,
    pub lvds: Field,
    pub rx_port: Field,
    pub tx_port: Field,
}

impl General {
    pub fn new() -> Self {
        let setup = Block("setup");
        Self {
            soft_reset: setup.must_be_bits("spi_config"),
            product_id: Block("product").address("id"),
            digital_power: Block("clock").field("enable.digital_power_up"),
            lvds: Block("data_port").field("config3.lvds"),
            rx_port: setup.field("rf_ports.rx_input"),
            tx_port: setup.field("rf_ports.tx_output"),
        }
    }
}

pub(crate) struct Bbpll {
    pub reference_scale: Field,
    pub integer: Field,
    pub fraction: Word,
    pub start: Field,
    pub adc_divider: Field,
    pub dac_at_half: Field,
}

impl Bbpll {
    pub fn new() -> Self {
        let (bbpll, clock) = (Block("bbpll"), Block("clock"));
        Self {
            reference_scale: bbpll.field("reference.scale"),
            integer: bbpll.field("integer.value"),
            fraction: bbpll.word("fraction"),
            start: bbpll.field("control1.start_vco_cal"),
            adc_divider: clock.field("dividers.bbpll_divider"),
            dac_at_half: clock.field("dividers.dac_div2"),
        }
    }
}

pub(crate) struct Ensm {
    pub fdd: Field,
    pub force_rx: Field,
    pub force_tx: Field,
    pub force_alert: Field,
    pub to_alert: Field,
    pub pin_control: Field,
    pub level_mode: Field,
    pub fdd_independent: Field,
    pub txnrx: Field,
    pub synth_pin_control: Field,
    pub dual_synth: Field,
    pub state: Field,
    pub calibration_state: Field,
}

impl Ensm {
    pub fn new() -> Self {
        let ensm = Block("ensm");
        Self {
            fdd: ensm.field("mode.fdd"),
            force_rx: ensm.field("config1.force_rx"),
            force_tx: ensm.field("config1.force_tx"),
            force_alert: ensm.field("config1.force_alert"),
            to_alert: ensm.field("config1.to_alert"),
            pin_control: ensm.field("config1.pin_control"),
            level_mode: ensm.field("config1.level_mode"),
            fdd_independent: ensm.field("config2.fdd_independent"),
            txnrx: ensm.field("config2.txnrx"),
            synth_pin_control: ensm.field("config2.synth_pin_control"),
            dual_synth: ensm.field("config2.dual_synth"),
            state: ensm.field("state.ensm"),
            calibration_state: ensm.field("state.calibration"),
        }
    }
}

/// The block of a path's synthesizer.
pub(super) const fn synthesizer_block(path: Path) -> Block<'static> {
    Block(match path {
        Path::Rx => "rx_synth",
        Path::Tx => "tx_synth",
    })
}

/// The block of a path's fast-lock registers.
pub(super) const fn fast_lock_block(path: Path) -> Block<'static> {
    Block(match path {
        Path::Rx => "rx_fast_lock",
        Path::Tx => "tx_fast_lock",
    })
}

/// The block of a path's FIR.
pub(super) const fn fir_block(path: Path) -> Block<'static> {
    Block(match path {
        Path::Rx => "rx_fir",
        Path::Tx => "tx_fir",
    })
}

pub(super) const fn prefix(path: Path) -> &'static str {
    match path {
        Path::Rx => "rx",
        Path::Tx => "tx",
    }
}

pub(crate) struct Synthesizer {
    /// The lowest frequency register. Writing it starts the VCO calibration.
    pub trigger: u16,
    pub integer: Word,
    pub fraction: Word,
    pub divider: Field,
    pub disable_calibration: Field,
    pub calibration_count: Field,
    pub calibration_busy: Field,
    pub alc: Field,
    pub tune: Word,
    pub charge_pump_start: Field,
    pub charge_pump_done: Field,
    pub ready_mask: Field,
    pub fast_lock: Field,
    pub profile: Field,
    pub profile_from_pins: Field,
}

impl Synthesizer {
    pub fn new(path: Path) -> Self {
        let (synth, fast_lock, prefix) =
            (synthesizer_block(path), fast_lock_block(path), prefix(path));
        Self {
            trigger: synth.address("integer_low"),
            integer: synth.word("integer"),
            fraction: synth.word("fraction"),
            divider: Block("setup").field(&format!("vco_dividers.{prefix}")),
            disable_calibration: synth.field("pfd_config.disable_vco_cal"),
            calibration_count: synth.field("vco_cal.count"),
            calibration_busy: synth.field("cal_status.vco_cal_busy"),
            alc: synth.field("force_alc.word"),
            tune: synth.word("vco_tune"),
            charge_pump_start: synth.field("charge_pump_config.cal_enable"),
            charge_pump_done: synth.field("cal_status.cp_cal_done"),
            ready_mask: Block("ensm").field(&format!("config2.{prefix}_synth_ready_mask")),
            fast_lock: fast_lock.field("setup.enable"),
            profile: fast_lock.field("setup.profile"),
            profile_from_pins: fast_lock.field("setup.pin_select"),
        }
    }
}

pub(crate) struct SynthesizerReference {
    pub rx_scale: Word,
    pub tx_scale: Field,
}

impl SynthesizerReference {
    pub fn new() -> Self {
        let divider = Block("reference_divider");
        Self {
            rx_scale: divider.word("rx_scale"),
            tx_scale: divider.field("config2.tx_scale"),
        }
    }
}

/// The digital and analog filters of one path.
pub(crate) struct Filters {
    pub enable: Field,
    pub hb3: Field,
    pub hb2: Field,
    pub hb1: Field,
    pub fir: Field,
    pub fir_taps: Field,
    pub fir_gain: Field,
    pub tune_divider: Word,
}

impl Filters {
    pub fn new(path: Path) -> Self {
        let stage = |name| Block("setup").field(&format!("{}_filters.{name}", prefix(path)));
        let (fir_gain, tuner) = match path {
            Path::Rx => ("gain.value", "rx_filter_tune"),
            Path::Tx => ("config.attenuate_6db", "tx_filter_tune"),
        };
        Self {
            enable: stage("enable"),
            hb3: stage("hb3"),
            hb2: stage("hb2_enable"),
            hb1: stage("hb1_enable"),
            fir: stage("fir"),
            fir_taps: fir_block(path).field("config.taps"),
            fir_gain: fir_block(path).field(fir_gain),
            tune_divider: Block(tuner).word("divider"),
        }
    }
}

/// The Rx filter's corner, and the parts that tuning chooses for it.
pub(crate) struct RxTune {
    pub megahertz: Field,
    pub fraction: Field,
    pub resistor: Field,
    pub capacitor_coarse: Field,
    pub capacitor_fine: Field,
}

impl RxTune {
    pub fn new() -> Self {
        let (tune, filter) = (Block("rx_filter_tune"), Block("rx_filter"));
        Self {
            megahertz: tune.field("bandwidth_mhz.value"),
            fraction: tune.field("bandwidth_khz.value"),
            resistor: filter.field("r2346.value"),
            capacitor_coarse: filter.field("c3_msb.value"),
            capacitor_fine: filter.field("c3_lsb.value"),
        }
    }
}

pub(crate) struct TxQuadrature {
    pub phase: Field,
    pub count: Field,
    pub converged: [Field; 2],
}

impl TxQuadrature {
    pub fn new() -> Self {
        let block = Block("tx_quad_cal");
        Self {
            phase: block.field("rx_nco.phase_offset"),
            count: block.field("status.convergence_count"),
            converged: ["status.lo_converged", "status.ssb_converged"]
                .map(|name| block.field(name)),
        }
    }
}

pub(crate) struct Gain {
    pub mode: Field,
    pub full_table: Field,
    pub manual_index: Field,
    pub index_in_use: Field,
    /// The low-pass and digital gains of a split table: as set by hand, and as read back.
    pub later_stages: [(Field, Field); 2],
    pub lna: Field,
    pub mixer: Field,
    pub tia: Field,
    pub lpf: Field,
    pub digital: Field,
}

impl Gain {
    pub fn new() -> Self {
        let (gain, table) = (Block("gain"), Block("gain_table"));
        Self {
            mode: gain.field("config1.mode"),
            full_table: gain.field("config2.full_table"),
            manual_index: gain.field("manual_index.index"),
            index_in_use: Block("gain_readback").field("gain.index"),
            later_stages: [
                ("manual_lpf.index", "lpf_gain.index"),
                ("manual_digital.index", "digital_gain.index"),
            ]
            .map(|(set, shown)| (gain.field(set), Block("gain_readback").field(shown))),
            lna: table.field("write_data1.lna"),
            mixer: table.field("write_data1.mixer"),
            tia: table.field("write_data2.tia"),
            lpf: table.field("write_data2.lpf"),
            digital: table.field("write_data3.digital"),
        }
    }
}

pub(crate) struct Attenuation {
    pub word: Word,
    pub offset: Field,
    pub update: Field,
    pub hold_update: Field,
}

impl Attenuation {
    pub fn new() -> Self {
        let power = Block("tx_power");
        Self {
            word: power.word("attenuation"),
            offset: power.field("attenuation_offset.offset"),
            update: power.field("update.immediate"),
            hold_update: power.field("attenuation_offset.hold_update"),
        }
    }
}

pub(crate) struct Sensors {
    pub rssi_symbol: Word,
    pub rssi_preamble: Word,
    pub aux_adc: Word,
    pub temperature: Field,
    pub overload: Field,
}

impl Sensors {
    pub fn new() -> Self {
        let rssi = Block("rssi_readback");
        Self {
            rssi_symbol: rssi.word("symbol"),
            rssi_preamble: rssi.word("preamble"),
            aux_adc: Block("aux_adc").word("reading"),
            temperature: Block("temperature").field("reading.value"),
            overload: Field::whole(Block("gain_readback").address("overload")),
        }
    }
}

pub(crate) struct GainStep {
    pub max_mixer_index: Field,
    pub settle_time: Field,
    pub duration: Field,
    pub read_lna_errors: Field,
    /// The register that shows either table of errors.
    pub error: u16,
}

impl GainStep {
    pub fn new() -> Self {
        let (setup, table) = (Block("gain_cal"), Block("cal_gain_table"));
        Self {
            max_mixer_index: setup.field("max_mixer_index.value"),
            settle_time: setup.field("config.settle_time"),
            duration: setup.field("duration.value"),
            read_lna_errors: table.field("config.read_lna_errors"),
            error: table.address("gain_error"),
        }
    }
}
