//! What a command costs in CPU time and memory.

use std::{process::Command, time::Duration};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// The cost of a process and all its children.
#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time, which other work on the machine disturbs less than wall time.
    pub cpu: Duration,
    /// The peak resident size of the largest process.
    pub peak_bytes: u64,
}

impl Cost {
    /// Runs a command, which must succeed.
    pub fn of(command: &mut Command) -> Result<Self> {
        let mut child = command
            .spawn()
            .with_context(|| format!("cannot start {command:?}"))?;
        let used = child.wait4()?;
        ensure!(used.status.success(), "{command:?} failed");
        Ok(Self {
            cpu: used.rusage.utime + used.rusage.stime,
            peak_bytes: used.rusage.maxrss,
        })
    }

    /// The cost of this and then another.
    pub fn then(self, next: Self) -> Self {
        Self {
            cpu: self.cpu + next.cpu,
            peak_bytes: self.peak_bytes.max(next.peak_bytes),
        }
    }

    /// The quicker of two runs, since other work on the machine can only slow one.
    pub fn quicker(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |run| run.cpu)
    }

    pub fn time_over(self, other: Self) -> f64 {
        self.cpu.div_duration_f64(other.cpu)
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (seconds, mebibytes) = (self.cpu.as_secs_f64(), self.peak_bytes >> 20);
        write!(f, "{seconds:.3} s, {mebibytes} MiB")
    }
}
