//! The call that tunes the data port's delays.

use core::time::Duration;

use super::calls::Procedure;
use super::link_visit::{Driver, Visit};
use super::subjects::Radio;
use crate::engine::{Job, Step};
use crate::error::{Error, Outcome};
use crate::filters::Detour;
use crate::port::bist::TestRegisters;
use crate::port::link::{Eye, LinkError, LinkTuning, Reception, Sweep, TunedLink};
use crate::port::settings::PortDelays;
use crate::{Hertz, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Finds the delays at which samples cross the data port, and sets the middle of each eye: Rx
        /// with the chip's PRBS, and then Tx through its loop.
        ///
        /// The transmitter is muted throughout, and no calibration sends a tone. A TDD chip is in FDD
        /// for the Tx test, unless its port is half duplex. Your FIRs stay in at each rate that they can run.
        ///
        /// The state, clocks, test generator and loop are put back however it ends, and after a failure
        /// the earlier delays too. If the bus stays dead or the future is dropped, the next call that
        /// sets anything does that. While the FPGA may still be sending its test sequence, the
        /// transmitter stays muted: until a repeat, or [`set_tx_muted`](Self::set_tx_muted).
        pub async fn tune_link<L: Link>(
            &mut self,
            link: &mut L,
            tuning: &LinkTuning<'_>,
        ) -> Result<TunedLink, LinkError<B::Error, L::Error>> {
            let request = self.radio.check_link_rates(tuning.rates);
            self.perform(request, &mut Radio::read_test_registers)
                .await?;
            let mut visit = Visit::begin(self);
            let found = visit.search(link, tuning).await;
            visit.end(link, found).await
        }

        async fn run_alone(&mut self, procedure: Procedure<'_>) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().map(drop);
            self.call(request, None, false, procedure).await
        }

        /// Runs all the jobs but the one that leaves Alert.
        async fn catch_up_in_alert(&mut self) -> Result<(), Error<B::Error>> {
            // This comes first, as it queues that job if it finds the state changed by the pins.
            self.run_alone(&mut |it| it.step_of(Job::Alert, None))
                .await?;
            self.radio.engine.jobs.remove(Job::Resume);
            self.complete(Ok(())).await
        }
    }

    impl<B: Bus, D, R> Driver for Ad9364<B, D, R> {
        fn radio(&mut self) -> &mut Radio {
            &mut self.radio
        }
    }

    impl<B: Bus, D: DelayNs, R> Visit<'_, Ad9364<B, D, R>> {
        async fn search<L: Link>(
            &mut self,
            link: &mut L,
            tuning: &LinkTuning<'_>,
        ) -> Result<TunedLink, LinkError<B::Error, L::Error>> {
            self.driver.complete(Ok(())).await?;
            let mut delays = self.earlier_delays;
            let rx = self.find_eye(link, tuning, None, &mut delays).await?;
            let tx = match tuning.tx {
                true => Some(self.find_eye(link, tuning, Some(rx), &mut delays).await?),
                false => None,
            };
            Ok(TunedLink { rx, tx, delays })
        }

        /// Gives the eye that all rates share, and moves `delays` to its centre. With `rx`, it is Tx's.
        async fn find_eye<L: Link>(
            &mut self,
            link: &mut L,
            tuning: &LinkTuning<'_>,
            rx: Option<Eye>,
            delays: &mut PortDelays,
        ) -> Result<Eye, LinkError<B::Error, L::Error>> {
            let path = if rx.is_some() { Path::Tx } else { Path::Rx };
            let present = [self.home.clocks().sample_rate()];
            let rates = match tuning.rates {
                [] => &present,
                rates => rates,
            };
            let mut common = None;
            for &rate in rates {
                let check = &mut self.driver.radio.engine.check;
                let detour = self.home.plan_detour(check, rate);
                let detour = self.driver.accept(detour)?;
                self.set_up(path, detour, *delays).await?;
                self.fpga_sends |= path == Path::Tx;
                link.start_test(path, rate).await.map_err(LinkError::Fpga)?;
                let mut sweep = Sweep {
                    path,
                    rate,
                    eye: Eye::default(),
                    earlier_rates: common,
                    rx,
                };
                *delays = self.sweep(link, tuning.dwell, &mut sweep, *delays).await?;
                common = Some(sweep.common());
            }
            Ok(common.unwrap_or_default())
        }

        async fn set_up(
            &mut self,
            path: Path,
            detour: Detour,
            delays: PortDelays,
        ) -> Result<(), Error<B::Error>> {
            let driver = &mut *self.driver;
            let radio = &mut driver.radio;
            radio.filters.take_detour(&mut radio.engine, detour);
            let test = TestRegisters::for_link_test(&radio.engine.cache, path);
            driver.catch_up_in_alert().await?;
            driver
                .run_alone(&mut |it| it.prepare_link_test(path))
                .await?;
            driver
                .run_alone(&mut |it| test.send(&mut it.engine))
                .await?;
            driver
                .run_alone(&mut |it| it.try_delays(path, delays))
                .await
        }

        /// Tries every delay at the present rate, and gives the centre of the eye so far.
        async fn sweep<L: Link>(
            &mut self,
            link: &mut L,
            dwell: Duration,
            sweep: &mut Sweep,
            delays: PortDelays,
        ) -> Result<PortDelays, LinkError<B::Error, L::Error>> {
            let (path, mut untried) = (sweep.path, Eye::DELAYS);
            let centre = loop {
                // After them all, the centre has to pass a second time.
                let first_try = untried.next();
                let Some(delay) = first_try.or_else(|| sweep.common().centre()) else {
                    return Err(LinkError::NoEye(*sweep));
                };
                let delays = delays.with_net(path, delay);
                self.driver
                    .run_alone(&mut |it| it.try_delays(path, delays))
                    .await?;
                match link.check(dwell).await.map_err(LinkError::Fpga)? {
                    Reception::NoClock => return Err(LinkError::NoClock(*sweep)),
                    Reception::Intact if first_try.is_none() => break delays,
                    seen => sweep.eye.set(delay, seen == Reception::Intact),
                }
            };
            // A checker without a clock repeats its last verdict, so it must now be seen to change.
            self.driver
                .run_alone(&mut |it| TestRegisters::OFF.send(&mut it.engine))
                .await?;
            match link.check(dwell).await.map_err(LinkError::Fpga)? {
                Reception::Damaged => Ok(centre),
                _ => Err(LinkError::NoClock(*sweep)),
            }
        }

        /// Takes every step of the way back, whichever fails, and gives the first error.
        async fn end<L: Link>(
            mut self,
            link: &mut L,
            mut outcome: Result<TunedLink, LinkError<B::Error, L::Error>>,
        ) -> Result<TunedLink, LinkError<B::Error, L::Error>> {
            let earlier = self.earlier_delays;
            let delays = |outcome: &Result<TunedLink, _>| {
                outcome.as_ref().map_or(earlier, |tuned| tuned.delays)
            };
            // The FPGA restarts on the final clock, before the pins have the state machine again.
            self.queue_way_back(delays(&outcome), false);
            let settled = self.driver.catch_up_in_alert().await;
            outcome = unless(outcome, settled.map_err(LinkError::Driver));
            let ended = link.end_test().await;
            self.fpga_sends &= ended.is_err();
            outcome = unless(outcome, ended.map_err(LinkError::Fpga));
            for _attempt in 0..2 {
                self.queue_way_back(delays(&outcome), !self.fpga_sends);
                let request = self.driver.radio.started().map(drop);
                let resumed = self.driver.complete(request).await;
                self.is_over = resumed.is_ok();
                outcome = unless(outcome, resumed.map_err(LinkError::Driver));
                if self.is_over {
                    break;
                }
            }
            outcome
        }
    }
);

/// An outcome, unless it is a success and a later step has failed.
fn unless<T, E>(outcome: Result<T, E>, later: Result<(), E>) -> Result<T, E> {
    outcome.and_then(|value| later.map(|()| value))
}

impl Radio {
    fn check_link_rates(&mut self, rates: &[Hertz]) -> Outcome {
        let it = self.awake()?;
        for &rate in rates {
            it.filters.plan_detour(&mut it.engine.check, rate)?;
        }
        Ok(())
    }

    fn read_test_registers(&mut self) -> Step {
        match self.engine.next_step() {
            // What a dead bus reads must not be written back.
            0 => Step::Probe,
            1 => Step::Read(TestRegisters::SPAN),
            _ => {
                self.test_registers = TestRegisters::from_answer(self.engine.answer());
                Step::Done
            }
        }
    }
}
