//! The two RF synthesizers, and external LOs in their place.

use ad9364_pac::enums::{RxLoPowerMode, TxLoPowerMode, VcoDivider};
use ad9364_pac::synthesizer::{self as synth, Fraction, Integer};
use ad9364_pac::{Register, power_down, rx_lo_gen, saturate, setup, tx_lo_gen};

use super::{Control, Job};
use crate::error::{Quantity, Refusal};
use crate::field::{Sided, address_for, bits};
use crate::math::{div_wide, narrow};
use crate::plan::pll::{SynthWords, vco_for};
use crate::tables::vco::{LoopKind, VcoSettings};
use crate::{Duplex, GainTable, Hertz, Path, PinControl, State};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Synth {
    /// The last LO that was asked for, outside fast lock.
    pub request: Hertz,
    pub external: bool,
    /// The table that its loop filter was last set from.
    pub loop_kind: LoopKind,
}

impl Synth {
    pub const fn new(request: Hertz) -> Self {
        Self {
            request,
            external: false,
            loop_kind: LoopKind::Fdd,
        }
    }
}

impl Control {
    pub fn request_lo(&mut self, path: Path, mut lo: Hertz) -> Result<(), Refusal> {
        self.require_awake()?;
        // A reported LO can lie a hertz past the edge of a range or a divider, so it stands for
        // the request that gave it.
        if lo
            == self
                .requested_words(path)
                .lo(self.reference.for_synthesizers())
        {
            lo = self.synths[path].request;
        }
        SynthWords::check(path, lo)?;
        if self.profile_is_exactly_at(path, lo) {
            return Ok(());
        }
        self.retune(path, lo, false)
    }

    /// The vendor's driver stays in fast lock when the profile in use, the last ordinary tuning
    /// and the request are one frequency, counted in steps of 2 Hz.
    fn profile_is_exactly_at(&self, path: Path, lo: Hertz) -> bool {
        let (bank, words) = (&self.fast_lock[path], self.requested_words(path));
        self.is_in_fast_lock(path)
            && bank.alc_in_effect.is_some()
            && bank.recalled == words
            && lo == self.synths[path].request
            && words.lo_half_hz(self.reference.for_synthesizers()) / 4 == lo.as_hz() / 2
    }

    pub fn request_external_lo(&mut self, path: Path, lo: Hertz) -> Result<(), Refusal> {
        self.require_awake()?;
        Quantity::ExternalLo.check_hz(lo, 70_000_000, 4_000_000_000)?;
        self.retune(path, lo, true)
    }

    fn retune(&mut self, path: Path, lo: Hertz, external: bool) -> Result<(), Refusal> {
        match path {
            Path::Rx => self.want_gain_table(GainTable::select(self.gain.tables, lo)?),
            // An external LO may not be running yet.
            Path::Tx if external => {}
            Path::Tx => self.follow_tx_lo(lo),
        }
        (self.synths[path].request, self.synths[path].external) = (lo, external);
        self.jobs.remove(Job::recall(path));
        if self.is_in_fast_lock(path) {
            self.jobs.add(Job::leave_fast_lock(path));
        }
        self.jobs.add(Job::tune(path));
        self.queue_loop_changes();
        self.queue_synthesizer_start();
        Ok(())
    }

    /// The synthesizers are off in Wait, so work on them needs a visit to Alert.
    pub(super) fn queue_synthesizer_start(&mut self) {
        let raw_state = self.ensm.may_have_moved && self.ensm.pins.is_none();
        if self.ensm.state == State::Wait || raw_state {
            self.queue_pause();
        }
    }

    /// Retunes a synthesizer whose loop filter no longer suits the two LOs.
    pub(super) fn queue_loop_changes(&mut self) {
        let kind = self.loop_kind();
        for path in Path::BOTH {
            if self.synths[path].loop_kind == kind || self.synths[path].external {
                continue;
            }
            self.jobs.add(Job::tune(path));
            // The vendor's driver ends fast lock here. So do we, unless that would move the LO.
            let by_pins = self.pins_select_profile(path);
            let stays = self.words(path) == self.requested_words(path);
            if kind == LoopKind::Fdd && self.is_in_fast_lock(path) && !by_pins && stays {
                self.jobs.add(Job::leave_fast_lock(path));
            }
        }
    }

    fn loop_kind(&self) -> LoopKind {
        let steady =
            self.ensm.duplex == Duplex::Fdd && self.ensm.pins != Some(PinControl::Independent);
        if steady && self.requested_words(Path::Rx) != self.requested_words(Path::Tx) {
            LoopKind::Fdd
        } else {
            LoopKind::Tdd
        }
    }

    fn requested_words(&self, path: Path) -> SynthWords {
        SynthWords::new(self.synths[path].request, self.reference.for_synthesizers())
    }

    /// The words in the synthesizer's registers, which fast lock overrides.
    pub(super) fn register_words(&self, path: Path) -> SynthWords {
        let dividers: setup::VcoDividers = self.cache.get();
        SynthWords {
            integer: self.cache.word::<Integer>(Sided::of(path)).value(),
            fraction: self.cache.word::<Fraction>(Sided::of(path)).value(),
            divider: path.pick(dividers.rx(), dividers.tx()).code(),
        }
    }

