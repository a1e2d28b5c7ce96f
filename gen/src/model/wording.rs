//! The model's facts in words, for pages and reports.

use super::{Access, ByteOrder, Decimal, Field, I2c, Meaning, Port, Reset, Spi, Target, hex, ones};

impl Access {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::ReadWrite => "read and write",
            Self::ReadOnly => "read-only",
            Self::WriteOnly => "write-only",
        }
    }
}

impl ByteOrder {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Big => "big-endian",
            Self::Little => "little-endian",
        }
    }
}

impl Reset {
    pub(crate) fn in_words(self, bits: u32) -> String {
        match self.mask {
            0 => "unknown".to_owned(),
            mask if mask == ones(bits) => hex(self.value, bits),
            mask => format!(
                "{} (only the bits of {} are known)",
                hex(self.value, bits),
                hex(mask, bits)
            ),
        }
    }
}

impl Field {
    /// How the field behaves, where that differs from plain storage.
    pub(crate) fn behaviour(&self) -> Vec<String> {
        let spaced = |keyword: &str| keyword.replace('_', " ");
        let facts = [
            self.self_clearing.then(|| "self-clearing".to_owned()),
            self.volatile.then(|| "updated by the chip".to_owned()),
            self.on_write
                .map(|effect| format!("on write: {}", spaced(effect.keyword()))),
            self.on_read
                .map(|effect| format!("on read: {}", spaced(effect.keyword()))),
            self.alternate.then(|| "shares its bits".to_owned()),
            self.default
                .map(|code| format!("written as {code} by default")),
        ];
        facts.into_iter().flatten().collect()
    }
}

impl Meaning {
    /// The sign, range and scale, as far as they are stated.
    pub(crate) fn facts(&self) -> Vec<String> {
        let facts = [
            self.signed.then(|| "signed".to_owned()),
            self.range
                .as_ref()
                .map(|codes| format!("codes {} to {}", codes.start(), codes.end())),
            self.formula(),
        ];
        facts.into_iter().flatten().collect()
    }

    /// As `100 + 100 × code, in uA`.
    pub(crate) fn formula(&self) -> Option<String> {
        let offset = self
            .offset
            .filter(|&offset| offset != Decimal::ZERO)
            .map(|offset| format!("{offset} + "));
        let step = self
            .step
            .filter(|&step| step != Decimal::ONE)
            .map(|step| format!("{step} × "));
        let unit = self.unit.as_ref().map(|unit| format!(", in {unit}"));
        let parts = [offset, step, Some("code".to_owned()), unit]
            .into_iter()
            .flatten();
        self.is_scaled()
            .then(|| parts.collect::<String>().replacen("+ -", "- ", 1))
    }
}

impl super::EnumValue {
    /// Where the name holds, if that is not simply at its code.
    pub(crate) fn facts(&self) -> impl Iterator<Item = &'static str> {
        [
            (self.others, "also every code that is not listed"),
            (!self.access.is_writable(), "only when read"),
            (!self.access.is_readable(), "only when written"),
        ]
        .into_iter()
        .filter_map(|(holds, fact)| holds.then_some(fact))
    }
}

impl Spi {
    pub(crate) fn in_words(&self) -> String {
        let mask = |bits| hex(bits, self.instruction_bits.unwrap_or(0));
        let facts = [
            Some(format!("mode {}", self.mode)),
            Some(match self.instruction_bits {
                Some(bits) => format!("an instruction of {bits} bits"),
                None if self.bits_in_word() == 0 => "no instruction".into(),
                None => "the instruction within each register's word".into(),
            }),
            (!self.address.is_empty())
                .then(|| format!("the address in bits {}", self.address_runs())),
            (self.read != 0).then(|| format!("{} set to read", mask(self.read))),
            (self.write != 0).then(|| format!("{} set to write", mask(self.write))),
            (self.increment != 0).then(|| format!("{} set in a burst", mask(self.increment))),
            self.length.map(|bits| match self.length_from {
                0 => format!("the number of bytes in bits {bits}"),
                from => format!("the number of bytes less {from} in bits {bits}"),
            }),
            (self.dummy_bytes != 0).then(|| format!("dummy bytes in a read: {}", self.dummy_bytes)),
        ];
        Vec::from_iter(facts.into_iter().flatten()).join(", ")
    }
}

impl I2c {
    pub(crate) fn in_words(&self) -> String {
        let (width, sent) = (self.register_address_bits, self.increment);
        let own = if self.ten_bit { 10 } else { 7 };
        let address = hex(self.address.into(), own);
        let mut words = format!("the {own}-bit address {address}");
        if width != 0 {
            words += &format!(", register addresses of {width} bits");
        }
        if sent != 0 {
            words += &format!(", {} set in a burst", hex(sent, width));
        }
        words
    }
}

impl Port {
    pub(crate) fn noun(&self) -> &'static str {
        self.fifo.map_or("command", |_| "FIFO")
    }

    /// As `opcode 0xE1`, if it has one.
    pub(crate) fn opcode_in_words(&self) -> Option<String> {
        match self.target {
            Target::Opcode { code, bits } => Some(format!("opcode {}", hex(code, bits))),
            Target::Offset(_) => None,
        }
    }

    /// What it is, but for where.
    pub(crate) fn in_words(&self) -> String {
        let Some(fifo) = self.fifo else {
            return "a command without data".into();
        };
        let limit = fifo
            .max_bytes
            .map(|max| format!(", at most {max} bytes at once"));
        format!(
            "a FIFO, {}{}",
            fifo.access.in_words(),
            limit.unwrap_or_default()
        )
    }
}
