//! Start-up: the check of a whole configuration, and the registers that are set once.

use ad9364_pac::enums::{AuxDecimation, ReferenceScale, VcoCalCount};
use ad9364_pac::{Register, Single};
use ad9364_pac::{aux_adc, aux_dac, bbpll, bias, clock, dc_offset, dcxo, ensm, external_lna};
use ad9364_pac::{fast_lock, gain, gpo, power_down, product, reference_cycles, reference_divider};
use ad9364_pac::{rssi, rx_filter_tune, rx_mixer, rx_quad_cal, setup, synthesizer, temperature};
use ad9364_pac::{saturate, tx_filter_tune, tx_power, tx_quad_cal};

use super::{Control, Job, agc, clocks, data_port, monitor, transmit};
use crate::error::{Checker, Fault, Outcome, Quantity, Refusal};
use crate::field::{Entry, Sided, bits, image};
use crate::path::Both;
use crate::plan::analog::check_bandwidth;
use crate::plan::pll::{Reference, ScaledReference, SynthWords};
use crate::{Config, Dcxo, Duplex, GainTable, Path, ReferenceSource, State};

/// The SPI register's must-be bits reset the chip. The manual forbids them, and the vendor's
/// driver uses them where there is no pin.
pub(super) const SOFT_RESET: u8 = setup::SpiConfig::MUST_BE_MASK;

/// What the BBPLL needs before it can lock. The loop filter is Analog Devices' choice.
const POWER: &[Entry] = &image![
    bias::Config0::DEFAULT,
    bias::Config1::DEFAULT,
    bbpll::LoopFilter1::DEFAULT
        .with_c1_low(bits(7))
        .with_r1(bits(8)),
    bbpll::LoopFilter2::DEFAULT
        .with_r2_low(false)
        .with_c2(bits(22))
        .with_c1_high(bits(3)),
    bbpll::LoopFilter3::DEFAULT
        .with_c3(bits(13))
        .with_r2_high(bits(1)),
    bbpll::VcoControl::DEFAULT,
    bbpll::Control3::DEFAULT,
    reference_divider::Config1::DEFAULT,
];

/// Must-be bits that differ from their reset value, the settings of Analog Devices' example, and
/// the registers that later code changes a field at a time.
const COMMON: &[Entry] = &image![
    setup::MultichipSync::DEFAULT,
    setup::RfPorts::DEFAULT,
    setup::VcoDividers::DEFAULT,
    temperature::Offset::DEFAULT.with_value(-50),
    temperature::Control::DEFAULT,
    temperature::Config::DEFAULT.with_decimation(AuxDecimation::By256),
    ensm::Mode::DEFAULT.with_fdd(true),
    aux_dac::Dac1Config::DEFAULT,
    aux_dac::Dac2Config::DEFAULT,
    aux_adc::Config::DEFAULT.with_power_down(false),
    gpo::AutoToggle::DEFAULT.with_rx(bits(0)).with_tx(bits(0)),
    gpo::AuxDacControl::DEFAULT.with_manual_off(bits(3)),
    gpo::Control::DEFAULT.with_aux_dac_manual(true),
    gpo::Levels::DEFAULT.with_idle(bits(0)),
    gpo::AgcAttackDelay::DEFAULT,
    power_down::Analog::DEFAULT,
    tx_power::AttenuationOffset::DEFAULT.with_hold_update(false),
    tx_power::SymbolAttenuation::DEFAULT,
    tx_quad_cal::LoopGain::DEFAULT,
    tx_quad_cal::SettleCount::DEFAULT,
    tx_quad_cal::Threshold1::DEFAULT.with_value(3),
    tx_quad_cal::Threshold2::DEFAULT.with_value(3),
    tx_quad_cal::Count::DEFAULT,
    tx_quad_cal::LpfGain::DEFAULT.with_index(bits(0)),
    tx_filter_tune::Mode::DEFAULT,
    gain::ManualIndex::DEFAULT,
    gain::ManualLpf::DEFAULT,
    gain::ManualDigital::DEFAULT,
    external_lna::HighGain::DEFAULT,
    external_lna::LowGain::DEFAULT,
    rssi::Config::DEFAULT.with_restart(ad9364_pac::enums::RssiRestart::GainChange),
    rx_quad_cal::Config2::DEFAULT,
    rx_quad_cal::Config3::DEFAULT,
    rx_quad_cal::Decimation::DEFAULT,
    dc_offset::WaitCount::DEFAULT.with_value(32),
    dc_offset::Invert::DEFAULT,
    dc_offset::BbShift::DEFAULT.with_shift(bits(15)),
    dc_offset::BbCount::DEFAULT,
    dc_offset::BbAttenuation::DEFAULT,
    rx_mixer::GmConfig::DEFAULT.with_load(bits(3)),
    rx_mixer::LoCommonMode::DEFAULT.with_value(bits(63)),
    rx_filter_tune::Config::DEFAULT,
];

