//! A word on a bus.

use super::chip::WORD_BURST_BYTES;
use super::marker::{CanRead, CanWrite};
use super::{Address, AsyncBus, Bus, Instance, Part, Raw, Word, wire};

/// A [`Word`] on a bus. Every verb has an `_async` twin, and fails only when the bus does.
#[derive(Debug)]
#[must_use = "this names a word, and does nothing until a verb is called"]
pub struct WordReg<'a, B, W: Word> {
    bus: &'a mut B,
    instance: W::Instance,
}

impl<'a, B, W: Word> WordReg<'a, B, W> {
    /// The word `W` of an instance.
    #[inline]
    pub fn new(bus: &'a mut B, instance: W::Instance) -> Self {
        Self { bus, instance }
    }

    #[inline]
    fn address(&self, part: &Part) -> Address {
        if W::HAS_FOREIGN_TRIGGER && part.mask == 0 {
            return part.offset;
        }
        self.instance.base().wrapping_add(part.offset)
    }

    /// The address at which the burst that begins with `part` starts.
    #[inline]
    fn start(&self, part: &Part) -> Address {
        wire::start(self.address(part), part.bytes.into())
    }

    /// Each burst's first part, with its index.
    #[inline]
    fn bursts() -> impl Iterator<Item = (usize, &'static Part)> {
        W::PARTS
            .iter()
            .enumerate()
            .filter(|(_, part)| part.burst != 0)
    }
}

impl<B: Bus, W: Word> WordReg<'_, B, W> {
    /// Reads the word, in bursts where its registers are adjacent.
    #[inline]
    pub fn read(self) -> Result<W::Value, B::Error>
    where
        W::Access: CanRead,
    {
        let mut raws = W::ZEROS;
        for (index, part) in Self::bursts().filter(|(_, part)| part.mask != 0) {
            let mut frame = Frame::new(index, part);
            self.bus.read(self.start(part), frame.bytes())?;
            frame.unpack(raws.as_mut());
        }
        Ok(W::join(raws))
    }

    /// Writes the word, in bursts where its registers are adjacent, and the triggering one last.
    ///
    /// Registers that it shares with other settings are read first, and those settings kept.
    #[inline]
    pub fn write(self, value: W::Input) -> Result<(), B::Error>
    where
        W::Access: CanWrite,
    {
        let mut raws = W::split(value);
        for (part, raw) in W::PARTS.iter().zip(raws.as_mut()) {
            let present = match part.keep {
                0 => 0,
                _ => wire::read(self.bus, self.address(part), part.bytes.into())?,
            };
            *raw = part.merge(present, *raw);
        }
        for (index, part) in Self::bursts() {
            self.bus.write(
                self.start(part),
                Frame::new(index, part).pack(raws.as_ref()),
            )?;
        }
        Ok(())
    }
}

impl<B: AsyncBus, W: Word> WordReg<'_, B, W> {
    /// As [`read`](Self::read).
    #[inline]
    pub async fn read_async(self) -> Result<W::Value, B::Error>
    where
        W::Access: CanRead,
    {
        let mut raws = W::ZEROS;
        for (index, part) in Self::bursts().filter(|(_, part)| part.mask != 0) {
            let mut frame = Frame::new(index, part);
            self.bus.read(self.start(part), frame.bytes()).await?;
            frame.unpack(raws.as_mut());
        }
        Ok(W::join(raws))
    }

    /// As [`write`](Self::write).
    #[inline]
    pub async fn write_async(self, value: W::Input) -> Result<(), B::Error>
    where
        W::Access: CanWrite,
    {
        let mut raws = W::split(value);
        for (part, raw) in W::PARTS.iter().zip(raws.as_mut()) {
            let present = match part.keep {
                0 => 0,
                _ => wire::read_async(self.bus, self.address(part), part.bytes.into()).await?,
            };
            *raw = part.merge(present, *raw);
        }
        for (index, part) in Self::bursts() {
            self.bus
                .write(
                    self.start(part),
                    Frame::new(index, part).pack(raws.as_ref()),
                )
                .await?;
        }
        Ok(())
    }
}

/// The bytes of one burst, whose registers all have one size.
struct Frame {
    buffer: [u8; WORD_BURST_BYTES],
    first: usize,
    count: usize,
    size: usize,
}

impl Frame {
    #[inline]
    fn new(first: usize, part: &Part) -> Self {
        let (count, size) = (part.burst.into(), part.bytes.into());
        Self {
            buffer: [0; WORD_BURST_BYTES],
            first,
            count,
            size,
        }
    }

    #[inline]
    fn bytes(&mut self) -> &mut [u8] {
        wire::first(&mut self.buffer, self.count * self.size)
    }

    #[inline]
    fn pack(&mut self, raws: &[Raw]) -> &[u8] {
        for (step, &raw) in raws.iter().skip(self.first).take(self.count).enumerate() {
            wire::put(&mut self.buffer, step * self.size, self.size, raw);
        }
        self.bytes()
    }

    #[inline]
    fn unpack(&self, raws: &mut [Raw]) {
        let own = raws.iter_mut().skip(self.first).take(self.count);
        for (step, raw) in own.enumerate() {
            *raw = wire::take(&self.buffer, step * self.size, self.size);
        }
    }
}
