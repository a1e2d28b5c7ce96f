//! Start-up.

use ad9364_pac::{Register, bias, control, ensm, power_down, setup};
use embedded_hal::digital::OutputPin;

use super::config::Config;
use super::subjects::Radio;
use crate::auxiliary::adc::Converter;
use crate::calibration::Calibrations;
use crate::engine::{Job, Jobs, Step};
use crate::error::{Error, Fault, Outcome};
use crate::field::{Entry, image};
use crate::filters::{FilterStart, Filters};
use crate::gain::{Attenuator, GainTable, load_mixer_table};
use crate::path::Both;
use crate::pll::Reference;
use crate::states::States;
use crate::tuning::Tuning;
use crate::{Duplex, Path, State, auxiliary, port};

/// RESETB stays low for this long, and the chip needs as long again afterwards.
const RESET_US: u32 = 1_000;

/// The SPI register's must-be bits reset the chip. The manual forbids them, and the vendor's
/// driver uses them where there is no pin.
const SOFT_RESET: &[Entry] = &image![
    setup::SpiConfig(setup::SpiConfig::MUST_BE_MASK),
    setup::SpiConfig::DEFAULT
];

/// Registers that subjects share, and change a field at a time. The chip calibrates as in FDD.
const SHARED: &[Entry] = &image![
    setup::MultichipSync::DEFAULT,
    setup::RfPorts::DEFAULT,
    setup::VcoDividers::DEFAULT,
    ensm::Mode::DEFAULT.with_fdd(true),
    power_down::Analog::DEFAULT,
];

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R: OutputPin> Ad9364<B, D, R> {
        /// Resets the chip, runs every calibration and enters the configured state. It takes about
        /// 0.2 s at 30.72 MS/s and up to 3 s at the lowest rates, nearly all of it RF DC calibration.
        ///
        /// It may be called again at any time, and then forgets every setting, filter and profile.
        /// A refused `config` changes nothing. After any other failure, other calls are refused until
        /// `init` succeeds. A chip that failed a lock or a calibration is left off the air.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn init(&mut self, config: &Config) -> Result<(), Error<B::Error>> {
            let request = self.radio.request_start(config);
            self.accept(request)?;
            if let Some(pin) = &mut self.reset {
                pin.set_low().map_err(|_| Fault::ResetPin)?;
                // The pin ends any cycle that is suspended.
                self.radio.engine.set_in_step(true);
                self.call(request, None, false, &mut Radio::hold_reset)
                    .await?;
            }
            if let Some(pin) = &mut self.reset {
                pin.set_high().map_err(|_| Fault::ResetPin)?;
            }
            let by_pin = self.reset.is_some();
            let set_up = self
                .call(request, None, false, &mut |it| it.set_up(config, by_pin))
                .await;
            if let Err(Error::Bus(_) | Error::Chip(Fault::NotFound(_))) = set_up {
                return set_up;
            }
            drop(set_up);
            self.radio.request_first_state(config);
            self.complete(request).await?;
            self.radio.started = true;
            Ok(())
        }
    }
);

impl Radio {
    /// Checks the configuration whole, and forgets the chip's past.
    #[inline(never)]
    fn request_start(&mut self, config: &Config) -> Outcome {
        let check = &mut self.engine.check;
        let reference =
            Reference::new(check, config.reference, config.synthesizer_reference_limit)?;
        Tuning::check_source(check, config.reference_source)?;
        port::data::check(check, &config.data_port, config.duplex)?;
        Tuning::check_lo(check, Path::Rx, config.rx_lo)?;
        Tuning::check_lo(check, Path::Tx, config.tx_lo)?;
        let table = GainTable::select(check, config.gain_tables, config.rx_lo)?;
        let start = FilterStart {
            port: &config.data_port,
            governor: config.rate_governor,
            rate: config.sample_rate,
            clocks: &config.clocks,
            bandwidths: Both {
                rx: config.rx_bandwidth,
                tx: config.tx_bandwidth,
            },
            bandwidths_follow_rate: config.bandwidths_follow_rate,
        };
        let filters = Filters::checked(check, reference, start)?;
        Calibrations::check_setup(check, &config.tracking_setup)?;
        let attenuator = Attenuator::new(Attenuator::check(check, config.tx_attenuation)?);
        let states = States::new(config.duplex);
        states.check_state(check, config.state.unwrap_or(State::Alert))?;

        // Subject by subject, since a whole new driver would pass through the stack.
        (self.started, self.end_link_test) = (false, None);
        (self.filters, self.states, self.attenuator) = (filters, states, attenuator);
        self.converter = Converter::NEW;
        self.engine.restart();
        self.filters.start(&mut self.engine);
        // Otherwise start-up would pass 420 transactions.
        self.engine.spares_polls = Calibrations::are_dear(&self.filters);
        self.tuning.start(reference, config.rx_lo, config.tx_lo);
        self.gain.start(config.gain_mode, config.gain_tables, table);
        let automatic = Both {
            rx: config.auto_rf_dc,
            tx: config.auto_tx_quadrature,
        };
        self.calibrations.start(
            config.tracking,
            &config.tracking_setup,
            automatic,
            config.tx_lo,
        );
        Ok(())
    }