const EACH_SYNTHESIZER: &[Entry] = &image![
    synthesizer::PfdConfig::DEFAULT,
    synthesizer::IntegerHigh::DEFAULT,
    synthesizer::ChargePump::DEFAULT,
    synthesizer::ChargePumpConfig::DEFAULT.with_offset_off(true),
    synthesizer::VcoCalReference::DEFAULT,
    synthesizer::VcoPowerOverrides::DEFAULT,
    synthesizer::VcoLdo::DEFAULT,
    synthesizer::LockDetect::DEFAULT,
    synthesizer::ChargePumpLevelDetect::DEFAULT,
    synthesizer::SdmSetup0::DEFAULT,
    synthesizer::SdmSetup1::DEFAULT,
    synthesizer::VaractorControl::DEFAULT,
];

fn scale(reference: ScaledReference) -> ReferenceScale {
    match reference.quarters {
        8 => ReferenceScale::X2,
        4 => ReferenceScale::X1,
        2 => ReferenceScale::Half,
        _ => ReferenceScale::Quarter,
    }
}

fn check_dcxo(check: &mut Checker, trim: Dcxo) -> Outcome {
    check.count(Quantity::DcxoCoarse, trim.coarse.into(), 0, 63)?;
    check.count(Quantity::DcxoFine, trim.fine.into(), 0, 8191)
}

impl Control {
    /// The two values that reset the chip when written in turn.
    pub const SOFT_RESET: [Entry; 2] =
        image![setup::SpiConfig(SOFT_RESET), setup::SpiConfig::DEFAULT];

    pub fn check_product(&mut self, id: product::Id) -> Outcome {
        if id.family().value() == 0 && id.for_write() == id.0 {
            Ok(())
        } else {
            Err(self.fail(Fault::NotFound(id.0)))
        }
    }

    /// Checks the configuration, forgets the chip's past and stages all that the BBPLL needs.
    pub fn request_start(&mut self, config: &Config) -> Outcome {
        self.fault = None;
        let check = &mut self.check;
        let reference = Reference::new(check, config.reference)?;
        if let ReferenceSource::Crystal(trim) = config.reference_source {
            check_dcxo(check, trim)?;
        }
        data_port::check(check, &config.data_port)?;
        SynthWords::check(check, Path::Rx, config.rx_lo)?;
        SynthWords::check(check, Path::Tx, config.tx_lo)?;
        let table = GainTable::select(check, config.gain_tables, config.rx_lo)?;
        let signalling = config.data_port.signalling;
        let plan = clocks::plan(check, config.sample_rate, None, signalling)?;
        let bandwidths_hz = Both {
            rx: check_bandwidth(check, Path::Rx, config.rx_bandwidth)?,
            tx: check_bandwidth(check, Path::Tx, config.tx_bandwidth)?,
        };
        let attenuation = transmit::check_attenuation(check, config.tx_attenuation)?;
        super::ensm::check_state(check, config.state.unwrap_or(State::Alert), config.duplex)?;

        *self = Self::new();
        self.reference = reference;
        (self.baseband.signalling, self.baseband.bandwidths_hz) = (signalling, bandwidths_hz);
        (self.ensm.duplex, self.ensm.tracking) = (config.duplex, config.tracking);
        (self.transmit.attenuation, self.transmit.calibrated_lo) = (attenuation, config.tx_lo);
        (self.gain.tables, self.gain.mode) = (config.gain_tables, config.gain_mode);
        self.gain.start_with(table);
        self.note_lo(Path::Rx, config.rx_lo);
        self.note_lo(Path::Tx, config.tx_lo);
        self.adopt_clocks(plan, false);
        self.stage_power(config);
        Ok(())
    }

