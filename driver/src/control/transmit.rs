//! The transmitter's attenuation and its quadrature calibration.

use ad9364_pac::enums::TiaGain;
use ad9364_pac::gain_table::WriteData2;
use ad9364_pac::{Register, Single, saturate, tx_power, tx_quad_cal};

use super::{Control, Job};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::bits;
use crate::plan::quadrature::Tone;
use crate::{Decibels, GainTableKind, Hertz};

const MOST_QUARTERS: u16 = 359;

/// The quadrature correction holds within this distance of the LO that it was found at.
const CALIBRATION_REACH_HZ: u64 = 100_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Transmit {
    /// In quarters of a decibel.
    pub attenuation: u16,
    pub muted: bool,
    /// The next calibration goes straight to its search.
    pub search_phases: bool,
    pub last_good_phase: Option<u8>,
    pub calibrated_lo: Hertz,
}

impl Transmit {
    pub const NEW: Self = Self {
        attenuation: 0,
        muted: false,
        search_phases: false,
        last_good_phase: None,
        calibrated_lo: Hertz::new(0),
    };
}

/// Gives the attenuation in quarters of a decibel, rounded down.
pub(super) fn check_attenuation(check: &mut Checker, attenuation: Decibels) -> Outcome<u16> {
    let most = Decibels::from_quarters(MOST_QUARTERS.into());
    check.level(Quantity::TxAttenuation, attenuation, Decibels::new(0), most)?;
    Ok((attenuation.as_milli() / 250) as u16)
}

impl Control {
    pub fn request_attenuation(&mut self, attenuation: Decibels) -> Outcome {
        self.require_started()?;
        self.transmit.attenuation = check_attenuation(&mut self.check, attenuation)?;
        self.jobs.add(Job::Attenuation);
        Ok(())
    }

    pub fn request_mute(&mut self, muted: bool) -> Outcome {
        self.require_started()?;
        self.transmit.muted = muted;
        self.jobs.add(Job::Attenuation);
        Ok(())
    }

    /// While `apply` is clear, the chip keeps the attenuation that is in effect.
    #[inline(always)]
    pub fn stage_attenuation_update(&mut self, apply: bool) {
        self.cache
            .put(tx_power::Update::DEFAULT.with_immediate(apply));
    }

    pub fn stage_attenuation(&mut self) {
        let quarters = if self.transmit.muted {
            MOST_QUARTERS
        } else {
            self.transmit.attenuation
        };
        self.cache
            .put_word::<tx_power::Attenuation>(Single, saturate(quarters));
    }

    pub(super) fn follow_tx_lo(&mut self, lo: Hertz) {
        let moved = lo.as_hz().abs_diff(self.transmit.calibrated_lo.as_hz());
        if moved > CALIBRATION_REACH_HZ || self.jobs.is_postponed(Job::TxQuadrature) {
            self.transmit.calibrated_lo = lo;
            self.queue_calibration(Job::TxQuadrature);
        }
    }

    /// One run of the calibration. It is held in reset first, then let go.
    pub fn stage_quadrature(&mut self, tone: &Tone, phase: u8, reset: bool) {
        self.cache.put(
            tx_quad_cal::RxNco::DEFAULT
                .with_frequency(bits(tone.codes.rx.into()))
                .with_phase_offset(bits(phase.into())),
        );
        self.cache
            .put(tx_quad_cal::TxNco::DEFAULT.with_frequency(bits(tone.codes.tx.into())));
        self.cache.put(
            tx_quad_cal::Control::DEFAULT
                .with_soft_reset(reset)
                .with_decimation(bits(if tone.slow_clock { 2 } else { 3 })),
        );
        if let Some(index) = self.loopback_gain_index() {
            self.cache
                .put(tx_quad_cal::FullLmtGain::DEFAULT.with_index(bits(index)));
        }
    }

    /// The receiver listens to the tone at the highest gain that leaves its filter at 0 dB.
    fn loopback_gain_index(&self) -> Option<u32> {
        let table = self.gain.loaded?;
        let mut found = None;
        for (index, row) in (0..).zip(table.rows()) {
            let [_, stages, _] = row.words();
            let stages = WriteData2(stages);
            let lpf_flat = table.kind() == GainTableKind::Split || stages.lpf().value() == 0;
            if stages.tia() == TiaGain::ZeroDb && lpf_flat {
                found = Some(index);
            }
        }
        found
    }
}
