//! The two RF synthesizers, and external LOs in their place.

use ad9364_pac::enums::{RxLoPowerMode, TxLoPowerMode, VcoDivider};
use ad9364_pac::synthesizer::{self as synth, Fraction, Integer};
use ad9364_pac::{Register, power_down, rx_lo_gen, saturate, setup, tx_lo_gen};

use super::{Control, Job};
use crate::error::{Outcome, Quantity};
use crate::field::{Sided, bits, image};
use crate::math::{div_wide, narrow};
use crate::plan::pll::{SynthWords, vco_for};
use crate::tables::vco::{LoopKind, VcoSettings};
use crate::{Duplex, Hertz, Path, PinControl, State};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Synth {
    /// The last LO that was asked for, outside fast lock.
    pub request: Hertz,
    /// What that request comes to.
    pub words: SynthWords,
    pub external: bool,
    /// The table that its loop filter was last set from.
    pub loop_kind: LoopKind,
}

impl Synth {
    pub const UNTUNED: Self = Self {
        request: Hertz::new(0),
        words: SynthWords::ZERO,
        external: false,
        loop_kind: LoopKind::Fdd,
    };
}

impl Control {
    pub fn request_lo(&mut self, path: Path, mut lo: Hertz) -> Outcome {
        self.require_awake()?;
        // A reported LO can lie a hertz past the edge of a range or a divider, so it stands for
        // the request that gave it.
        if lo == self.lo(path) {
            lo = self.last_request(path);
        }
        SynthWords::check(&mut self.check, path, lo)?;
        if self.profile_is_exactly_at(path, lo) {
            return Ok(());
        }
        self.retune(path, lo, false)
    }

    /// The vendor's driver stays in fast lock when the profile in use, the last ordinary tuning
    /// and the request are one frequency, counted in steps of 2 Hz.
    fn profile_is_exactly_at(&self, path: Path, lo: Hertz) -> bool {
        let (bank, words) = (&self.fast_lock[path], self.synths[path].words);
        self.is_in_fast_lock(path)
            && bank.alc_in_effect.is_some()
            && bank.recalled == words
            && lo == self.synths[path].request
            && words.lo_half_hz(self.reference.for_synthesizers()) / 4 == lo.as_hz() / 2
    }

    pub fn request_external_lo(&mut self, path: Path, lo: Hertz) -> Outcome {
        self.require_awake()?;
        self.check
            .hertz(Quantity::ExternalLo, lo, 70_000_000, 4_000_000_000)?;
        self.retune(path, lo, true)
    }

    fn retune(&mut self, path: Path, lo: Hertz, external: bool) -> Outcome {
        match path {
            Path::Rx => self.want_gain_table(self.gain.tables, lo)?,
            // An external LO may not be running yet.
            Path::Tx if external => {}
            Path::Tx => self.follow_tx_lo(lo),
        }
        self.note_lo(path, lo);
        self.synths[path].external = external;
        self.queue_tuning(path);
        self.queue_loop_changes();
        Ok(())
    }

    pub(super) fn queue_tuning(&mut self, path: Path) {
        if self.is_in_fast_lock(path) {
            self.jobs.add(Job::leave_fast_lock(path));
        }
        self.jobs.add(Job::tune(path));
        self.queue_synthesizer_start();
    }

    /// The synthesizers are off in Wait, and a raw write may have led there.
    pub fn synthesizers_may_be_off(&self) -> bool {
        self.ensm.state == State::Wait || self.ensm.may_have_moved && self.ensm.pins.is_none()
    }

    pub(super) fn queue_synthesizer_start(&mut self) {
        if self.synthesizers_may_be_off() {
            self.queue_pause();
        }
    }

    /// Retunes a synthesizer whose loop filter no longer suits the two LOs.
    pub(super) fn queue_loop_changes(&mut self) {
        let kind = self.loop_kind();
        for &path in &Path::BOTH {
            if self.synths[path].loop_kind == kind || self.synths[path].external {
                continue;
            }
            self.jobs.add(Job::tune(path));
            // The vendor's driver ends fast lock here. So do we, unless that would move the LO.
            let by_pins = self.pins_select_profile(path);
            let stays = self.fast_lock[path].recalled == self.synths[path].words;
            if kind == LoopKind::Fdd && self.is_in_fast_lock(path) && !by_pins && stays {
                self.jobs.add(Job::leave_fast_lock(path));
            }
        }
    }

