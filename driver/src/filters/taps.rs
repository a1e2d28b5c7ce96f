//! The FIRs' memories.

use ad9364_pac::enums::{FirTaps, RxFirGain};
use ad9364_pac::{Register, rx_fir, tx_fir};

use super::clocks::NO_FIRS;
use super::{Filter, Filters, Fir, Taps, low_rate};
use crate::engine::{Cache, Engine, Span, Step, TablePort, table_port};
use crate::field::bits;
use crate::{Decibels, Path};

const RX_FIR_GAINS: [(Decibels, RxFirGain); 4] = [
    (Decibels::new(6), RxFirGain::Plus6Db),
    (Decibels::new(0), RxFirGain::ZeroDb),
    (Decibels::new(-6), RxFirGain::Minus6Db),
    (Decibels::new(-12), RxFirGain::Minus12Db),
];

impl Filters {
    /// Loads the user's filter, or else the built-in one if the clocks count on it.
    pub fn load_taps(&mut self, engine: &mut Engine, filter: Option<&Filter<'_>>) -> Step {
        let lacks_built_in =
            !self.user_filter && self.clocks.firs != NO_FIRS && self.taps != Taps::BuiltIn;
        let firs = match filter {
            Some(filter) => &filter.firs,
            None if lacks_built_in => &low_rate::FIRS,
            None => return Step::Done,
        };
        match engine.next_step() {
            0 => engine.nested(|engine| load(engine, Path::Rx, &firs.rx)),
            1 => engine.nested(|engine| load(engine, Path::Tx, &firs.tx)),
            _ => {
                self.taps = match self.clocks.firs {
                    _ if !self.bbpll_locked => Taps::Unknown,
                    shapes if self.user_filter => Taps::User(shapes),
                    _ => Taps::BuiltIn,
                };
                Step::Done
            }
        }
    }

    /// The FIR that the chip holds for one side, with room for its taps in `buffer`.
    pub fn loaded_fir<'a>(&self, cache: &Cache, path: Path, buffer: &'a [i16]) -> Option<Fir<'a>> {
        let shapes = match self.taps {
            Taps::Unknown => return None,
            Taps::BuiltIn => low_rate::SHAPES,
            Taps::User(shapes) => shapes,
        };
        let gain = match path {
            Path::Rx => {
                let code = cache.get::<rx_fir::Gain>().value();
                RX_FIR_GAINS.iter().find(|(_, listed)| *listed == code)?.0
            }
            Path::Tx if cache.get::<tx_fir::Config>().attenuate_6db() => Decibels::new(-6),
            Path::Tx => Decibels::new(0),
        };
        let taps = buffer.get(..shapes[path].taps.into())?;
        Some(Fir::new(taps, shapes[path].factor).with_gain(gain))
    }

    pub fn read_taps(&self, engine: &mut Engine, path: Path, buffer: &mut [i16]) -> Step {
        let Some(fir) = self.loaded_fir(&engine.cache, path, buffer) else {
            return Step::Done;
        };
        let count = fir.taps().len() as u8;
        let (high, low) = path.pick(
            (rx_fir::ReadDataHigh::OFFSET, rx_fir::ReadDataLow::OFFSET),
            (tx_fir::ReadDataHigh::OFFSET, tx_fir::ReadDataLow::OFFSET),
        );
        match engine.next_step() {
            0 => Step::Open(port(&engine.cache, path)),
            1 => engine.nested(|engine| {
                engine.read_rows(0..count, Span::new(high, low), |index, row| {
                    if let Some(tap) = buffer.get_mut(usize::from(index)) {
                        *tap = i16::from_be_bytes([row.at(high), row.at(low)]);
                    }
                })
            }),
            _ => Step::Done,
        }
    }
}

fn load(engine: &mut Engine, path: Path, fir: &Fir<'_>) -> Step {
    match engine.next_step() {
        0 => {
            stage_shape(&mut engine.cache, path, fir);
            Step::Open(port(&engine.cache, path))
        }
        1 => engine.nested(|engine| {
            let index = engine.next_step();
            fir.taps()
                .get(usize::from(index))
                .map_or(Step::Done, |tap| {
                    let [high, low] = tap.to_be_bytes();
                    Step::write_row([high, low, index])
                })
        }),
        2 => Step::Flush,
        _ => Step::Done,
    }
}

/// A FIR's length and gain.
fn stage_shape(cache: &mut Cache, path: Path, fir: &Fir<'_>) {
    let taps = FirTaps::from_code(bits((fir.taps().len() as u32 / 16).saturating_sub(1)));
    match path {
        Path::Rx => {
            let gain = RX_FIR_GAINS.iter().find(|(gain, _)| *gain == fir.gain());
            let gain = gain.map_or(RxFirGain::ZeroDb, |(_, code)| *code);
            cache.put(rx_fir::Gain::DEFAULT.with_value(gain));
            cache.put(rx_fir::Config::DEFAULT.with_taps(taps));
        }
        Path::Tx => {
            let halved = fir.gain() != Decibels::new(0);
            cache.put(
                tx_fir::Config::DEFAULT
                    .with_taps(taps)
                    .with_attenuate_6db(halved),
            );
        }
    }
}

/// A FIR's control register also holds its length, so that has to be staged first.
fn port(cache: &Cache, path: Path) -> TablePort {
    match path {
        Path::Rx => table_port!(
            rx_fir::Address::OFFSET,
            rx_fir::Config::OFFSET,
            cache.get::<rx_fir::Config>(),
            with_start_clock
        ),
        Path::Tx => table_port!(
            tx_fir::Address::OFFSET,
            tx_fir::Config::OFFSET,
            cache.get::<tx_fir::Config>(),
            with_start_clock
        ),
    }
}
