//! Fast-lock profiles.

use ad9364_pac::fast_lock::ProgramRead;

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::control::{Control, Job, Selection, TablePort, VcoResults};
use crate::error::Outcome;
use crate::field::address_for;
use crate::profile::AlcByte;
use crate::{Error, FastLockProfile, Hertz, Operation, Path};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Keeps one side's last ordinary tuning in a slot, 0 to 7, and gives its LO.
    pub async fn store_profile(&mut self, path: Path, slot: u8) -> Result<Hertz, Error<B::Error>> {
        let accepted = self.control.check_slot(path, slot);
        self.complete(accepted).await?;
        let results = self.vco_results(path).await;
        let results = self.report(results)?;
        let profile = self.control.present_profile(path, results);
        self.load_profile(path, slot, &profile).await
    }

    /// Jumps to a slot's LO without a calibration, and gives that LO once it has locked.
    ///
    /// Neither the gain table nor the Tx quadrature follows, so keep a side's profiles within one
    /// gain table's band and, for Tx, within about 100 MHz. If this call is interrupted and another
    /// follows in place of a repeat, that one may go back to the last ordinary tuning.
    pub async fn recall_profile(&mut self, path: Path, slot: u8) -> Result<Hertz, Error<B::Error>> {
        let outcome = self.select(path, Selection::Slot(slot)).await;
        self.report(outcome.map(|()| self.control.lo(path)))
    }

    /// Lets the pins CTRL_IN0 to CTRL_IN2 choose the slot, until the next recall or retune.
    ///
    /// Profiles that share an ALC word would not lock one after the other, so this moves their
    /// words apart. Other slots may be stored and loaded meanwhile, but not the one that the
    /// pins point at, which must not be empty either.
    pub async fn select_profiles_by_pins(&mut self, path: Path) -> Result<(), Error<B::Error>> {
        let outcome = self.select(path, Selection::Pins).await;
        self.report(outcome)
    }

    /// The LO of the profile in a slot.
    pub fn profile_lo(&self, path: Path, slot: u8) -> Option<Hertz> {
        self.control.profile_lo(path, slot)
    }

    /// Reads a slot from the chip, so that the host can keep more than eight profiles.
    pub async fn save_profile(
        &mut self,
        path: Path,
        slot: u8,
    ) -> Result<FastLockProfile, Error<B::Error>> {
        let outcome = self.read_slot(path, slot).await;
        self.report(outcome)
    }

    /// Puts a saved profile into a slot, and gives its LO. The synthesizer does not move.
    pub async fn load_profile(
        &mut self,
        path: Path,
        slot: u8,
        profile: &FastLockProfile,
    ) -> Result<Hertz, Error<B::Error>> {
        let outcome = self.fill_slot(path, slot, profile).await;
        self.report(outcome)
    }

    async fn vco_results(&mut self, path: Path) -> Outcome<VcoResults> {
        if let (Some(results), true) = (
            self.control.fast_lock[path].calibrated,
            self.control.is_in_fast_lock(path),
        ) {
            return Ok(results);
        }
        let mut registers = Control::vco_registers(path);
        self.read_burst(&mut registers).await?;
        Ok(self.control.note_vco_results(path, &registers))
    }

    async fn read_slot(&mut self, path: Path, slot: u8) -> Outcome<FastLockProfile> {
        let calibrated_alc = self.control.filled_slot(path, slot)?.stored;
        self.begin().await?;
        let (port, data) = (TablePort::profiles(path), address_for::<ProgramRead>(path));
        self.open_table(&port).await?;
        let (mut bytes, mut row) = ([0; 16], Burst::spanning(data, data));
        for (index, byte) in (0..).zip(&mut bytes) {
            self.read_row(&port, TablePort::profile_index(slot, index), &mut row)
                .await?;
            *byte = row.at(data);
        }
        self.end().await?;
        Ok(FastLockProfile::from_bytes(bytes).with_alc(calibrated_alc))
    }

    async fn fill_slot(
        &mut self,
        path: Path,
        slot: u8,
        profile: &FastLockProfile,
    ) -> Outcome<Hertz> {
        self.control.check_slot(path, slot)?;
        let lo = self.control.check_profile(path, profile)?;
        self.begin().await?;
        let contents = self.control.begin_load(path, slot, profile);
        let bytes = profile.with_alc(contents.written).to_bytes();
        self.write_profile(path, slot, 0, &bytes).await?;
        self.control.fast_lock[path].set_slot(slot, contents);
        self.end().await?;
        Ok(lo)
    }

    async fn select(&mut self, path: Path, selection: Selection) -> Outcome {
        self.control.check_selection(path, selection)?;
        if !self.control.is_recalling(path, selection) {
            self.apply().await?;
            if selection == Selection::Pins && self.control.is_left_to_pins(path) {
                return Ok(());
            }
            let mut calibrated_alc = None;
            if !self.control.is_in_fast_lock(path) {
                calibrated_alc = Some(self.vco_results(path).await?.alc.word());
            }
            self.control.plan_recall(path, selection, calibrated_alc);
        }
        self.await_quiet().await;
        self.recall(path).await?;
        self.control.jobs.remove(Job::undo_recall(path));
        self.end().await
    }

    async fn write_profile(&mut self, path: Path, slot: u8, first: u8, bytes: &[u8]) -> Outcome {
        let port = TablePort::profiles(path);
        self.open_table(&port).await?;
        for (index, byte) in (first..).zip(bytes) {
            self.write_row(&port, &[*byte, TablePort::profile_index(slot, index)])
                .await?;
        }
        self.flush().await
    }

    async fn write_alc(&mut self, path: Path, slot: u8, alc: AlcByte) -> Outcome {
        self.write_profile(path, slot, FastLockProfile::ALC_INDEX, &[alc.0])
            .await
    }

    async fn recall(&mut self, path: Path) -> Outcome {
        if let Some((slot, detour)) = self.control.fast_lock[path].begin_recall() {
            self.write_alc(path, slot, detour).await?;
            self.control.stage_recall(path);
        }
        while let Some((slot, alc)) = self.control.fast_lock[path].stale_slot() {
            self.write_alc(path, slot, alc).await?;
            self.control.fast_lock[path].note_written(slot);
        }
        self.control.stage_recall(path);
        self.flush().await?;
        let runs = self.control.synthesizer_runs(path) && !self.control.synthesizers_may_be_off();
        if self.control.fast_lock[path].note_recalled() && runs {
            let lock = self.control.wait_for(Operation::SynthesizerLock(path));
            self.wait(&lock.without_calibration()).await?;
        }
        Ok(())
    }

    pub(super) async fn leave_fast_lock(&mut self, path: Path) -> Outcome {
        for &force in &[true, false] {
            self.control.stage_fast_lock_exit(path, force);
            self.flush().await?;
        }
        self.control.distrust_synthesizer(path);
        Ok(())
    }
}
