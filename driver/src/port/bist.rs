//! The test generator and the data port's loop. Their registers lie above the cache.

use ad9364_pac::enums::{BistInjection, BistSignal, BistToneLevel};
use ad9364_pac::{Register, bist, data_port};

use super::settings::{Bist, BistLevel, BistMask, BistTone};
use crate::Path;
use crate::engine::{Burst, Cache, Engine, Span, Step};
use crate::field::{Entry, bits};

/// The generator, the loop and the mask.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TestRegisters(bist::Config, bist::Loopback, bist::Mask);

impl TestRegisters {
    pub const SPAN: Span = Span::new(bist::Mask::OFFSET, bist::Config::OFFSET);
    pub const OFF: Self = Self(
        bist::Config::DEFAULT,
        bist::Loopback::DEFAULT,
        bist::Mask::DEFAULT,
    );

    pub fn from_answer(answer: &Burst) -> Self {
        Self(answer.get(), answer.get(), answer.get())
    }

    /// The PRBS for Rx, and the loop for Tx.
    pub fn for_link_test(cache: &Cache, path: Path) -> Self {
        let test = path.pick(Bist::Prbs(Path::Rx), Bist::Off);
        Self(
            generator(test),
            loopback(cache, path == Path::Tx),
            Self::OFF.2,
        )
    }

    pub fn send(self, engine: &mut Engine) -> Step {
        match engine.next_step() {
            0 => Step::Write(Entry::of(self.2)),
            1 => Step::Write(Entry::of(self.1)),
            2 => Step::Write(Entry::of(self.0)),
            _ => Step::Done,
        }
    }
}

pub(crate) fn generator(test: Bist) -> bist::Config {
    let into = |path: Path| {
        let injection = path.pick(BistInjection::Rx, BistInjection::Tx);
        bist::Config::DEFAULT
            .with_enable(true)
            .with_injection(injection)
    };
    match test {
        Bist::Off => bist::Config::DEFAULT,
        Bist::Prbs(path) => into(path).with_signal(BistSignal::Prbs),
        Bist::Tone(path, tone, level) => into(path)
            .with_signal(BistSignal::Tone)
            .with_tone_frequency(bits(match tone {
                BistTone::Rate1Over32 => 0,
                BistTone::Rate2Over32 => 1,
                BistTone::Rate3Over32 => 2,
                BistTone::Rate4Over32 => 3,
            }))
            .with_tone_level(match level {
                BistLevel::Full => BistToneLevel::FullScale,
                BistLevel::Half => BistToneLevel::Half,
                BistLevel::Quarter => BistToneLevel::Quarter,
                BistLevel::Eighth => BistToneLevel::Eighth,
            }),
    }
}

pub(crate) fn mask(mask: BistMask) -> bist::Mask {
    bist::Mask::DEFAULT.with_i(mask.i).with_q(mask.q)
}

pub(crate) fn loopback(cache: &Cache, on: bool) -> bist::Loopback {
    let half_duplex = cache.get::<data_port::Config3>().half_duplex();
    bist::Loopback::DEFAULT
        .with_enable(on)
        .with_half_duplex_output(on && half_duplex)
}
