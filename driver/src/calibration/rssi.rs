//! The RSSI gain-step calibration, and the tables that hold its results.
//!
//! None of this is a job, so only firmware that calls for it links it.

use ad9364_pac::cal_gain_table::{Address, Config, GainError};
use ad9364_pac::ensm::Calibration;
use ad9364_pac::enums::RssiRestart;
use ad9364_pac::{Ranged, Register, gain_cal, rssi};

use super::Calibrations;
use super::dc::calibrate;
use super::gain_steps::{GainSteps, WORD_MAX};
use crate::Operation;
use crate::engine::{Engine, Job, Span, Step, TablePort};
use crate::error::{Outcome, Refusal};
use crate::field::{Entry, bits, image};
use crate::filters::Filters;

/// Analog Devices' settings: each gain settles for 63 cycles of ClkRF, and is measured for 2^14.
const SETTLING_CYCLES: u32 = 63;
const WINDOW_SHIFT: u32 = 14;
/// No time is published. This is that of 4 LNA and 16 mixer gains.
const CYCLES: u32 = 20 * (SETTLING_CYCLES + (1 << WINDOW_SHIFT));

const SETUP: &[Entry] = &image![
    gain_cal::MaxMixerIndex::DEFAULT.with_value(bits(15)),
    gain_cal::Config::DEFAULT.with_settle_time(bits(SETTLING_CYCLES)),
    gain_cal::Duration::DEFAULT.with_value(bits(WINDOW_SHIFT)),
];

/// What the calibration needs in place of the user's RSSI set-up.
const BORROWED: &[Entry] = &image![
    rssi::Config::DEFAULT
        .with_restart(RssiRestart::GainChange)
        .with_single_duration(true),
    rssi::Duration01::DEFAULT.with_duration0(Ranged::of::<{ WINDOW_SHIFT as _ }>()),
];

const OPEN: Config = Config::DEFAULT.with_start_clock(true);
const LNA_DIFFERENCES: Config = OPEN.with_write_lna_difference(true);

const fn port(open: Config, strobe: Config) -> TablePort {
    TablePort {
        index: Address::OFFSET,
        control: Config::OFFSET,
        // As after a reset, with no receiver selected.
        closed: 0,
        open: open.0,
        strobe: strobe.0,
    }
}

impl Calibrations {
    /// Runs in Alert, and fills in the errors of `steps`.
    pub fn measure_gain_steps(
        &mut self,
        engine: &mut Engine,
        filters: &Filters,
        steps: &mut GainSteps,
    ) -> Step {
        match engine.next_step() {
            0 => {
                engine.cache.put_image(0, SETUP);
                self.begin_gain_steps(engine, steps)
            }
            1 => engine.nested(|engine| write(engine, LNA_DIFFERENCES, &steps.lna_differences)),
            2 => {
                // The cache keeps the user's values, which that job sends however this call ends.
                engine.jobs.add(Job::Dividers);
                for entry in BORROWED {
                    engine.cache.distrust(entry.address);
                }
                Step::WriteEach(BORROWED)
            }
            3 => {
                let bit = Calibration(0).with_rx_gain_step(true);
                calibrate(filters, Operation::GainSteps, bit, CYCLES)
            }
            4 => engine.nested(|engine| {
                read(
                    engine,
                    OPEN.with_read_lna_errors(true),
                    &mut steps.lna_errors,
                )
            }),
            5 => engine.nested(|engine| read(engine, OPEN, &mut steps.mixer_errors)),
            6 => engine.nested(|engine| self.write_errors(engine, steps)),
            _ => Step::Done,
        }
    }

    pub fn load_gain_steps(&mut self, engine: &mut Engine, steps: &GainSteps) -> Step {
        match engine.next_step() {
            0 => {
                stage_correction(engine, false);
                self.begin_gain_steps(engine, steps)
            }
            1 => engine.nested(|engine| write(engine, LNA_DIFFERENCES, &steps.lna_differences)),
            2 => engine.nested(|engine| self.write_errors(engine, steps)),
            _ => Step::Done,
        }
    }

    pub fn request_gain_step_correction(&self, engine: &mut Engine, on: bool) -> Outcome {
        engine
            .check
            .that(self.has_gain_steps || !on, Refusal::NoGainSteps)?;
        stage_correction(engine, on);
        Ok(())
    }

    fn begin_gain_steps(&mut self, engine: &mut Engine, steps: &GainSteps) -> Step {
        self.has_gain_steps = false;
        let gain = rssi::LnaGain::DEFAULT.with_max_gain(bits(steps.max_lna_gain.into()));
        engine.cache.put(gain.with_readback_channel(false));
        Step::Flush
    }

    fn write_errors(&mut self, engine: &mut Engine, steps: &GainSteps) -> Step {
        let (lna, mixer) = (
            OPEN.with_write_lna_error(true),
            OPEN.with_write_mixer_error(true),
        );
        match engine.next_step() {
            0 => engine.nested(|engine| write(engine, lna, &steps.lna_errors)),
            1 => engine.nested(|engine| write(engine, mixer, &steps.mixer_errors)),
            _ => {
                self.has_gain_steps = true;
                Step::Done
            }
        }
    }
}

/// The register's other fields matter only to the calibration, and to a temperature compensation
/// that the driver does not use.
fn stage_correction(engine: &mut Engine, on: bool) {
    let config = gain_cal::Config::DEFAULT.with_settle_time(bits(SETTLING_CYCLES));
    engine.cache.put(config.with_correction_enable(on));
}

fn write(engine: &mut Engine, strobe: Config, words: &[u8]) -> Step {
    let Some(index) = engine.next_step().checked_sub(1) else {
        return Step::Open(port(OPEN, strobe));
    };
    match words.get(usize::from(index)) {
        Some(&word) => Step::write_row([word, index]),
        None if usize::from(index) == words.len() => Step::Flush,
        None => Step::Done,
    }
}

fn read(engine: &mut Engine, open: Config, words: &mut [u8]) -> Step {
    match engine.next_step() {
        0 => Step::Open(port(open, open)),
        1 => engine.nested(|engine| {
            engine.read_rows(
                0..words.len() as u8,
                Span::of::<GainError>(),
                |index, row| {
                    if let Some(word) = words.get_mut(usize::from(index)) {
                        // UG-672 reads five bits and writes six. The vendor's driver carries all over.
                        *word = row.at(GainError::OFFSET) & WORD_MAX;
                    }
                },
            )
        }),
        _ => Step::Done,
    }
}
