//! The few ways in which procedures use the bus: bursts, polls and indirect tables.

use ad9364_pac::{Address, Register, Single, product};

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::control::{TablePort, Wait};
use crate::error::{Outcome, Stop};
use crate::field::Entry;
use crate::{Fault, Operation};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Writes past the cache: for strobes and the ports of tables.
    #[inline(never)]
    pub(super) async fn write(&mut self, top: Address, data: &[u8]) -> Outcome {
        let result = self.bus.write(top, data).await;
        result.map_err(|error| self.bus_failed(error))
    }

    pub(super) async fn write_each(&mut self, entries: &[Entry]) -> Outcome {
        for entry in entries {
            self.write(entry.address, &[entry.value]).await?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) async fn read_burst(&mut self, burst: &mut Burst) -> Outcome {
        let result = self.bus.read(burst.top, burst.data_mut()).await;
        result.map_err(|error| self.bus_failed(error))
    }

    pub(super) async fn read_at(&mut self, address: Address) -> Outcome<u8> {
        let mut burst = Burst::spanning(address, address);
        self.read_burst(&mut burst).await?;
        Ok(burst.at(address))
    }

    pub(super) async fn read<T: Register<Instance = Single>>(&mut self) -> Outcome<T> {
        Ok(T::from_raw(self.read_at(T::OFFSET).await?))
    }

    /// Sends all that is staged, from the highest address down.
    pub(super) async fn flush(&mut self) -> Outcome {
        while let Some(burst) = self.control.cache.next_burst() {
            self.control.cache.sending(&burst);
            self.write(burst.top, burst.data()).await?;
            self.control.cache.sent(&burst);
        }
        Ok(())
    }

    pub(super) async fn probe(&mut self) -> Outcome {
        let id = self.read::<product::Id>().await?;
        self.control.check_product(id)
    }

    pub(super) async fn wait_for(&mut self, operation: Operation) -> Outcome {
        self.wait(&self.control.wait_for(operation)).await
    }

    /// Lets the known time pass first, so that a status bit is never one from before.
    #[inline(never)]
    pub(super) async fn wait(&mut self, wait: &Wait) -> Outcome {
        let (mut pause_us, mut next_us) = (wait.expected_us, wait.first_pause_us());
        for _ in 0..wait.polls() {
            self.delay.delay_us(pause_us).await;
            if wait.is_finished(self.read_at(wait.address).await?) {
                return Ok(());
            }
            (pause_us, next_us) = (next_us, next_us.saturating_mul(2));
        }
        // A chip that has gone is the better explanation.
        self.probe().await?;
        Err(self.control.fail(Fault::Timeout(wait.operation)))
    }

    /// Starts a table's clock. The next flush stops it, whichever call that belongs to.
    pub(super) async fn open_table(&mut self, port: &TablePort) -> Outcome {
        self.flush().await?;
        self.control.cache.assume(port.control, port.closed, true);
        self.write(port.control, &[port.open]).await
    }

    /// `row` runs from the row's highest register down to its index.
    pub(super) async fn write_row(&mut self, port: &TablePort, row: &[u8]) -> Outcome {
        self.write(port.index + row.len() as Address - 1, row)
            .await?;
        self.write(port.control, &[port.strobe]).await?;
        self.delay.delay_us(self.control.table_pause_us()).await;
        Ok(())
    }

    pub(super) async fn read_row(
        &mut self,
        port: &TablePort,
        index: u8,
        row: &mut Burst,
    ) -> Outcome {
        self.write(port.index, &[index]).await?;
        self.delay.delay_us(self.control.table_pause_us()).await;
        self.read_burst(row).await
    }

    fn bus_failed(&mut self, error: B::Error) -> Stop {
        self.bus_error = Some(error);
        Stop
    }
}
