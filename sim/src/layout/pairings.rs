//! Combinations of bits that must not stand at some moment. `docs/simulator.md` gives their sources.

use std::ops::RangeInclusive;

use ad9364_pac::enums::{GainMode, LockDetectMode, RssiRestart, VcoDivider};

use super::fields::prefix;
use super::lookup::{Block, Field};
use crate::{Calibration, Path, Rule};

#[derive(Clone, PartialEq)]
pub(crate) enum Moment {
    /// As a path is turned on, and at the end of a step.
    InUse,
    /// The same, but only while this path is on.
    On(Path),
    Start(Calibration),
    Write(u16),
    /// A read of some of these registers, and of no others.
    Read(RangeInclusive<u16>),
}

/// Something about one field that may be true. Of an undetermined field, nothing is.
#[derive(Clone, Copy)]
pub(crate) struct Test {
    pub field: Field,
    pub code: u8,
    pub equal: bool,
    /// A register that nobody has touched since the reset does not count.
    pub only_if_touched: bool,
}

impl Test {
    const fn touched(mut self) -> Self {
        self.only_if_touched = true;
        self
    }
}

pub(crate) struct Forbidden {
    pub rule: Rule,
    pub moment: Moment,
    /// True all at once, they break the rule. The first names the field to change.
    pub tests: Vec<Test>,
}

fn is(name: &str, code: u8) -> Test {
    Test {
        field: Field::named(name),
        code,
        equal: true,
        only_if_touched: false,
    }
}

fn is_not(name: &str, code: u8) -> Test {
    Test {
        equal: false,
        ..is(name, code)
    }
}

fn clear(name: &str) -> Test {
    is(name, 0)
}

fn set(name: &str) -> Test {
    is_not(name, 0)
}

fn write_of(name: &str) -> Moment {
    Moment::Write(Field::named(name).address)
}

fn read_of(block: &str, first: &str, last: &str) -> Moment {
    Moment::Read(Block(block).address(first)..=Block(block).address(last))
}

#[derive(Default)]
struct List(Vec<Forbidden>);

impl List {
    fn add(&mut self, rule: Rule, moment: Moment, tests: &[Test]) {
        self.0.push(Forbidden {
            rule,
            moment,
            tests: tests.to_vec(),
        });
    }

    /// Forbids each of `wrong` while all of `given` hold.
    fn each(&mut self, rule: Rule, moment: Moment, wrong: &[Test], given: &[Test]) {
        for &test in wrong {
            self.add(rule, moment.clone(), &[&[test], given].concat());
        }
    }
}

pub(super) fn forbidden() -> Vec<Forbidden> {
    let mut list = List::default();
    clocks(&mut list);
    calibrations(&mut list);
    data_port(&mut list);
    receiver(&mut list);
    sensors(&mut list);
    for path in Path::ALL {
        lo_source(&mut list, path);
        synthesizer(&mut list, path);
    }
    list.0
}

#[rustfmt::skip]
fn clocks(list: &mut List) {
    let on_crystal = clear("clock.enable.xo_bypass");
    list.add(Rule::CrystalOff, Moment::InUse, &[set("power_down.misc.dcxo"), on_crystal]);

    let modulator = ["bbpll.control1.sdm_disable", "bbpll.control1.sdm_bypass"];
    list.add(Rule::HalfBypassedModulator, Moment::InUse, &[clear(modulator[0]), set(modulator[1])]);
    list.add(Rule::HalfBypassedModulator, Moment::InUse, &[clear(modulator[1]), set(modulator[0])]);

    let sync = |name| format!("setup.multichip_sync.{name}");
    for step in ["bbpll_enable", "digital_clock_enable"] {
        let tests = [clear(&sync("baseband_enable")), set(&sync(step))];
        list.add(Rule::SyncOrder, write_of(&sync(step)), &tests);
    }
    let off = [set("ensm.config2.rx_synth_power_down"), set("ensm.config2.tx_synth_power_down")];
    list.each(Rule::SyncWithoutSynthesizer, Moment::InUse, &off, &[set(&sync("rf_enable"))]);

    let tests = [set("ensm.config1.pin_control").touched(), set("ensm.config2.fdd_independent"), set("ensm.mode.fdd")];
    list.add(Rule::IndependentWithPinControl, Moment::InUse, &tests);
}

