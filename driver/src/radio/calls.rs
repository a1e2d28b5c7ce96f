//! The few shapes that a public call takes.

use super::subjects::Radio;
use crate::engine::{Burst, Engine, Job, Span, Step, Work};
use crate::error::{Error, Outcome, Stop};
use crate::filters::Filter;

/// A procedure that is no job, so that only a program which calls for it links it.
pub(super) type Procedure<'a> = &'a mut (dyn FnMut(&mut Radio) -> Step + Send);

struct Call<'a> {
    radio: &'a mut Radio,
    /// The taps for [`Job::Fir`], of which the driver keeps no copy.
    filter: Option<&'a Filter<'a>>,
    /// Whether the queued jobs are still to run before the procedure.
    catch_up: bool,
    procedure: Procedure<'a>,
}

impl Work for Call<'_> {
    fn engine(&mut self) -> &mut Engine {
        &mut self.radio.engine
    }

    fn step(&mut self, job: Option<Job>) -> Step {
        match job {
            Some(job) => self.radio.step_of(job, self.filter),
            None if core::mem::take(&mut self.catch_up) => {
                if self.filter.is_none() {
                    self.radio
                        .filters
                        .abandon_unfinished_filter(&mut self.radio.engine);
                }
                Step::CatchUp
            }
            None => (self.procedure)(self.radio),
        }
    }

    fn give_up(&mut self, job: Job) {
        self.radio.engine.jobs.give_up(job);
        self.radio.states.give_up(&mut self.radio.engine.jobs, job);
    }
}

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Gives what a check has found, or the refusal that it has put aside.
        pub(crate) fn accept<T>(&self, checked: Outcome<T>) -> Result<T, Error<B::Error>> {
            checked.map_err(|Stop| Error::Refused(self.radio.engine.check.reason))
        }

        /// If the request was accepted, brings the chip in line with all that has been asked of it.
        pub(crate) async fn complete(&mut self, request: Outcome) -> Result<(), Error<B::Error>> {
            self.call(request, None, true, &mut |_| Step::Done).await
        }

        /// The same, and then runs a procedure.
        pub(in crate::radio) async fn perform(
            &mut self,
            request: Outcome,
            procedure: Procedure<'_>,
        ) -> Result<(), Error<B::Error>> {
            self.call(request, None, true, procedure).await
        }

        /// For calls that only read.
        pub(crate) async fn fetch(&mut self, registers: Span) -> Result<&Burst, Error<B::Error>> {
            let request = self.radio.started().map(drop);
            let repairs = !self.radio.engine.is_in_step();
            let read = &mut |it: &mut Radio| match it.engine.next_step() {
                0 if repairs => Step::Flush,
                0 => Step::Skip,
                1 => Step::Read(registers),
                _ => Step::Leave,
            };
            self.call(request, None, false, read).await?;
            Ok(self.radio.engine.answer())
        }

        pub(in crate::radio) async fn call(
            &mut self,
            request: Outcome,
            filter: Option<&Filter<'_>>,
            catch_up: bool,
            procedure: Procedure<'_>,
        ) -> Result<(), Error<B::Error>> {
            self.accept(request)?;
            let radio = &mut self.radio;
            radio.engine.begin_call();
            let call = Call {
                radio,
                filter,
                catch_up,
                procedure,
            };
            run(&mut self.bus, &mut self.delay, call)
                .await
                .map_err(Error::Bus)?;
            self.radio
                .engine
                .fault
                .map_or(Ok(()), |fault| Err(fault.into()))
        }
    }
);
