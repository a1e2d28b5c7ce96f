//! The `chip_` lines, which choose what the simulator answers. They are not steps.

use ad9364_sim::{Fault, Reading, Simulator};

use super::arguments::{first_word, integer};
use crate::text::quantity::address;

/// What the simulated chip answers from some line on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Register(u16, u8),
    LnaErrors([u8; 4]),
    MixerErrors([u8; 15]),
}

impl Answer {
    /// Reads a line, if it is one of the three.
    pub fn parse(name: &str, value: &str) -> Result<Option<Self>, String> {
        Ok(Some(match name {
            "chip_reads" => {
                let (register, value) = first_word(value);
                let [value] = bytes(value, u8::MAX)?;
                Self::Register(address(register)?, value)
            }
            "chip_lna_errors" => Self::LnaErrors(bytes(value, 63)?),
            "chip_mixer_errors" => Self::MixerErrors(bytes(value, 63)?),
            _ => return Ok(None),
        }))
    }

    pub fn give_to(self, chip: &Simulator) {
        match self {
            Self::Register(address, value) => chip.inject(Fault::ForcedRead { address, value }),
            Self::LnaErrors(words) => chip.set_reading(Reading::LnaErrors(words)),
            Self::MixerErrors(words) => chip.set_reading(Reading::MixerErrors(words)),
        }
    }
}

fn bytes<const N: usize>(text: &str, most: u8) -> Result<[u8; N], String> {
    let byte = |word| {
        let value = integer(word)?;
        let fitting = u8::try_from(value).ok().filter(|&it| it <= most);
        fitting.ok_or_else(|| format!("a value here is 0 to {most}, not {value}"))
    };
    let all: Vec<_> = text
        .split_whitespace()
        .map(byte)
        .collect::<Result<_, _>>()?;
    let (found, unit) = (all.len(), if N == 1 { "value" } else { "values" });
    (all.try_into()).map_err(|_| format!("expected {N} {unit}, not {found}"))
}
