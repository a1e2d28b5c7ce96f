//! The calls for fast-lock profiles.

use core::time::Duration;

use super::subjects::Radio;
use crate::error::Error;
use crate::tuning::{FastLockProfile, Selection};
use crate::{Hertz, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Keeps one side's last ordinary tuning in a slot, 0 to 7, and gives its LO.
        pub async fn store_profile(
            &mut self,
            path: Path,
            slot: u8,
        ) -> Result<Hertz, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.tuning.check_slot(&mut it.engine.check, path, slot));
            let mut profile = FastLockProfile::from_bytes([0; 16]);
            self.perform(request, &mut |it| {
                it.tuning.capture(&mut it.engine, path, &mut profile)
            })
            .await?;
            self.load_profile(path, slot, &profile).await
        }

        /// Jumps to a slot's LO without a calibration, and gives that LO once it has locked.
        ///
        /// Neither the gain table nor the Tx quadrature follows, so keep a side's profiles within one
        /// gain table's band and, for Tx, within about 100 MHz. If this call is interrupted and another
        /// follows in place of a repeat, that one may go back to the last ordinary tuning.
        pub async fn recall_profile(
            &mut self,
            path: Path,
            slot: u8,
        ) -> Result<Hertz, Error<B::Error>> {
            self.select(path, Selection::Slot(slot)).await?;
            Ok(self.radio.lo(path))
        }

        /// Lets the pins CTRL_IN0 to CTRL_IN2 choose the slot, until the next recall or retune.
        ///
        /// Profiles that share an ALC word would not lock one after the other, so this moves their
        /// words apart. Other slots may be stored and loaded meanwhile, but not the one that the
        /// pins point at, which must not be empty either.
        pub async fn select_profiles_by_pins(&mut self, path: Path) -> Result<(), Error<B::Error>> {
            self.select(path, Selection::Pins).await
        }

        /// Sets how long one side's profiles keep their first charge pump and loop filter values
        /// after a recall: 0 to 63.75 µs, rounded down to 250 ns. It holds from the next recall on.
        pub async fn set_fast_lock_delay(
            &mut self,
            path: Path,
            delay: Duration,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().and_then(|it| {
                it.tuning
                    .set_fast_lock_delay(&mut it.engine.check, path, delay)
            });
            self.complete(request).await
        }

        /// The LO of the profile in a slot.
        pub fn profile_lo(&self, path: Path, slot: u8) -> Option<Hertz> {
            self.radio.tuning.profile_lo(path, slot)
        }

        /// Reads a slot from the chip, so that the host can keep more than eight profiles.
        pub async fn save_profile(
            &mut self,
            path: Path,
            slot: u8,
        ) -> Result<FastLockProfile, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.tuning.check_filled(&mut it.engine.check, path, slot));
            let mut bytes = [0; 16];
            self.perform(request, &mut |it| {
                it.tuning
                    .read_profile(&mut it.engine, path, slot, &mut bytes)
            })
            .await?;
            Ok(FastLockProfile::from_bytes(bytes))
        }

        /// Puts a saved profile into a slot, and gives its LO. The synthesizer does not move.
        pub async fn load_profile(
            &mut self,
            path: Path,
            slot: u8,
            profile: &FastLockProfile,
        ) -> Result<Hertz, Error<B::Error>> {
            let lo = self.radio.awake().and_then(|it| {
                it.tuning.check_slot(&mut it.engine.check, path, slot)?;
                it.tuning.check_profile(&mut it.engine.check, path, profile)
            });
            self.perform(lo.map(drop), &mut |it| {
                it.tuning.load_profile(&mut it.engine, path, slot, profile)
            })
            .await?;
            self.accept(lo)
        }

        async fn select(
            &mut self,
            path: Path,
            selection: Selection,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                it.tuning
                    .check_selection(&mut it.engine.check, path, selection)
            });
            let repeats = self
                .radio
                .tuning
                .is_recalling(&self.radio.engine.jobs, path, selection);
            let select = &mut |it: &mut Radio| {
                it.tuning
                    .select(&mut it.engine, &it.states, path, selection)
            };
            self.call(request, None, !repeats, select).await
        }
    }
);
