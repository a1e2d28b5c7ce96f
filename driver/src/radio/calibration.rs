//! The calls for calibrations and tracking.

use crate::calibration::settings::{Calibration, Tracking};
use crate::error::Error;

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Runs a calibration in Alert with tracking off, and puts both back.
        ///
        /// Analog Devices advises [`Calibration::RfDc`] after moving the Rx LO by more than 100 MHz.
        /// Like its driver, this one leaves that to tracking unless asked.
        pub async fn calibrate(&mut self, calibration: Calibration) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().map(|it| {
                it.calibrations
                    .request(&mut it.engine.jobs, &mut it.filters, calibration)
            });
            self.complete(request).await
        }

        /// Chooses which corrections the receiver keeps adjusting.
        pub async fn set_tracking(&mut self, tracking: Tracking) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.calibrations.request_tracking(&mut it.engine, tracking));
            self.complete(request).await
        }

        /// The corrections that the receiver keeps adjusting.
        pub fn tracking(&self) -> Tracking {
            self.radio.calibrations.tracking()
        }
    }
);
