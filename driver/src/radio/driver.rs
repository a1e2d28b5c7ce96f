//! Makes a driver and takes it apart.

use ad9364_pac::Spi;

use super::raw::RawBus;
use super::subjects::Radio;

for_both_drivers!(
    impl<S, D> Ad9364<Spi<S>, D>
    where
        Spi<S>: Bus,
    {
        /// A driver on an embedded-hal `SpiDevice` in mode 1, at 50 MHz or less.
        pub const fn new(spi: S, delay: D) -> Self {
            Self::on_bus(Spi::new(spi), delay)
        }
    }

    impl<B: Bus, D> Ad9364<B, D> {
        /// A driver on a bus of your own, such as an FPGA or USB bridge.
        pub const fn on_bus(bus: B, delay: D) -> Self {
            Self {
                bus,
                delay,
                reset: None,
                radio: Radio::new(),
            }
        }

        /// Resets the chip through its RESETB pin. Without one, `init` uses a reset over SPI that
        /// Analog Devices calls unreliable.
        #[must_use]
        pub fn with_reset_pin<R>(self, pin: R) -> Ad9364<B, D, R> {
            Ad9364 {
                bus: self.bus,
                delay: self.delay,
                reset: Some(pin),
                radio: self.radio,
            }
        }
    }

    impl<B: Bus, D, R> Ad9364<B, D, R> {
        /// Gives back the bus, the delay and the reset pin. The chip keeps running. The bus of
        /// [`new`](Self::new) is a [`Spi`], whose own `release` gives the device.
        pub fn release(self) -> (B, D, Option<R>) {
            (self.bus, self.delay, self.reset)
        }

        /// Every register, through the PAC.
        ///
        /// What you write stays until a call of the driver sets anything in the same register. The
        /// driver does not skip a later write or calibration on the strength of what it knew before.
        pub fn registers(&mut self) -> ad9364_pac::Ad9364<RawBus<'_, B>> {
            ad9364_pac::Ad9364::new(RawBus {
                bus: &mut self.bus,
                radio: &mut self.radio,
            })
        }
    }
);
