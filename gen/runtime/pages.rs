//! Turning the chip's pages.

use super::chip::link::PAGES;
use super::{Address, AsyncBus, Bus, Raw, wire};

/// How the chip selects a page.
#[allow(dead_code, reason = "a map may have shadows but no pages")]
pub struct Pages {
    /// The lowest bit of the page's number in an [`Address`].
    pub shift: u32,
    /// The first and last address of each run that is on every page.
    pub common: &'static [(Address, Address)],
    /// Whether a burst goes down.
    pub descending: bool,
    /// The selecting register's address and size.
    pub selector: (Address, usize),
    /// The lowest bit of its field, and the bits of that.
    pub field: (u32, Raw),
    /// Its bits that must be carried over. If 0, it need not be read.
    pub keep: Raw,
    /// The value of all its other bits.
    pub fill: Raw,
}

impl Pages {
    /// The page that an address needs, if any, and the address within that.
    #[inline]
    fn split(&self, address: Address) -> (Option<Raw>, Address) {
        let page = address.wrapping_shr(self.shift);
        let within = address ^ page.wrapping_shl(self.shift);
        let code = (page as Raw).wrapping_shl(self.field.0) & self.field.1;
        // A page that does not exist stays in the address, for the bus to refuse.
        if code.wrapping_shr(self.field.0) as Address != page {
            return (None, address);
        }
        let mut common = self.common.iter();
        let is_common = common.any(|&(first, last)| (first..=last).contains(&within));
        ((!is_common).then_some(code), within)
    }

    /// Whether a write could reach the selecting register.
    #[inline]
    fn may_select(&self, address: Address, length: usize) -> bool {
        let (selector, size) = self.selector;
        let distance = match self.descending {
            true => address.wrapping_sub(wire::start(selector, size)),
            false => selector.wrapping_sub(address),
        };
        (distance as u64) < length as u64
    }
}

/// A bus whose addresses have the page's number above them.
#[derive(Clone, Debug)]
pub struct Paged<B> {
    pub bus: B,
    /// The selecting field's bits, if they are known.
    pub current: Option<Raw>,
}

impl<B> Paged<B> {
    /// The page to turn to, if any, and the address to send. Until that is done, no page is known.
    #[inline]
    fn plan(&mut self, address: Address) -> (Option<(Pages, Raw)>, Address) {
        let Some(pages) = PAGES else {
            return (None, address);
        };
        let (code, within) = pages.split(address);
        let turn = code.filter(|_| code != self.current);
        if turn.is_some() {
            self.current = None;
        }
        (turn.map(|code| (pages, code)), within)
    }

    #[inline]
    fn before_write(&mut self, address: Address, length: usize) {
        if PAGES.is_some_and(|pages| pages.may_select(address, length)) {
            self.current = None;
        }
    }
}

impl<B: Bus> Paged<B> {
    fn turn(&mut self, address: Address) -> Result<Address, B::Error> {
        let (turn, within) = self.plan(address);
        if let Some((pages, code)) = turn {
            let (selector, size) = pages.selector;
            let present = match pages.keep {
                0 => 0,
                _ => wire::read(&mut self.bus, selector, size)?,
            };
            let raw = (present & pages.keep) | pages.fill | code;
            wire::write(&mut self.bus, selector, size, raw)?;
            self.current = Some(code);
        }
        Ok(within)
    }
}

impl<B: AsyncBus> Paged<B> {
    async fn turn_async(&mut self, address: Address) -> Result<Address, B::Error> {
        let (turn, within) = self.plan(address);
        if let Some((pages, code)) = turn {
            let (selector, size) = pages.selector;
            let present = match pages.keep {
                0 => 0,
                _ => wire::read_async(&mut self.bus, selector, size).await?,
            };
            let raw = (present & pages.keep) | pages.fill | code;
            wire::write_async(&mut self.bus, selector, size, raw).await?;
            self.current = Some(code);
        }
        Ok(within)
    }
}

impl<B: Bus> Bus for Paged<B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        let within = self.turn(address)?;
        self.bus.read(within, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        let within = self.turn(address)?;
        self.before_write(within, data.len());
        self.bus.write(within, data)
    }
}

impl<B: AsyncBus> AsyncBus for Paged<B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        let within = self.turn_async(address).await?;
        self.bus.read(within, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        let within = self.turn_async(address).await?;
        self.before_write(within, data.len());
        self.bus.write(within, data).await
    }
}
