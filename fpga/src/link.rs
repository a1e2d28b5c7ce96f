//! The core's end of link tuning.

use core::time::Duration;

use ad9364::{Hertz, Path, Reception};

use crate::error::Error;
use crate::flavours::{CHANNELS, Test};
use crate::registers::enums::{Sequence, TxSource};
use crate::registers::half::Instance::RxHalf;
use crate::registers::{Register, Single, half, rx, rx_channel, tx_channel};
use crate::start::RUNNING;
use crate::timing::SLOWEST;

const FAULTS: rx_channel::Flags = rx_channel::Flags::DEFAULT
    .with_sequence_error(true)
    .with_out_of_sync(true);

for_both_cores!(
    impl<B: Bus, D: DelayNs> Link for Core<B, D> {
        type Error = Error<B::Error>;

        async fn start_test(&mut self, path: Path, rate: Hertz) -> Result<(), Self::Error> {
            self.check_started()?;
            let earlier = match self.test {
                Some(test) => test.earlier,
                None => {
                    let [i, q] = CHANNELS;
                    [self.read_channel(i).await?, self.read_channel(q).await?]
                }
            };
            self.test = Some(Test {
                path,
                rate,
                earlier,
            });
            // The end of another test may have been cut short in its reset.
            self.write(RxHalf, RUNNING).await?;
            if path == Path::Tx {
                for ((_, tx), (_, _, data)) in CHANNELS.into_iter().zip(earlier) {
                    self.write(tx, tx_channel::Control::DEFAULT).await?;
                    self.write(tx, data.with_source(TxSource::Sequence)).await?;
                }
            }
            Ok(())
        }

        async fn check(&mut self, dwell: Duration) -> Result<Reception, Self::Error> {
            let Test { path, rate, .. } = self.test.ok_or(Error::NotStarted)?;
            let (right, wrong) = match path {
                Path::Rx => (Sequence::Chip, Sequence::Own),
                Path::Tx => (Sequence::Own, Sequence::Chip),
            };
            if path == Path::Tx {
                // At each delay, since an earlier one may have left the core without Rx frames.
                self.restart_generators(rate).await?;
            }
            self.expect(right, rate).await?;
            if !self.stays_clean(path, rate, dwell).await? {
                let half::ClockCount(count) = self.read(RxHalf).await?;
                return match count {
                    0 => self.clock_or_damage().await,
                    _ => Ok(Reception::Damaged),
                };
            }
            // Without a clock or frames the flags stay clear too. Live monitors notice a wrong sequence.
            self.expect(wrong, rate).await?;
            match self.has_fault().await? {
                true => Ok(Reception::Intact),
                false => self.clock_or_damage().await,
            }
        }

        async fn end_test(&mut self) -> Result<(), Self::Error> {
            let Some(test) = self.test else {
                return Ok(());
            };
            for ((rx, tx), (monitor, control, data)) in CHANNELS.into_iter().zip(test.earlier) {
                self.write(tx, data).await?;
                self.write(tx, control).await?;
                self.write(rx, monitor).await?;
            }
            // Each change of its delay or rate may have put a glitch on DATA_CLK.
            for enable in [RUNNING.with_data_path(false), RUNNING] {
                self.write(RxHalf, enable).await?;
                self.settle(SLOWEST).await;
            }
            self.test = None;
            Ok(())
        }
    }

    impl<B: Bus, D: DelayNs> Core<B, D> {
        async fn read_channel(
            &mut self,
            (rx, tx): (rx_channel::Instance, tx_channel::Instance),
        ) -> Result<(rx_channel::Monitor, tx_channel::Control, tx_channel::Data), Error<B::Error>>
        {
            Ok((
                self.read(rx).await?,
                self.read(tx).await?,
                self.read(tx).await?,
            ))
        }

        async fn expect(&mut self, sequence: Sequence, rate: Hertz) -> Result<(), Error<B::Error>> {
            for (rx, _) in CHANNELS {
                self.modify(rx, |r: rx_channel::Monitor| r.with_expects(sequence))
                    .await?;
            }
            self.settle(rate).await;
            Ok(())
        }

        async fn stays_clean(
            &mut self,
            path: Path,
            rate: Hertz,
            dwell: Duration,
        ) -> Result<bool, Error<B::Error>> {
            for (rx, _) in CHANNELS {
                self.write(rx, FAULTS).await?;
            }
            // Most bad delays show at once.
            self.settle(rate).await;
            if self.has_fault().await? {
                return Ok(false);
            }
            let dwell_us = dwell.as_micros().try_into().unwrap_or(u32::MAX);
            self.delay.delay_us(dwell_us).await;
            let status: rx::Status = self.read(Single).await?;
            Ok((status.framed() || path == Path::Tx) && !self.has_fault().await?)
        }

        async fn has_fault(&mut self) -> Result<bool, Error<B::Error>> {
            for (rx, _) in CHANNELS {
                let flags: rx_channel::Flags = self.read(rx).await?;
                if flags.sequence_error() || flags.out_of_sync() {
                    return Ok(true);
                }
            }
            Ok(false)
        }

        /// Why a check has failed.
        async fn clock_or_damage(&mut self) -> Result<Reception, Error<B::Error>> {
            Ok(match self.count_clock().await?.as_hz() {
                0 => Reception::NoClock,
                _ => Reception::Damaged,
            })
        }
    }
);
