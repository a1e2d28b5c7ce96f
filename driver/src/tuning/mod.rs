//! The reference, the two RF synthesizers, external LOs in their place, and fast lock.

mod fast_lock;
mod lo;
mod lo_power;
mod power;
mod reference;
pub(crate) mod settings;
mod vco;
mod words;

pub use fast_lock::profile::FastLockProfile;
pub(crate) use fast_lock::slots::Selection;

use fast_lock::slots::Bank;
use vco::LoopKind;
use words::SynthWords;

use crate::engine::{Cache, Engine, Step};
use crate::path::Both;
use crate::pll::Reference;
use crate::states::States;
use crate::{Hertz, Path};

#[derive(Clone, Copy, Debug)]
struct Synth {
    /// The last LO that was asked for, outside fast lock.
    request: Hertz,
    /// What that request comes to.
    words: SynthWords,
    external: bool,
    /// The table that its loop filter was last set from.
    loop_kind: LoopKind,
}

#[derive(Debug)]
pub(crate) struct Tuning {
    /// As configured, and as corrected since.
    nominal: Reference,
    reference: Reference,
    has_crystal: bool,
    /// Both synthesizers run, whichever the state needs.
    dual: bool,
    /// The VCOs keep their calibration when TDD turns round.
    holds_at_turns: bool,
    /// The user has the LO off, and a calibration has it on.
    lo_lent: Both<bool>,
    /// The state needs one synthesizer, and a calibration has both on.
    synthesizer_lent: bool,
    synths: Both<Synth>,
    banks: Both<Bank>,
    /// Whatever can lead into fast lock sets this, so that other programs do not link it.
    fast_lock: Option<&'static InFastLock>,
}

/// What a retune does only in fast lock.
#[derive(Debug)]
struct InFastLock {
    is_exactly_at: fn(&Tuning, &Cache, Path, Hertz) -> bool,
    leave: fn(&Tuning, &mut Engine, &States, Path) -> Step,
}

impl Tuning {
    pub const fn new() -> Self {
        Self {
            nominal: Reference::NOMINAL,
            reference: Reference::NOMINAL,
            has_crystal: false,
            dual: true,
            holds_at_turns: false,
            lo_lent: Both::twice(false),
            synthesizer_lent: false,
            synths: Both::twice(Synth {
                request: Hertz::new(0),
                words: SynthWords::ZERO,
                external: false,
                loop_kind: LoopKind::Fdd,
            }),
            banks: const { Both::twice(Bank::EMPTY) },
            fast_lock: None,
        }
    }
}
