//! Positions in input files.

use std::ops::Range;

/// One of a [`Report`](super::Report)'s files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(super) u32);

/// Bytes of a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(super) file: FileId,
    start: u32,
    end: u32,
}

impl Span {
    /// Those bytes of that file.
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self {
            file,
            start: narrow(bytes.start),
            end: narrow(bytes.end),
        }
    }

    /// The bytes.
    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Where an item of the model was read, if anywhere. All places compare equal.
#[derive(Clone, Debug, Default)]
pub struct Place {
    item: Option<Span>,
    values: Vec<(&'static str, Span)>,
    damaged: bool,
}

impl Place {
    /// The place of an item; best the span of its name.
    pub fn new(item: Span) -> Self {
        Self {
            item: Some(item),
            ..Self::default()
        }
    }

    /// Records where the value of one of the item's YAML keys stands.
    #[must_use]
    pub fn with(mut self, key: &'static str, value: Span) -> Self {
        self.values.push((key, value));
        self
    }

    /// Notes that some of the item could not be read.
    pub(crate) fn damaged_if(mut self, damaged: bool) -> Self {
        self.damaged |= damaged;
        self
    }

    /// Whether some of the item could not be read, so that what it lacks is no news.
    pub(crate) fn is_damaged(&self) -> bool {
        self.damaged
    }

    /// The item's span.
    pub fn span(&self) -> Option<Span> {
        self.item
    }

    /// The span of the value of `key`, or else the item's.
    pub fn of(&self, key: &str) -> Option<Span> {
        self.value(key).or(self.item)
    }

    pub(crate) fn value(&self, key: &str) -> Option<Span> {
        let value = self.values.iter().find(|(known, _)| *known == key);
        value.map(|&(_, span)| span)
    }
}

impl PartialEq for Place {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
