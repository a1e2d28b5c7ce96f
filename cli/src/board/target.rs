//! The options that choose a board.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ad9364::Hertz;

use super::iio::{Remote, Uri};
use super::wiring::{Sleep, Wiring};
use super::{Board, FASTEST_SPI};
use crate::text::error::{Error, Result};
use crate::text::quantity::frequency;

#[derive(clap::Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("chip").required(true))]
pub struct Target {
    /// Use the simulator
    #[arg(long, group = "chip")]
    sim: bool,
    /// Use the chip on this Linux SPI device, such as /dev/spidev0.0
    #[arg(long, group = "chip", value_name = "PATH")]
    spidev: Option<PathBuf>,
    /// Use the chip of a board that runs Linux and iiod, such as a Pluto
    #[arg(long, group = "chip", value_name = "ip:HOST[:PORT]")]
    #[arg(conflicts_with_all = ["reset", "spi_clock"])]
    uri: Option<Uri>,
    /// With --uri: the longest wait for the connection, and for each reply
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    #[arg(conflicts_with_all = ["sim", "spidev"])]
    timeout: Duration,
    /// The GPIO line wired to RESETB, such as /dev/gpiochip0:17. Without one, `init` resets by SPI
    #[arg(long, value_name = "CHIP:LINE", value_parser = gpio_line, conflicts_with = "sim")]
    reset: Option<GpioLine>,
    /// The SPI clock, up to 50 MHz
    #[arg(long, value_name = "HZ", default_value = "10MHz", value_parser = spi_clock)]
    spi_clock: Hertz,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GpioLine {
    pub chip: PathBuf,
    pub offset: u32,
}

impl Target {
    /// Opens the devices. Nothing is sent to the chip, and it is not reset.
    pub fn connect(&self, reference: Hertz) -> Result<Board> {
        match (&self.spidev, &self.uri) {
            (Some(path), _) => self.open(path),
            (_, Some(uri)) => {
                let remote = Remote::open(uri, self.timeout);
                let remote = remote.map_err(|cause| Error::in_file(uri, cause))?;
                let wiring = Wiring::on_bus(remote.clone(), Sleep, None);
                Ok(Board::real(wiring, Some(remote)))
            }
            (None, None) => Ok(Board::simulated(reference, self.spi_clock)),
        }
    }

    pub fn is_remote(&self) -> bool {
        self.uri.is_some()
    }

    #[cfg(any(target_os = "linux", target_os = "android"))]
    fn open(&self, spidev: &Path) -> Result<Board> {
        let wiring = super::linux::open(spidev, self.spi_clock, self.reset.as_ref())?;
        Ok(Board::real(wiring, None))
    }

    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    fn open(&self, spidev: &Path) -> Result<Board> {
        let cause = "`--spidev` works only on Linux";
        Err(Error::in_file(spidev.display(), cause))
    }
}

/// Reads `/dev/gpiochip0:17`, or `gpiochip0:17` as the GPIO tools name it.
fn gpio_line(text: &str) -> Result<GpioLine, &'static str> {
    const FORM: &str = "expected a GPIO chip and a line number, such as /dev/gpiochip0:17";
    let (chip, offset) = text.rsplit_once(':').ok_or(FORM)?;
    let folder = if chip.starts_with("gpiochip") {
        "/dev"
    } else {
        ""
    };
    Ok(GpioLine {
        chip: Path::new(folder).join(chip),
        offset: offset.parse().or(Err(FORM))?,
    })
}

fn spi_clock(text: &str) -> Result<Hertz, String> {
    let (clock, slowest) = (frequency(text)?, Hertz::from_khz(1));
    let in_range = (slowest..=FASTEST_SPI).contains(&clock).then_some(clock);
    in_range.ok_or_else(|| format!("{clock} is outside the range of {slowest} to {FASTEST_SPI}"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim().trim_end_matches('s').trim_end().parse().ok();
    let in_range = number.filter(|number| (0.01..=600.0).contains(number));
    (in_range.map(Duration::from_secs_f64)).ok_or("expected 0.01 to 600 seconds")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gpio_line_is_a_chip_and_an_offset() {
        for (text, chip) in [("gpiochip2:17", "/dev/gpiochip2"), ("a:b/c:17", "a:b/c")] {
            let (chip, offset) = (chip.into(), 17);
            assert_eq!(gpio_line(text), Ok(GpioLine { chip, offset }));
        }
        assert!(gpio_line("17").is_err() && gpio_line("gpiochip0:-1").is_err());
    }
}