    pub(super) fn words(&self, path: Path) -> SynthWords {
        if self.is_in_fast_lock(path) {
            self.fast_lock[path].recalled
        } else {
            self.register_words(path)
        }
    }

    pub fn lo(&self, path: Path) -> Hertz {
        if self.synths[path].external {
            self.synths[path].request
        } else {
            self.words(path).lo(self.reference.for_synthesizers())
        }
    }

    /// Powers the synthesizer or the external LO's buffer, and the other off.
    pub fn stage_lo_source(&mut self, path: Path) {
        let external = self.synths[path].external;
        // Waking lets the VCO calibrate again, which would undo a recall.
        if self.is_in_fast_lock(path) {
            self.cache
                .put_for(path, synth::PfdConfig::DEFAULT.with_disable_vco_cal(true));
        }
        match path {
            Path::Rx => {
                let off = power_down::RxSynth::DEFAULT.with_vco_alc(external);
                self.cache.put(off.with_ptat(external).with_vco(external));
                self.cache
                    .update(|r: power_down::Analog| r.with_rx_external_lo_buffer(!external));
                let mode = if external {
                    RxLoPowerMode::External
                } else {
                    RxLoPowerMode::Internal
                };
                self.cache
                    .put(rx_lo_gen::PowerMode::DEFAULT.with_mode(mode));
            }
            Path::Tx => {
                let off = power_down::TxSynth::DEFAULT.with_vco_alc(external);
                self.cache.put(off.with_ptat(external).with_vco(external));
                self.cache
                    .update(|r: power_down::Analog| r.with_tx_external_lo_buffer(!external));
                let mode = if external {
                    TxLoPowerMode::External
                } else {
                    TxLoPowerMode::Internal
                };
                self.cache
                    .put(tx_lo_gen::PowerMode::DEFAULT.with_mode(mode));
            }
        }
        if external {
            self.stage_divider(path, VcoDivider::External);
        }
    }

    fn stage_divider(&mut self, path: Path, divider: VcoDivider) {
        self.cache
            .update(|r: setup::VcoDividers| path.pick(r.with_rx(divider), r.with_tx(divider)));
    }

    /// A flush sends these from the top down, so the byte that starts the calibration goes last.
    pub fn stage_synthesizer(&mut self, path: Path) {
        let (kind, words) = (self.loop_kind(), self.requested_words(path));
        let (_, vco_hz) = vco_for(self.synths[path].request);
        let reference_hz = self.reference.for_synthesizers().hz();
        let vco = VcoSettings::new(kind, reference_hz, narrow(div_wide(vco_hz, 1_000_000)));
        self.synths[path].loop_kind = kind;

        let cache = &mut self.cache;
        cache.put_for(
            path,
            synth::VaractorReference::DEFAULT.with_value(bits(vco.varactor_ref.into())),
        );
        cache.put_for(
            path,
            synth::VcoBias::DEFAULT
                .with_tcf(bits(vco.bias_tcf.into()))
                .with_reference(bits(vco.bias_ref.into())),
        );
        cache.put_for(
            path,
            synth::LoopFilter3::DEFAULT.with_r3(bits(vco.r3.into())),
        );
        cache.put_for(
            path,
            synth::LoopFilter2::DEFAULT
                .with_r1(bits(vco.r1.into()))
                .with_c3(bits(vco.c3.into())),
        );
        cache.put_for(
            path,
            synth::LoopFilter1::DEFAULT
                .with_c2(bits(vco.c2.into()))
                .with_c1(bits(vco.c1.into())),
        );
        cache.put_for(
            path,
            synth::ChargePump::DEFAULT.with_current(bits(vco.charge_pump.into())),
        );
        cache.put_for(
            path,
            synth::VcoOutput::DEFAULT.with_level(bits(vco.output_level.into())),
        );
        cache.put_for(
            path,
            synth::AlcVaractor::DEFAULT.with_varactor(bits(vco.varactor.into())),
        );
        cache.put_for(
            path,
            synth::VcoTuneHigh::DEFAULT.with_cal_offset(bits(vco.cal_offset.into())),
        );
        cache.put_word::<Fraction>(Sided::of(path), saturate(words.fraction));
        cache.put_word::<Integer>(Sided::of(path), saturate(words.integer));
        self.stage_divider(path, VcoDivider::from_code(bits(words.divider.into())));
    }

    /// An interrupted call may have left one staged. It is for its own job to send and wait for.
    pub fn withdraw_vco_triggers(&mut self) {
        for path in Path::BOTH {
            self.cache.withdraw(address_for::<synth::IntegerLow>(path));
        }
    }

    pub fn stage_charge_pump_calibration(&mut self, path: Path) {
        self.cache
            .update_for(path, |r: synth::ChargePumpConfig| r.with_cal_enable(true));
    }
}