#[rustfmt::skip]
fn calibrations(list: &mut List) {
    let mut blocked = |calibration, wrong: &[Test], given: &[Test]| {
        list.each(Rule::CalibrationBlocked, Moment::Start(calibration), wrong, given);
    };
    let needed = ["clock.enable.bbpll_enable", "bbpll.control1.run", "bbpll.vco_control.cal_enable"];
    blocked(Calibration::Bbpll, &needed.map(clear), &[]);

    let tuners = ["rx_filter.tune_control.power_down", "tx_filter.tuner.power_down"];
    blocked(Calibration::Filter(Path::Rx), &[set(tuners[0])], &[]);
    blocked(Calibration::Filter(Path::Tx), &[set(tuners[1])], &[]);

    blocked(Calibration::TxQuadrature, &[set("tx_quad_cal.control.soft_reset")], &[]);
    for (calibration, side) in [(Calibration::TxQuadrature, "tx"), (Calibration::RfDc, "rx"), (Calibration::RxGainStep, "rx")] {
        // Under multichip sync the LO follows its synthesizer, and an external one has no dividers.
        let own_lo = [clear("setup.multichip_sync.rf_enable"), is_not(&format!("setup.vco_dividers.{side}"), VcoDivider::External.code())];
        blocked(calibration, &[set(&format!("power_down.{side}_synth.lo"))], &own_lo);
    }
    for calibration in [Calibration::BasebandDc, Calibration::RfDc] {
        blocked(calibration, &[set("power_down.misc.rx_calibration")], &[]);
    }

    let unfit = [is_not("gain_cal.max_mixer_index.value", 0xF), set("gain_cal.config.force_temperature")];
    blocked(Calibration::RxGainStep, &unfit, &[]);

    for (path, tuner) in Path::ALL.into_iter().zip(tuners) {
        list.each(Rule::LeftOn, Moment::On(path), &[clear(tuner).touched(), set("bbpll.control1.start_vco_cal")], &[]);
    }
    list.add(Rule::LeftOn, Moment::On(Path::Rx), &[set("gain_table.config.start_clock")]);

    let strobes = ["write_mixer_error", "write_lna_error", "write_lna_difference"].map(|name| format!("cal_gain_table.config.{name}"));
    for (one, other) in [(0, 1), (0, 2), (1, 2)] {
        list.add(Rule::TwoStrobes, write_of(&strobes[one]), &[set(&strobes[one]), set(&strobes[other])]);
    }
    let taps = read_of("rx_fir", "read_data_low", "read_data_high");
    list.add(Rule::ReadWithoutClock, taps, &[clear("rx_fir.config.start_clock")]);
}

#[rustfmt::skip]
fn data_port(list: &mut List) {
    let layout = |name| format!("data_port.config3.{name}");
    let [half_duplex, single_port] = ["half_duplex", "single_port"].map(|name| set(&layout(name)));
    let mut excludes = |option: &str, others: &[Test]| list.each(Rule::PortLayout, Moment::InUse, others, &[set(option)]);
    excludes(&layout("lvds"), &[half_duplex, single_port, set(&layout("single_data_rate"))]);
    excludes(&layout("full_port"), &[half_duplex, single_port]);
    excludes(&layout("fdd_rx_double_rate"), &[half_duplex]);
    excludes("data_port.config2.fdd_alternate_word_order", &[clear(&layout("full_port"))]);

    list.add(Rule::HalfDuplexInFdd, Moment::InUse, &[half_duplex, set("ensm.mode.fdd").touched()]);
    let tests = [set("digital_io.lvds_bias.on_chip_termination"), clear(&layout("lvds")).touched()];
    list.add(Rule::TerminationOnCmos, Moment::InUse, &tests);
    let tests = [clear("bist.loopback.half_duplex_output"), set("bist.loopback.enable"), half_duplex];
    list.add(Rule::LoopbackWithoutOutput, Moment::InUse, &tests);
}

