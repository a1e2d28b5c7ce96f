//! A stand-in AD9364 whose calibrations finish at once. Your firmware uses its HAL's SPI device
//! and delay here. `ad9364-sim` is the far more careful model, for tests on a host.

use core::cell::Cell;
use core::hint::black_box;

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

/// The chip's registers. `&Chip` is its SPI device.
pub struct Chip([Cell<u8>; 1024]);

impl Default for Chip {
    fn default() -> Self {
        Self([const { Cell::new(0) }; 1024])
    }
}

impl Chip {
    fn register(&self, address: u16) -> &Cell<u8> {
        &self.0[usize::from(address % 1024)]
    }

    /// What was last written to a register.
    pub fn written(&self, address: u16) -> u8 {
        self.register(address).get()
    }

    fn answer(&self, address: u16) -> u8 {
        match address {
            0x016 => 0x00,
            0x017 => 0x15,
            0x037 => 0x0A,
            0x05E => 0x80,
            0x0A7 => 0x03,
            0x1E6 => self.rx_filter_parts().0,
            0x1EB => self.rx_filter_parts().1,
            0x1EC => self.rx_filter_parts().2,
            0x244 | 0x284 => 0xA0,
            0x247 | 0x287 => 0x02,
            _ => self.written(address),
        }
    }

    /// The nominal resistor and capacitors for the Rx filter's corner.
    fn rx_filter_parts(&self) -> (u8, u8, u8) {
        let corner = 128 * u32::from(self.written(0x1FB)) + u32::from(self.written(0x1FC));
        let product = 795_154 / corner.max(1);
        let doublings = u8::from(product > 10_000) + u8::from(product > 20_000);
        let capacitance = (product >> doublings).saturating_sub(140);
        let coarse = (capacitance / 160).min(63);
        let fine = ((capacitance - 160 * coarse) / 10).min(127);
        (1 << doublings, coarse as u8, fine as u8)
    }

    /// Takes one byte of a frame, and gives the answer. `frame` is its instruction and position.
    fn exchange(&self, frame: &mut (u16, u16), byte: u8) -> u8 {
        let (instruction, position) = *frame;
        frame.1 += 1;
        let Some(offset) = position.checked_sub(2) else {
            frame.0 = instruction << 8 | u16::from(byte);
            return 0;
        };
        let address = instruction.wrapping_sub(offset) % 1024;
        if instruction & 0x8000 != 0 {
            self.register(address).set(byte);
        }
        self.answer(address)
    }
}

impl ErrorType for &Chip {
    type Error = embedded_hal::spi::ErrorKind;
}

impl SpiDevice for &Chip {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let frame = &mut (0, 0);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => bytes
                    .iter()
                    .for_each(|byte| _ = self.exchange(frame, *byte)),
                Operation::Read(bytes) | Operation::TransferInPlace(bytes) => {
                    bytes
                        .iter_mut()
                        .for_each(|byte| *byte = self.exchange(frame, *byte));
                }
                _ => return Err(Self::Error::Other),
            }
        }
        // A real bus can fail, so the driver's error paths must not be optimised away.
        black_box(Ok(()))
    }
}

impl embedded_hal_async::spi::SpiDevice for &Chip {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        embassy_futures::yield_now().await;
        SpiDevice::transaction(self, operations)
    }
}

/// A delay that takes no time.
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, _: u32) {
        embassy_futures::yield_now().await;
    }
}