    fn stage_power(&mut self, config: &Config) {
        self.cache.put_image(0, POWER);
        let synth_scale = scale(self.reference.for_synthesizers());
        self.cache
            .put(reference_divider::Config2::DEFAULT.with_tx_scale(synth_scale));
        self.cache
            .put_word::<reference_divider::RxScale>(Single, synth_scale);
        self.cache
            .put(bbpll::Reference::DEFAULT.with_scale(scale(self.reference.for_bbpll())));
        self.ensm.external_reference = config.reference_source == ReferenceSource::External;
        if let ReferenceSource::Crystal(trim) = config.reference_source {
            self.stage_dcxo(trim);
        }
        self.stage_clock_power(true);
    }

    /// Everything else that does not wait for a calibration. The chip calibrates as in FDD.
    #[inline(never)]
    pub fn stage_start(&mut self, config: &Config) {
        self.cache.put_image(0, COMMON);
        self.cache.put_image(0, &agc::DEFAULT_IMAGE);
        self.cache.put_image(0, &monitor::DEFAULT_IMAGE);
        // Above 128 MHz this count wraps, as it does in the vendor's driver.
        let cycles = (self.reference.hz() / 1_000_000 - 1) % 128;
        self.cache
            .put(reference_cycles::PerMicrosecond::DEFAULT.with_cycles(bits(cycles)));
        self.cache.put(data_port::clock_out(
            clock::Dividers::DEFAULT,
            config.clock_out,
        ));
        self.cache
            .put_word::<tx_power::Tx2Attenuation>(Single, saturate(u16::MAX));
        self.stage_data_port(&config.data_port);
        self.stage_rx_port(config.rx_port);
        self.stage_tx_port(config.tx_port);
        self.stage_gain_mode();
        self.stage_dividers();

        // TDD calibrates the VCO at each turn, so it counts for a shorter time.
        let count = match (config.duplex, self.reference.for_synthesizers().hz()) {
            (Duplex::Fdd, _) => VcoCalCount::Cycles1024,
            (Duplex::Tdd, 40_000_001..) => VcoCalCount::Cycles256,
            (Duplex::Tdd, _) => VcoCalCount::Cycles128,
        };
        for &path in &Path::BOTH {
            self.cache
                .put_image(synthesizer::Instance::of(path).base(), EACH_SYNTHESIZER);
            self.cache
                .put_for(path, synthesizer::VcoCal::DEFAULT.with_count(count));
            self.cache.put_for(path, fast_lock::Setup::DEFAULT);
            self.jobs.add(Job::tune(path));
        }
        self.stage_synthesizer_power(false);
        self.jobs.remove(Job::Bbpll);
        for &job in &[Job::GainTable, Job::BasebandDc, Job::RfDc] {
            self.jobs.add(job);
        }
    }

    /// Leaves the set-up of the calibrations for the user's.
    pub fn request_first_state(&mut self, config: &Config) {
        let fdd = config.duplex == Duplex::Fdd;
        self.cache.put(ensm::Mode::DEFAULT.with_fdd(fdd));
        self.cache.put(data_port::layout(&config.data_port));
        self.ensm.dual_synthesizers = fdd || config.dual_synthesizers;
        self.move_to(config.state.unwrap_or(self.ensm.active_state()), None);
    }

    pub fn request_dcxo(&mut self, trim: Dcxo) -> Outcome {
        self.require_started()?;
        check_dcxo(&mut self.check, trim)?;
        if self.ensm.external_reference {
            return Err(self.check.refuse(Refusal::NoCrystal));
        }
        self.stage_dcxo(trim);
        Ok(())
    }

    fn stage_dcxo(&mut self, trim: Dcxo) {
        self.cache
            .put(dcxo::Coarse::DEFAULT.with_value(bits(trim.coarse.into())));
        self.cache
            .put_word::<dcxo::Fine>(Single, saturate(trim.fine));
    }
}