#[rustfmt::skip]
fn receiver(list: &mut List) {
    let (mode, hybrid) = ("gain.config1.mode", "gain.config1.hybrid_enable");
    list.add(Rule::HybridMode, Moment::InUse, &[clear(hybrid), is(mode, GainMode::Hybrid.code())]);
    list.add(Rule::HybridMode, Moment::InUse, &[set(hybrid), is_not(mode, GainMode::Hybrid.code())]);

    for option in [
        "fast_agc.config1.set_gain_on_en_agc",
        "fast_agc.config1.ignore_energy_lost",
        "fast_agc.config1.ignore_large_overload",
        "fast_agc.low_power.ignore_adc_overload",
        "fast_agc.strong_signal_freeze.ignore_stronger_signal",
    ] {
        let tests = [clear("gain.config2.gain_unlock_control"), is(mode, GainMode::FastAttack.code()), set(option).touched()];
        list.add(Rule::UnlockControl, Moment::InUse, &tests);
    }

    let by_pin = is("rssi.config.restart", RssiRestart::EnAgcPin.code());
    list.add(Rule::RssiDelay, Moment::InUse, &[set("rssi.delay.value"), by_pin]);
    let tests = [clear("rx_quad_cal.config1.free_run"), set("rx_quad_cal.config1.tracking")];
    list.add(Rule::TrackingWithoutFreeRun, Moment::InUse, &tests);
    list.add(Rule::FilterResistors, Moment::InUse, &[set("rx_filter.r5_tune.value"), set("rx_filter.r5.value")]);
}

#[rustfmt::skip]
fn sensors(list: &mut List) {
    let aux_adc_on = clear("aux_adc.config.power_down");
    list.add(Rule::TemperatureWithAuxAdc, read_of("temperature", "reading", "reading"), &[aux_adc_on]);
    let word = read_of("aux_adc", "reading_high", "reading_low");
    list.add(Rule::AuxAdcWithSensor, word, &[aux_adc_on, set("temperature.timing.periodic")]);

    for enable in ["setup.multichip_sync.tx_monitor_enable", "tx_monitor.mode.enable"] {
        list.add(Rule::MonitorOff, Moment::On(Path::Tx), &[set("power_down.analog.tx_monitor"), set(enable).touched()]);
    }
}

#[rustfmt::skip]
fn lo_source(list: &mut List, path: Path) {
    let side = prefix(path);
    let (divider, external) = (format!("setup.vco_dividers.{side}"), VcoDivider::External.code());
    let generator = format!("{side}_lo_gen.power_mode.mode");
    let unmasked = clear(&format!("ensm.config2.{side}_synth_ready_mask"));
    let pin_is_output = set(&format!("{side}_synth.charge_pump.vtune_out"));
    let unfit = [set(&format!("power_down.analog.{side}_external_lo_buffer")), clear(&generator), unmasked, pin_is_output];
    list.each(Rule::LoSetup, Moment::On(path), &unfit, &[is(&divider, external)]);
    list.add(Rule::LoSetup, Moment::On(path), &[set(&generator), is_not(&divider, external)]);
    list.add(Rule::LoSetup, Moment::On(path), &[set(&format!("ensm.config2.{side}_synth_power_down")), unmasked]);
}

#[rustfmt::skip]
fn synthesizer(list: &mut List, path: Path) {
    let synth = |name| format!("{}_synth.{name}", prefix(path));
    let unfit = [clear(&synth("vco_output.cal_logic_enable")).touched(), set(&synth("force_alc.force")), set(&synth("vco_tune_high.force"))];
    let unpowered = ["vco", "vco_ldo", "vco_alc"].map(|part| set(&format!("power_down.{}", synth(part))));
    list.each(Rule::CalibrationBlocked, Moment::Start(Calibration::Vco(path)), &[unfit, unpowered].concat(), &[]);

    let lock = Field::named(&synth("lock_status.locked")).address;
    let disabled = is(&synth("lock_detect.mode"), LockDetectMode::Disabled.code());
    list.add(Rule::LockDetectOff, Moment::Read(lock..=lock), &[disabled]);

    let setup = |name| format!("{}_fast_lock.setup.{name}", prefix(path));
    for (needed, by) in [("enable", "profile_init"), ("enable", "pin_select"), ("profile_init", "load_synth")] {
        list.add(Rule::ProfileSetup, write_of(&setup(by)), &[clear(&setup(needed)), set(&setup(by))]);
    }
}
