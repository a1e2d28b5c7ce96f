//! Asks procedures for their steps, and breaks each into transactions and pauses.

use ad9364_pac::{Address, product};

use super::burst::{Burst, Span};
use super::jobs::Job;
use super::procedure::Engine;
use super::recovery::{RESYNCHRONISE, absence};
use super::step::{Step, TablePort};
use super::wait::Wait;
use crate::Fault;

/// What a runner does next.
pub(crate) enum Action {
    Write,
    Read,
    Pause { us: u32 },
    End,
}

/// One call of the driver.
pub(crate) trait Work {
    fn engine(&mut self) -> &mut Engine;

    /// The next step of a job, or else of the call's own procedure.
    fn step(&mut self, job: Option<Job>) -> Step;

    /// The chip has failed this job.
    fn give_up(&mut self, job: Job);

    /// Asking for an action says that the last one has succeeded.
    fn next_action(&mut self) -> (Action, &mut Burst) {
        loop {
            let step = match (self.engine().carry_on(), self.engine().progress.job) {
                (None, job) => self.step(job),
                (Some(Action::End), Some(job)) => {
                    if self.engine().progress.ended {
                        self.engine().jobs.remove(job);
                    } else {
                        self.give_up(job);
                    }
                    Step::CatchUp
                }
                (Some(action), _) => return (action, &mut self.engine().progress.burst),
            };
            self.engine().progress.begin(step);
        }
    }
}

impl Engine {
    /// Starts a call, after waiting out whatever an interrupted one has left running.
    #[inline(never)]
    pub fn begin_call(&mut self) {
        let progress = &mut self.progress;
        (progress.job, progress.cursor) = (None, 0);
        progress.begin(Step::Skip);
        if !core::mem::replace(&mut progress.ended, false) {
            progress.begin(Step::Pause { us: self.quiet_us });
        }
        if !progress.in_step {
            progress.begin(Step::Resynchronise);
            self.stage_repairs();
        }
        self.cache.withdraw_triggers();
    }

    /// The step's next action, or `None` when it has had them all.
    #[inline(never)]
    fn carry_on(&mut self) -> Option<Action> {
        let (part, table) = (self.progress.part, self.progress.table);
        self.progress.part += 1;
        self.progress.in_step |= !matches!(self.progress.step, Step::Resynchronise);
        Some(match (self.progress.step, part) {
            (Step::Resynchronise, _) => self.resynchronise(part),
            (Step::CatchUp, _) => self.take_next_job()?,
            (Step::Flush, _) => self.flush(part)?,
            (Step::Done, _) => self.flush(part).unwrap_or_else(|| self.end()),
            (Step::Leave, _) => self.end(),
            (Step::Write(entry), 0) => self.write(entry.address, entry.value),
            (Step::WriteEach(entries), _) => {
                let entry = entries.get(usize::from(part))?;
                self.write(entry.address, entry.value)
            }
            (Step::Read(span), 0) | (Step::ReadRow { row: span, .. }, 2) => self.read(span),
            (Step::Pause { us }, 0) => Action::Pause { us },
            (Step::Wait(wait), _) => self.poll(wait, part)?,
            (Step::Calibrate(wait), _) => {
                self.jobs.add(Job::Drain);
                self.progress.calibration = Step::Wait(wait);
                self.progress.begin(Step::Wait(wait));
                self.write(wait.flag.address, wait.flag.mask)
            }
            (Step::Open(port), _) => self.flush(part).unwrap_or_else(|| self.open(port)),
            (Step::WriteRow { bytes, length }, 0) => {
                let top = table.index + Address::from(length) - 1;
                self.progress.burst.bytes[..4].copy_from_slice(&bytes);
                self.progress.strobed = true;
                self.send(Span { top, length })
            }
            (Step::WriteRow { .. }, 1) => self.write(table.control, table.strobe),
            (Step::ReadRow { index, .. }, 0) => self.write(table.index, index),
            (Step::WriteRow { .. }, 2) | (Step::ReadRow { .. }, 1) => Action::Pause {
                us: self.row_pause_us,
            },
            (Step::Probe | Step::ProbeAndFail(_), 0) => self.read(Span::of::<product::Id>()),
            (Step::Probe, _) => self.fail(absence(self.answer())?),
            (Step::ProbeAndFail(fault), _) => self.fail(absence(self.answer()).unwrap_or(fault)),
            (Step::Fail(fault), _) => self.fail(fault),
            _ => return None,
        })
    }

