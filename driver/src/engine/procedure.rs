//! The engine as a procedure sees it.
//!
//! A procedure is a function without a bus. It is called again and again, and each time matches
//! [`Engine::next_step`] to stage some registers and give one [`Step`].

use core::ops::Range;

use super::burst::{Burst, Span};
use super::cache::Cache;
use super::jobs::{Job, Jobs};
use super::step::{Step, TablePort};
use crate::Fault;
use crate::error::Checker;

/// What all subjects share. The small fields come first, where short instructions reach them.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Engine {
    pub(super) progress: Progress,
    pub jobs: Jobs,
    /// The first fault of the chip in this call.
    pub fault: Option<Fault>,
    /// No long wait is polled before a quarter of its nominal time.
    pub spares_polls: bool,
    /// The four sample periods that an indirect table needs after each strobe.
    pub row_pause_us: u32,
    /// Outlasts any lock that an interrupted call may have started.
    pub quiet_us: u32,
    pub check: Checker,
    pub cache: Cache,
}

/// How far a call has come.
#[derive(Debug)]
pub(super) struct Progress {
    /// The job that is running, in place of the call's own procedure.
    pub job: Option<Job>,
    /// The number of each nested procedure's next step, a byte each, the running one's lowest.
    pub cursor: u32,
    /// That of the call's own procedure, while jobs run.
    pub own_cursor: u32,
    pub step: Step,
    /// How many actions the step has had.
    pub part: u16,
    pub burst: Burst,
    pub table: TablePort,
    /// The open table's write strobe may be set.
    pub strobed: bool,
    pub calibration: Step,
    /// How long the wait under way has lasted.
    pub waited_us: u32,
    /// No transaction is under way, and none was cut short.
    pub in_step: bool,
    /// The last transaction was a write.
    pub wrote: bool,
    /// The last call reached its end.
    pub ended: bool,
}

impl Engine {
    pub const fn new() -> Self {
        Self {
            cache: Cache::new(),
            jobs: Jobs::NONE,
            check: Checker::NEW,
            fault: None,
            spares_polls: false,
            row_pause_us: 0,
            quiet_us: 0,
            progress: Progress {
                job: None,
                cursor: 0,
                own_cursor: 0,
                step: Step::Skip,
                part: 0,
                burst: Burst::single(0, 0),
                table: TablePort::NONE,
                strobed: false,
                calibration: Step::Skip,
                waited_us: 0,
                in_step: true,
                wrote: false,
                ended: true,
            },
        }
    }

    /// Forgets all but whether the bus is in step.
    pub fn restart(&mut self) {
        (self.cache, self.jobs) = (Cache::new(), Jobs::NONE);
        (self.fault, self.row_pause_us, self.quiet_us) = (None, 0, 0);
        let progress = &mut self.progress;
        (progress.strobed, progress.wrote, progress.ended) = (false, false, true);
    }

    /// Counts 0, 1, 2 ... in each procedure.
    pub fn next_step(&mut self) -> u8 {
        self.progress.cursor += 1;
        (self.progress.cursor - 1) as u8
    }

    /// Takes the running procedure back to its step 0.
    pub fn start_over(&mut self) -> Step {
        self.skip_to(0)
    }

    pub fn skip_to(&mut self, step: u8) -> Step {
        self.progress.cursor = step.into();
        Step::Skip
    }

    /// Makes a whole procedure one step of the running one, to a depth of four. That step is
    /// entered again for each of the inner steps, so it must do nothing else.
    pub fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Step) -> Step {
        let next = self.progress.cursor as u8;
        self.progress.cursor >>= 8;
        let step = inner(self);
        self.progress.unnest(next, step)
    }

    /// What the last step read.
    pub fn answer(&self) -> &Burst {
        &self.progress.burst
    }

    /// A procedure that reads these rows of the open table, and hands each to `keep`.
    pub fn read_rows(&mut self, rows: Range<u8>, row: Span, keep: impl FnOnce(u8, &Burst)) -> Step {
        let index = rows.start + self.next_step();
        if index > rows.start {
            keep(index - 1, self.answer());
        }
        if index < rows.end {
            Step::ReadRow { index, row }
        } else {
            Step::Done
        }
    }

    /// The procedure of [`Job::Drain`].
    pub fn drain(&mut self) -> Step {
        match self.next_step() {
            0 => self.progress.calibration,
            _ => Step::Done,
        }
    }
}

impl Progress {
    #[inline(never)]
    fn unnest(&mut self, next: u8, step: Step) -> Step {
        if let Step::Done = step {
            self.cursor = next.into();
            return Step::Skip;
        }
        self.cursor = self.cursor << 8 | u32::from(next - 1);
        step
    }

    pub fn begin(&mut self, step: Step) {
        (self.step, self.part) = (step, 0);
    }
}
