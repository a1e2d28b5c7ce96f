//! What the crate remembers between transactions: the page, and the shadows.

use super::chip::link::{DEFAULTS, SHADOWS};
use super::pages::Paged;
use super::{Address, AsyncBus, Bus, Raw, wire};

/// A register that has a shadow: its address, its size, and whether a burst goes on into it from
/// the one listed before.
pub type Shadow = (Address, usize, bool);

/// Your bus, with the page that the chip is on and the shadows of its write-only registers.
///
/// It is a bus itself, on which a page's number stands above the address.
#[derive(Clone, Debug)]
pub struct Link<B>(pub(crate) Shadows<B>);

/// A [`Link`] on which a read of a register with a shadow gives that, and sends nothing.
#[derive(Clone, Debug)]
pub struct Shadows<B> {
    pages: Paged<B>,
    raws: [Raw; DEFAULTS.len()],
}

impl<B> Link<B> {
    /// Wraps a bus, with no page known and each shadow at its default. Nothing is sent.
    pub const fn new(bus: B) -> Self {
        Self(Shadows {
            pages: Paged { bus, current: None },
            raws: DEFAULTS,
        })
    }

    /// Forgets the page, and puts each shadow back to its default. Call this when the chip has been reset.
    pub const fn forget(&mut self) {
        self.0.pages.current = None;
        self.0.raws = DEFAULTS;
    }

    /// The bus within. What you send through that, the link does not see.
    pub const fn inner(&mut self) -> &mut B {
        &mut self.0.pages.bus
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.0.pages.bus
    }
}

impl<B> Shadows<B> {
    /// Each shadow that a transaction from `address` reaches, with its size and its first byte's index.
    #[inline]
    fn reached(&mut self, address: Address) -> impl Iterator<Item = (&mut Raw, usize, usize)> {
        let all = SHADOWS.iter().zip(&mut self.raws);
        let rest =
            all.skip_while(move |((first, size, _), _)| wire::start(*first, *size) != address);
        rest.scan(0_usize, |next, (&(_, size, follows), raw)| {
            let index = core::mem::replace(next, next.wrapping_add(size));
            (index == 0 || follows).then_some((raw, size, index))
        })
    }

    /// Fills `data` from the shadows, and says whether `address` has one.
    fn recall(&mut self, address: Address, data: &mut [u8]) -> bool {
        let mut is_found = false;
        for (raw, size, index) in self.reached(address) {
            is_found = true;
            wire::put(data, index, size, *raw);
        }
        is_found
    }

    fn record(&mut self, address: Address, data: &[u8]) {
        for (raw, size, index) in self.reached(address) {
            if index + size <= data.len() {
                *raw = wire::take(data, index, size);
            }
        }
    }
}

impl<B: Bus> Bus for Shadows<B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        if self.recall(address, data) {
            return Ok(());
        }
        self.pages.read(address, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.pages.write(address, data)?;
        self.record(address, data);
        Ok(())
    }
}

impl<B: AsyncBus> AsyncBus for Shadows<B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        if self.recall(address, data) {
            return Ok(());
        }
        self.pages.read(address, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.pages.write(address, data).await?;
        self.record(address, data);
        Ok(())
    }
}

impl<B: Bus> Bus for Link<B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.0.pages.read(address, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(address, data)
    }
}

impl<B: AsyncBus> AsyncBus for Link<B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        self.0.pages.read(address, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        self.0.write(address, data).await
    }
}
