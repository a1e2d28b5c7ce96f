//! The few ways in which procedures use the bus: bursts, polls and indirect tables.

use ad9364_pac::{Address, Register, Single, product};

use super::{Ad9364, Bus, DelayNs, Outcome, flavour};
use crate::cache::Burst;
use crate::control::{Control, TablePort, Wait};
use crate::error::Failure;
use crate::field::Entry;
use crate::{Fault, Operation};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Writes past the cache: for strobes and the ports of tables.
    #[inline(never)]
    pub(super) async fn write(&mut self, top: Address, data: &[u8]) -> Outcome<B> {
        self.bus.write(top, data).await.map_err(Failure::Bus)
    }

    pub(super) async fn write_each(&mut self, entries: &[Entry]) -> Outcome<B> {
        for entry in entries {
            self.write(entry.address, &[entry.value]).await?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) async fn read_burst(&mut self, mut burst: Burst) -> Outcome<B, Burst> {
        self.bus
            .read(burst.top, burst.data_mut())
            .await
            .map_err(Failure::Bus)?;
        Ok(burst)
    }

    #[inline(never)]
    pub(super) async fn read_at(&mut self, address: Address) -> Outcome<B, u8> {
        Ok(self
            .read_burst(Burst::spanning(address, address))
            .await?
            .at(address))
    }

    pub(super) async fn read<T: Register<Instance = Single>>(&mut self) -> Outcome<B, T> {
        Ok(T::from_raw(self.read_at(T::OFFSET).await?))
    }

    /// Sends all that is staged, from the highest address down.
    #[inline(never)]
    pub(super) async fn flush(&mut self) -> Outcome<B> {
        while let Some(burst) = self.control.cache.next_burst() {
            self.control.cache.sending(&burst);
            self.write(burst.top, burst.data()).await?;
            self.control.cache.sent(&burst);
        }
        Ok(())
    }

    pub(super) async fn probe(&mut self) -> Outcome<B> {
        Ok(Control::check_product(self.read::<product::Id>().await?)?)
    }

    #[inline(never)]
    pub(super) async fn wait_for(&mut self, operation: Operation) -> Outcome<B> {
        self.wait(self.control.wait_for(operation)).await
    }

    /// Lets the known time pass first, so that a status bit is never one from before.
    #[inline(never)]
    pub(super) async fn wait(&mut self, wait: Wait) -> Outcome<B> {
        let (mut pause_us, mut next_us) = (wait.expected_us, wait.first_pause_us());
        for _ in 0..wait.polls() {
            self.delay.delay_us(pause_us).await;
            if wait.is_finished(self.read_at(wait.status_address()).await?) {
                return Ok(());
            }
            (pause_us, next_us) = (next_us, next_us.saturating_mul(2));
        }
        // A chip that has gone is the better explanation.
        self.probe().await?;
        Err(Fault::Timeout(wait.operation).into())
    }

    /// Starts a table's clock. The next flush stops it, whichever call that belongs to.
    #[inline(never)]
    pub(super) async fn open_table(&mut self, port: &TablePort) -> Outcome<B> {
        self.flush().await?;
        self.control.cache.assume(port.control, port.closed, true);
        self.write(port.control, &[port.open]).await
    }

    /// `row` runs from the row's highest register down to its index.
    #[inline(never)]
    pub(super) async fn write_row(&mut self, port: &TablePort, row: &[u8]) -> Outcome<B> {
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
        row: Burst,
    ) -> Outcome<B, Burst> {
        self.write(port.index, &[index]).await?;
        self.delay.delay_us(self.control.table_pause_us()).await;
        self.read_burst(row).await
    }
}