    fn resynchronise(&mut self, part: u16) -> Action {
        if let Some(&span) = RESYNCHRONISE.get(usize::from(part)) {
            return self.read(span);
        }
        if let Some(fault) = absence(self.answer()) {
            return self.fail(fault);
        }
        self.progress.in_step = true;
        self.progress.step = Step::Skip;
        Action::Pause { us: self.quiet_us }
    }

    /// After a fault of the chip the remaining jobs still run, so that its state and tracking are
    /// put back. The call's own procedure does not go on.
    fn take_next_job(&mut self) -> Option<Action> {
        let progress = &mut self.progress;
        if progress.job.is_none() {
            progress.own_cursor = progress.cursor;
        }
        (progress.job, progress.cursor, progress.ended) = (self.jobs.next(), 0, false);
        if progress.job.is_some() {
            return None;
        }
        progress.cursor = progress.own_cursor;
        progress.begin(self.fault.map_or(Step::Flush, |_| Step::Done));
        self.carry_on()
    }

    #[inline(never)]
    fn write(&mut self, address: Address, value: u8) -> Action {
        self.progress.burst.bytes[0] = value;
        self.send(Span::new(address, address))
    }

    fn send(&mut self, span: Span) -> Action {
        self.note_transaction(span, true);
        Action::Write
    }

    #[inline(never)]
    fn read(&mut self, span: Span) -> Action {
        self.note_transaction(span, false);
        Action::Read
    }

    fn flush(&mut self, part: u16) -> Option<Action> {
        let table = self.progress.table;
        match (self.progress.strobed, part) {
            // UG-672 has the strobe cleared while the table's clock still runs.
            (true, 0) => return Some(self.write(table.control, table.open)),
            (true, 1) => {
                return Some(Action::Pause {
                    us: self.row_pause_us,
                });
            }
            (true, _) | (_, 0) => self.progress.strobed = false,
            _ => self.cache.sent(self.progress.burst.span),
        }
        self.progress.burst = self.cache.next_burst()?;
        self.cache.sending(self.progress.burst.span);
        Some(self.send(self.progress.burst.span))
    }

    fn open(&mut self, port: TablePort) -> Action {
        self.cache.assume(port.control, port.closed, true);
        self.progress.table = port;
        self.progress.begin(Step::Skip);
        self.write(port.control, port.open)
    }

    /// Pauses and reads in turn.
    fn poll(&mut self, wait: Wait, part: u16) -> Option<Action> {
        let address = wait.flag.address;
        if part % 2 == 1 {
            return Some(self.read(Span::new(address, address)));
        }
        let status = self.answer().at(address);
        let finished = part > 0 && wait.flag.is_finished(status);
        let waited_us = if part > 0 { self.progress.waited_us } else { 0 };
        if let (false, Some(us)) = (finished, wait.pause_us(waited_us, self.spares_polls)) {
            self.progress.waited_us = waited_us + us;
            return Some(Action::Pause { us });
        }
        self.jobs.remove(Job::Drain);
        self.progress.begin(match status {
            _ if !finished => Step::ProbeAndFail(Fault::Timeout(wait.operation)),
            // A data line that floats high must not pass for a lock.
            u8::MAX => Step::Probe,
            _ => return None,
        });
        self.carry_on()
    }

    fn end(&mut self) -> Action {
        self.progress.ended = true;
        Action::End
    }

    fn fail(&mut self, fault: Fault) -> Action {
        self.fault.get_or_insert(fault);
        Action::End
    }
}