    fn loop_kind(&self) -> LoopKind {
        let steady =
            self.ensm.duplex == Duplex::Fdd && self.ensm.pins != Some(PinControl::Independent);
        if steady && self.synths[Path::Rx].words != self.synths[Path::Tx].words {
            LoopKind::Fdd
        } else {
            LoopKind::Tdd
        }
    }

    pub(super) fn note_lo(&mut self, path: Path, lo: Hertz) {
        let words = SynthWords::new(lo, self.reference.for_synthesizers());
        (self.synths[path].request, self.synths[path].words) = (lo, words);
    }

    pub(super) fn words(&self, path: Path) -> SynthWords {
        if self.is_in_fast_lock(path) {
            self.fast_lock[path].recalled
        } else {
            self.synths[path].words
        }
    }

    pub(super) fn last_request(&self, path: Path) -> Hertz {
        if self.is_in_fast_lock(path) {
            self.fast_lock[path].recalled_request
        } else {
            self.synths[path].request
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
            self.stage_vco_hold(path, true);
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

    #[inline(always)]
    fn stage_divider(&mut self, path: Path, divider: VcoDivider) {
        self.cache
            .update(|r: setup::VcoDividers| path.pick(r.with_rx(divider), r.with_tx(divider)));
    }

    /// A flush sends these from the top down, so the byte that starts the calibration goes last.
    pub fn stage_synthesizer(&mut self, path: Path) {
        let (kind, words) = (self.loop_kind(), self.synths[path].words);
        let (_, vco_hz) = vco_for(self.synths[path].request);
        let reference_hz = self.reference.for_synthesizers().hz();
        let vco = VcoSettings::new(kind, reference_hz, narrow(div_wide(vco_hz, 1_000_000)));
        self.synths[path].loop_kind = kind;

        let cache = &mut self.cache;
        cache.put_image(
            synth::Instance::of(path).base(),
            &image![
                synth::VaractorReference::DEFAULT.with_value(bits(vco.varactor_ref.into())),
                synth::VcoBias::DEFAULT
                    .with_tcf(bits(vco.bias_tcf.into()))
                    .with_reference(bits(vco.bias_ref.into())),
                synth::LoopFilter3::DEFAULT.with_r3(bits(vco.r3.into())),
                synth::LoopFilter2::DEFAULT
                    .with_r1(bits(vco.r1.into()))
                    .with_c3(bits(vco.c3.into())),
                synth::LoopFilter1::DEFAULT
                    .with_c2(bits(vco.c2.into()))
                    .with_c1(bits(vco.c1.into())),
                synth::ChargePump::DEFAULT.with_current(bits(vco.charge_pump.into())),
                synth::VcoOutput::DEFAULT.with_level(bits(vco.output_level.into())),
                synth::AlcVaractor::DEFAULT.with_varactor(bits(vco.varactor.into())),
                synth::VcoTuneHigh::DEFAULT.with_cal_offset(bits(vco.cal_offset.into())),
            ],
        );
        cache.put_word::<Fraction>(Sided::of(path), saturate(words.fraction));
        cache.put_word::<Integer>(Sided::of(path), saturate(words.integer));
        self.stage_divider(path, VcoDivider::from_code(bits(words.divider.into())));
    }

    /// While a VCO is held, new frequency words do not start its calibration.
    pub fn stage_vco_hold(&mut self, path: Path, hold: bool) {
        self.cache
            .put_for(path, synth::PfdConfig::DEFAULT.with_disable_vco_cal(hold));
    }

    pub fn stage_charge_pump_calibration(&mut self, path: Path) {
        self.cache
            .update_for(path, |r: synth::ChargePumpConfig| r.with_cal_enable(true));
    }
}
