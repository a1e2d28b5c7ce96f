//! The `# free:` lines of a script: facts in which our driver leaves the recording on purpose.

use ad9364_sim::Difference;

#[derive(Clone, Debug)]
pub(crate) enum Exemption {
    /// How facts about the register begin, and which of its bits are free.
    Bits(String, u8),
    /// How the fact's name ends.
    Fact(String),
}

impl Exemption {
    pub fn all_in(script: &str) -> Vec<Self> {
        let lists = script.lines().filter_map(|it| it.strip_prefix("# free: "));
        let entries = lists.flat_map(|list| list.split(", "));
        entries.map(Self::parse).collect()
    }

    fn parse(entry: &str) -> Self {
        if !entry.starts_with("0x") {
            return Self::Fact(entry.to_owned());
        }
        let (address, bits) = entry.split_once('/').unwrap_or((entry, "FF"));
        Self::Bits(format!("register {address}"), byte(bits))
    }

    pub fn covers(&self, difference: &Difference) -> bool {
        let fact = &difference.fact;
        match self {
            Self::Fact(end) => fact.ends_with(end),
            // What that calibration saw counts, however the register is left afterwards.
            Self::Bits(..) if fact.contains("gain step") => false,
            Self::Bits(start, bits) => {
                fact.starts_with(start)
                    && (byte(&difference.expected) ^ byte(&difference.found)) & !bits == 0
            }
        }
    }
}

fn byte(hex: &str) -> u8 {
    u8::from_str_radix(hex.trim_start_matches("0x"), 16).expect("a byte in hex")
}
