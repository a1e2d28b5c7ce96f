//! Tuning the two LOs and the crystal.

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::error::Outcome;
use crate::{Dcxo, Error, Hertz, Operation, Path};

#[flavour]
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
    /// Moving more than 100 MHz from the last Tx quadrature calibration runs a new one, in Alert.
    /// The call ends the use of an external LO, and fast lock unless that is at this LO already.
    pub async fn set_tx_lo(&mut self, lo: Hertz) -> Result<Hertz, Error<B::Error>> {
        self.set_lo(Path::Tx, lo).await
    }

    /// The receiver's LO, to the nearest hertz. While pins select profiles it is the LO from
    /// before; see [`profile_lo`](Self::profile_lo).
    pub fn rx_lo(&self) -> Hertz {
        self.control.lo(Path::Rx)
    }

    /// The transmitter's LO, in the same way.
    pub fn tx_lo(&self) -> Hertz {
        self.control.lo(Path::Tx)
    }

    /// Powers one synthesizer down and takes its LO, 70 MHz to 4 GHz, from the external pin,
    /// which must carry twice that. Call it again when that moves, so that the gain table follows.
    /// No calibration runs.
    pub async fn set_external_lo(&mut self, path: Path, lo: Hertz) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_external_lo(path, lo);
        self.complete(accepted).await
    }

    /// Pulls the crystal. It is refused with an external reference.
    pub async fn set_dcxo(&mut self, trim: Dcxo) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_dcxo(trim);
        self.complete(accepted).await
    }

    async fn set_lo(&mut self, path: Path, lo: Hertz) -> Result<Hertz, Error<B::Error>> {
        let accepted = self.control.request_lo(path, lo);
        let outcome = self.finish(accepted).await;
        self.report(outcome.map(|()| self.control.lo(path)))
    }

    pub(super) async fn tune(&mut self, path: Path) -> Outcome {
        // The synthesizer that TDD leaves idle is powered for a moment, to see it lock.
        self.control.stage_synthesizer_power(false);
        let calibrates = !self.control.synths[path].external && !self.control.is_in_fast_lock(path);
        self.control
            .stage_synthesizer_power(calibrates && !self.control.synthesizer_runs(path));
        self.control.stage_lo_source(path);
        self.flush().await?;
        if !self.control.synths[path].external {
            self.control.stage_synthesizer(path);
            self.flush().await?;
        }
        self.control.stage_synthesizer_power(false);
        if calibrates {
            self.wait_for(Operation::SynthesizerLock(path)).await?;
        }
        Ok(())
    }
}