    fn hold_reset(&mut self) -> Step {
        match self.engine.next_step() {
            0 => Step::Pause { us: RESET_US },
            _ => Step::Done,
        }
    }

    fn set_up(&mut self, config: &Config, reset_by_pin: bool) -> Step {
        let Self {
            engine,
            filters,
            tuning,
            ..
        } = self;
        match engine.next_step() {
            0 if reset_by_pin => Step::Skip,
            0 => Step::WriteEach(SOFT_RESET),
            1 => Step::Pause { us: RESET_US },
            2 => Step::Probe,
            3 => Step::Write(Entry::of(control::Config::DEFAULT)),
            4 => {
                engine.cache.put(bias::Config0::DEFAULT);
                engine.cache.put(bias::Config1::DEFAULT);
                tuning.stage_reference(&mut engine.cache, config.reference_source);
                filters.stage_bbpll_loop(&mut engine.cache);
                States::stage_clock_power(&mut engine.cache, true);
                Step::Flush
            }
            5 => tuning.await_crystal(),
            6 => engine.nested(|engine| filters.lock_bbpll(engine)),
            7 => {
                self.stage_settings(config);
                Step::Skip
            }
            8 => engine.nested(|engine| States::enter_alert(engine, filters)),
            9 => engine.nested(|engine| tuning.calibrate_charge_pump(engine, Path::Rx)),
            10 => engine.nested(|engine| tuning.calibrate_charge_pump(engine, Path::Tx)),
            11 => engine.nested(load_mixer_table),
            12 => Step::CatchUp,
            _ => Step::Done,
        }
    }

    #[inline(never)]
    fn stage_settings(&mut self, config: &Config) {
        let cache = &mut self.engine.cache;
        cache.put_image(0, SHARED);
        cache.put_image(0, Filters::START);
        port::data::stage(cache, &config.data_port);
        port::data::stage_clock_out(cache, config.clock_out);
        port::rf::stage_rx_port(cache, config.rx_port);
        port::rf::stage_tx_port(cache, config.tx_port);
        self.gain.stage_start(cache, self.filters.clocks());
        cache.put_image(0, Attenuator::START);
        Calibrations::stage_start(cache);
        auxiliary::stage_start(cache);
        self.stage_dividers();
        self.tuning.stage_start(&mut self.engine, &self.states);
        let lock = self.tuning.lock(&self.engine.cache, Path::Rx);
        // A slow chip takes four times as long as a nominal one.
        self.engine.quiet_us = 4 * (self.filters.bbpll_lock().expected_us + lock.expected_us);
        self.engine.jobs.remove(Job::Bbpll);
        self.engine.jobs.add(Job::GainTable);
    }

    /// Leaves the set-up of the calibrations for the user's.
    #[inline(never)]
    fn request_first_state(&mut self, config: &Config) {
        // The attenuation comes after the calibrations, which are made without it. A chip that
        // failed one gets it too, or it would be left at its loudest.
        (self.engine.jobs, self.engine.spares_polls) = (Jobs::NONE, false);
        self.engine.jobs.add(Job::Attenuation);
        if self.engine.fault.is_some() {
            return;
        }
        let fdd = config.duplex == Duplex::Fdd;
        self.engine.cache.put(ensm::Mode::DEFAULT.with_fdd(fdd));
        self.engine.cache.put(port::data::layout(&config.data_port));
        if !fdd && !config.dual_synthesizers {
            self.tuning.use_one_synthesizer();
        }
        self.move_to(config.state.unwrap_or(self.states.active_state()), None);
    }
}
