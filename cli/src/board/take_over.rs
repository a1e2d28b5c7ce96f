//! Borrowing the chip from the kernel's driver, and handing it back whatever happens.

use std::panic::{self, AssertUnwindSafe};

use super::Board;
use crate::terminal::console::Console;
use crate::text::error::{Error, Result};

/// The consent to writes over `--uri`.
#[derive(clap::Args)]
pub struct TakeOver {
    /// With --uri: write behind the kernel driver's back, then have it set the chip up again
    #[arg(long, requires = "uri", conflicts_with_all = ["sim", "spidev"])]
    take_over: bool,
}

impl TakeOver {
    pub fn require(&self, is_remote: bool) -> Result<()> {
        if self.take_over || !is_remote {
            return Ok(());
        }
        Err(Error::new(
            "over `--uri` this resets the chip behind the back of the kernel's driver, so it needs \
             `--take-over`.\nAfterwards that driver sets the chip up as at boot: settings made \
             since are lost, and its calibration sends a tone.\nFirst stop all that uses the \
             radio, and put a 50 ohm load on the Tx output in place of an antenna or amplifier.",
        ))
    }
}

impl Board {
    /// Does work that writes to the chip. The second result is that of handing a remote chip back,
    /// which neither a signal nor a panic prevents.
    pub fn taken_over<T>(
        &self,
        console: &mut Console,
        work: impl FnOnce(&mut Console) -> T,
    ) -> Result<(T, Result<(), String>)> {
        let Some(remote) = &self.remote else {
            return Ok((work(console), Ok(())));
        };
        self.put_off_signals()?;
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(console)));
        let handed_back = remote.hand_back();
        match &handed_back {
            Ok(()) => console.note("the kernel's driver has set the chip up again"),
            Err(cause) => console.error(&Error::in_file(
                &remote.uri,
                format_args!(
                    "cannot hand the chip back: {cause}\n\
                     It may still be transmitting. Restart the board, or run \
                     `iio_attr -u {} -D ad9361-phy initialize 1`.",
                    remote.uri
                ),
            )),
        }
        let outcome = outcome.unwrap_or_else(|cause| panic::resume_unwind(cause));
        Ok((outcome, handed_back))
    }
}
