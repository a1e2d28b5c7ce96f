//! Linux's SPI and GPIO devices.

use std::fmt::Display;
use std::path::Path;

use ad9364::Hertz;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, Spidev, SpidevOptions};
use linux_embedded_hal::{CdevPin, SpidevDevice};

use super::target::GpioLine;
use super::wiring::{Sleep, Wiring};
use crate::text::error::{Error, Result};

pub fn open(spidev: &Path, clock: Hertz, reset: Option<&GpioLine>) -> Result<Wiring> {
    let failed = |action: &str, cause: &dyn Display| {
        Error::in_file(spidev.display(), format_args!("cannot {action}: {cause}"))
    };
    let mut spi = Spidev::open(spidev).map_err(|cause| failed("open", &cause))?;
    let reset = reset.map(open_reset_line).transpose()?;
    (spi.configure(&options(clock))).map_err(|cause| failed("use as an SPI device", &cause))?;
    Ok(Wiring::new(SpidevDevice(spi), Sleep, reset))
}

fn options(clock: Hertz) -> SpidevOptions {
    SpidevOptions::new()
        .mode(SpiModeFlags::SPI_MODE_1)
        .bits_per_word(8)
        .lsb_first(false)
        .max_speed_hz(u32::try_from(clock.as_hz()).unwrap_or(u32::MAX))
        .build()
}

/// The line starts high, so that a running chip keeps running.
fn open_reset_line(GpioLine { chip, offset }: &GpioLine) -> Result<CdevPin> {
    Chip::new(chip)
        .and_then(|mut chip| chip.get_line(*offset))
        .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "ad9364 reset"))
        .and_then(CdevPin::new)
        .map_err(|cause| {
            let cause = format!("cannot use GPIO line {offset} for the reset: {cause}");
            Error::in_file(chip.display(), cause)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_port_is_set_up_as_the_chip_wants_it() {
        let options = options(Hertz::from_mhz(5));
        assert_eq!(options.spi_mode, Some(SpiModeFlags::SPI_CPHA));
        assert_eq!(options.lsb_first, Some(false));
        assert_eq!(options.bits_per_word, Some(8));
        assert_eq!(options.max_speed_hz, Some(5_000_000));
    }
}
