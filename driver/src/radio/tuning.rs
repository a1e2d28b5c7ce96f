//! The calls that tune the two LOs and the crystal.

use super::subjects::Radio;
use crate::error::{Error, Outcome};
use crate::tuning::Tuning;
use crate::tuning::settings::Dcxo;
use crate::{Hertz, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Tunes the receiver, 70 MHz to 6 GHz, and gives the frequency achieved once it has locked.
        ///
        /// Crossing into another gain table's band loads that table and keeps the gain in decibels.
        /// The call ends the use of an external LO, and fast lock unless that is at this LO already.
        pub async fn set_rx_lo(&mut self, lo: Hertz) -> Result<Hertz, Error<B::Error>> {
            self.set_lo(Path::Rx, lo).await
        }

        /// Tunes the transmitter, above 46.875 MHz to 6 GHz, and gives the frequency achieved once it
        /// has locked.
        ///
        /// Moving more than 100 MHz from the last Tx quadrature calibration runs a new one in Alert, which
        /// [transmits a tone](crate::Config::auto_tx_quadrature), unless that is turned off.
        /// The call ends the use of an external LO, and fast lock unless that is at this LO already.
        pub async fn set_tx_lo(&mut self, lo: Hertz) -> Result<Hertz, Error<B::Error>> {
            self.set_lo(Path::Tx, lo).await
        }

        /// The receiver's LO, to the nearest hertz. While pins select profiles it is the LO from
        /// before; see [`profile_lo`](Self::profile_lo).
        pub fn rx_lo(&self) -> Hertz {
            self.radio.lo(Path::Rx)
        }

        /// The transmitter's LO, in the same way.
        pub fn tx_lo(&self) -> Hertz {
            self.radio.lo(Path::Tx)
        }

        /// Powers one synthesizer down and takes its LO, 70 MHz to 4 GHz, from the external pin,
        /// which must carry twice that. Call it again when that moves, so that the gain table follows.
        /// The chip visits Alert to change the source, and no calibration runs.
        pub async fn set_external_lo(
            &mut self,
            path: Path,
            lo: Hertz,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.request_external_lo(path, lo);
            self.complete(request).await
        }

        /// Pulls the crystal. It is refused with an external reference.
        pub async fn set_dcxo(&mut self, trim: Dcxo) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| it.tuning.request_dcxo(&mut it.engine, trim));
            self.complete(request).await
        }

        /// Turns one LO's dividers off or on, which with the Tx LO also stops its leakage. The
        /// synthesizer stays locked and can be tuned, and the LO stays off through every other call.
        ///
        /// The exception is a side's own calibration, Tx quadrature or RF DC, which powers it while it runs.
        /// After multichip sync the chip powers the dividers with their synthesizer, whatever is set here.
        pub async fn set_lo_power(&mut self, path: Path, on: bool) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.tuning.stage_lo_power(&mut it.engine.cache, path, on));
            self.complete(request).await
        }

        /// Whether one LO is set to be on.
        pub fn is_lo_powered(&self, path: Path) -> bool {
            self.radio
                .tuning
                .is_lo_powered(&self.radio.engine.cache, path)
        }

        /// Tells the driver the reference's true frequency, within 1,000 ppm of the configured one.
        /// Both LOs and the sample rate go back to what was asked for.
        ///
        /// The chip visits Alert, and sends no tone, unless a Tx quadrature calibration has failed and is
        /// still owed. Stored fast-lock profiles keep their words, and so
        /// their error: store them again. Fast lock ends, unless the pins select the profile.
        pub async fn correct_reference(&mut self, frequency: Hertz) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                let reference =
                    it.tuning
                        .correct_reference(&mut it.engine, &it.states, frequency)?;
                it.filters.correct_reference(&mut it.engine.jobs, reference);
                // A recalled LO is now an ordinary tuning. Without a table for it, the present one stays.
                let rx_lo = it.tuning.last_request(&it.engine.cache, Path::Rx);
                _ = it.gain.follow_rx_lo(&mut it.engine, rx_lo);
                Ok(())
            });
            self.complete(request).await
        }

        /// The reference's frequency, as configured or last corrected.
        pub fn reference(&self) -> Hertz {
            self.radio.tuning.reference()
        }

        /// In TDD, chooses whether a VCO calibrates at each turn between Rx and Tx, as it does after
        /// `init`. Without that, turns are quicker and a VCO calibrates only when it is tuned, so
        /// retune now and then as the temperature drifts.
        pub async fn set_vco_calibration_at_turns(
            &mut self,
            on: bool,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                it.tuning
                    .request_holds_at_turns(&mut it.engine, &it.states, !on)
            });
            self.complete(request).await
        }

        async fn set_lo(&mut self, path: Path, lo: Hertz) -> Result<Hertz, Error<B::Error>> {
            let request = self.radio.request_lo(path, lo);
            self.complete(request).await?;
            Ok(self.radio.lo(path))
        }
    }
);

impl Radio {
    pub fn lo(&self, path: Path) -> Hertz {
        self.tuning.lo(&self.engine.cache, path)
    }

    fn request_lo(&mut self, path: Path, lo: Hertz) -> Outcome {
        let Self { engine, tuning, .. } = self.awake()?;
        let lo = tuning.as_requested(&engine.cache, path, lo);
        Tuning::check_lo(&mut engine.check, path, lo)?;
        if tuning.profile_is_exactly_at(&engine.cache, path, lo) {
            return Ok(());
        }
        self.retune(path, lo, false)
    }

    fn request_external_lo(&mut self, path: Path, lo: Hertz) -> Outcome {
        Tuning::check_external_lo(&mut self.awake()?.engine.check, lo)?;
        self.retune(path, lo, true)
    }

    fn retune(&mut self, path: Path, lo: Hertz, external: bool) -> Outcome {
        if path == Path::Rx {
            self.gain.follow_rx_lo(&mut self.engine, lo)?;
        }
        if external != self.tuning.is_external(path) {
            self.states.queue_pause(&mut self.engine.jobs);
            self.calibrations.follow_lo_source(path);
        }
        // An external LO may not be running yet.
        if !external {
            self.calibrations.follow_lo(&mut self.engine.jobs, path, lo);
        }
        self.tuning
            .retune(&mut self.engine, &self.states, path, lo, external);
        Ok(())
    }
}
