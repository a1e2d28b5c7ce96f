//! Adjacent registers in one transaction.

use super::marker::{CanRead, CanWrite, HasDefault};
use super::reg::idle;
use super::register::ordered;
use super::{Address, AsyncBus, Bus, Instance, Register, Word, wire};

/// The values of adjacent registers, which are read or written in one transaction.
///
/// Only generated code should implement this: a later version may add to it.
pub trait Group: Copy {
    /// What chooses among the copies of its block.
    type Instance: Instance;
    /// A [`marker`](super::marker) for its access.
    type Access;
    /// A [`marker`](super::marker) for whether a write has a value to start from.
    type Reset;
    /// Its bytes, in the order of the bus.
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;

    /// The address at which its transaction starts, less its instance's base.
    const OFFSET: Address;
    /// All bytes 0.
    const ZEROS: Self::Bytes;

    #[doc(hidden)]
    fn gather(source: Source<'_, Self::Instance>) -> Self;

    /// The bytes that a write sends, with must-be bits right.
    fn to_bytes(self) -> Self::Bytes;

    /// The value that a read of these bytes gives.
    #[inline]
    fn from_bytes(bytes: Self::Bytes) -> Self {
        Self::gather(Source::Read(bytes.as_ref()))
    }
}

/// Where the values of a group's registers come from.
#[derive(Clone, Copy, Debug)]
pub enum Source<'a, I> {
    Read(&'a [u8]),
    AtRest(&'a [u8]),
    Default(I),
    Zero,
}

impl<I: Instance> Source<'_, I> {
    /// The register whose bytes begin at `start`.
    #[inline]
    pub fn register<R: Register<Instance = I>>(self, start: usize) -> R {
        let read = |bytes: &[u8]| R::from_raw(ordered::<R>(wire::take(bytes, start, R::BYTES)));
        match self {
            Self::Read(bytes) => read(bytes),
            Self::AtRest(bytes) => read(bytes).at_rest(),
            Self::Default(instance) => R::default_in(instance),
            Self::Zero => idle(R::from_raw(0)),
        }
    }
}

/// Puts a register into a group's bytes, from `start` on.
#[inline]
pub fn put_register<R: Register>(bytes: &mut [u8], start: usize, value: R) {
    wire::put(bytes, start, R::BYTES, ordered::<R>(value.for_write()));
}

/// Sets the bits of a register that are the word's, where it is the word's part `index`.
#[allow(dead_code, reason = "a group may hold no word that can be written")]
#[inline]
pub fn put_share<W: Word, R: Register>(register: &mut R, index: usize, shares: &W::Raws) {
    if let (Some(part), Some(share)) = (W::PARTS.get(index), shares.as_ref().get(index)) {
        *register = R::from_raw((register.to_raw() & !part.mask) | share);
    }
}

/// A [`Group`] on a bus. Its verbs are those of a [`Reg`](super::Reg), for all its registers at once.
#[derive(Debug)]
#[must_use = "this names a group, and does nothing until a verb is called"]
pub struct GroupReg<'a, B, G: Group> {
    bus: &'a mut B,
    instance: G::Instance,
}

impl<'a, B, G: Group> GroupReg<'a, B, G> {
    /// The group `G` of an instance.
    #[inline]
    pub fn new(bus: &'a mut B, instance: G::Instance) -> Self {
        Self { bus, instance }
    }

    /// The address at which its transaction starts.
    #[inline]
    pub fn address(&self) -> Address {
        self.instance.base().wrapping_add(G::OFFSET)
    }
}

impl<B: Bus, G: Group> GroupReg<'_, B, G> {
    /// Reads the registers, in one transaction.
    #[inline]
    pub fn read(self) -> Result<G, B::Error>
    where
        G::Access: CanRead,
    {
        let mut bytes = G::ZEROS;
        self.bus.read(self.address(), bytes.as_mut())?;
        Ok(G::from_bytes(bytes))
    }

    /// Writes what `edit` makes of the registers' [defaults](Register::DEFAULT).
    #[inline]
    pub fn write(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
        G::Reset: HasDefault,
    {
        let value = edit(G::gather(Source::Default(self.instance)));
        self.write_value(value)
    }

    /// Writes the registers, in one transaction.
    #[inline]
    pub fn write_value(self, value: G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
    {
        self.bus.write(self.address(), value.to_bytes().as_ref())
    }

    /// Writes what `edit` makes of zeros.
    #[inline]
    pub fn write_with_zero(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
    {
        self.write_value(edit(G::gather(Source::Zero)))
    }

    /// Reads the registers and writes back what `edit` makes of them, in two transactions.
    #[inline]
    pub fn modify(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanRead + CanWrite,
    {
        let mut bytes = G::ZEROS;
        self.bus.read(self.address(), bytes.as_mut())?;
        self.write_value(edit(G::gather(Source::AtRest(bytes.as_ref()))))
    }
}

impl<B: AsyncBus, G: Group> GroupReg<'_, B, G> {
    /// As [`read`](Self::read).
    #[inline]
    pub async fn read_async(self) -> Result<G, B::Error>
    where
        G::Access: CanRead,
    {
        let mut bytes = G::ZEROS;
        self.bus.read(self.address(), bytes.as_mut()).await?;
        Ok(G::from_bytes(bytes))
    }

    /// As [`write`](Self::write).
    #[inline]
    pub async fn write_async(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
        G::Reset: HasDefault,
    {
        let value = edit(G::gather(Source::Default(self.instance)));
        self.write_value_async(value).await
    }

    /// As [`write_value`](Self::write_value).
    #[inline]
    pub async fn write_value_async(self, value: G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
    {
        let bytes = value.to_bytes();
        self.bus.write(self.address(), bytes.as_ref()).await
    }

    /// As [`write_with_zero`](Self::write_with_zero).
    #[inline]
    pub async fn write_with_zero_async(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanWrite,
    {
        self.write_value_async(edit(G::gather(Source::Zero))).await
    }

    /// As [`modify`](Self::modify).
    #[inline]
    pub async fn modify_async(self, edit: impl FnOnce(G) -> G) -> Result<(), B::Error>
    where
        G::Access: CanRead + CanWrite,
    {
        let mut bytes = G::ZEROS;
        self.bus.read(self.address(), bytes.as_mut()).await?;
        let value = edit(G::gather(Source::AtRest(bytes.as_ref())));
        self.write_value_async(value).await
    }
}
