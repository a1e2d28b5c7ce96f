//! Pages. In the model a page's number stands above the address, so each register has its own.

use super::{Device, Field, Instance, PlacedRegister, ones};
use crate::report::Place;

/// How the chip turns its pages or banks.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pages {
    /// What takes a page's number: `instance.register.field`, or `instance.register` for a plain one.
    pub select: String,
    /// Where this was read.
    pub(crate) place: Place,
}

/// The register that selects a page, and its field unless it is one plain number.
pub(crate) type Selector<'a> = (PlacedRegister<'a>, Option<&'a Field>);

impl Device {
    /// The lowest bit of the page's number in an address: that of the next hex digit.
    pub(crate) fn page_shift(&self) -> u32 {
        self.address_bits.min(64).next_multiple_of(4)
    }

    /// The address at which a page starts.
    pub(crate) fn page_start(&self, page: Option<u64>) -> u64 {
        let start = page.and_then(|page| page.checked_shl(self.page_shift()));
        start.unwrap_or(0)
    }

    /// An instance's base as the map gives it, within its page.
    pub(crate) fn base_in_page(&self, instance: &Instance) -> u64 {
        instance.base.wrapping_sub(self.page_start(instance.page))
    }

    /// An address as it is sent.
    pub(crate) fn without_page(&self, address: u64) -> u64 {
        match self.pages {
            Some(_) => address & ones(self.page_shift()),
            None => address,
        }
    }

    pub(crate) fn selector(&self) -> Option<Selector<'_>> {
        let path: Vec<_> = self.pages.as_ref()?.select.split('.').collect();
        match path[..] {
            [instance, register] => {
                let placed = self.placed(instance, register)?;
                placed.register.fields.is_empty().then_some((placed, None))
            }
            [instance, register, field] => {
                let placed = self.placed(instance, register)?;
                Some((placed, Some(placed.register.field(field)?)))
            }
            _ => None,
        }
    }

    /// The width of an address with any page's number above it.
    pub(crate) fn paged_address_bits(&self) -> u32 {
        match self.selector() {
            Some((placed, field)) => {
                let bits = placed.register.bits_of(field).width();
                self.page_shift().saturating_add(bits)
            }
            None => self.address_bits,
        }
    }
}
