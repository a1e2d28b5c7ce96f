//! The instructions of an exported sequence, and their 32-bit words.

use std::time::Duration;

use crate::map;
use crate::map::flag::Flag;

/// An export's first line is this and its format's version.
pub const TITLE: &str = "AD9364 start-up sequence, format";
pub const FORMAT_VERSION: u32 = 1;

/// What Analog Devices' driver allows a calibration.
pub const POLL_TIMEOUT: Duration = Duration::from_secs(24);

pub const WORD_LAYOUT: &str = "\
A word is {operation[31:27], mask[26:19], write[18], address[17:8], data[7:0]}.";

const OPERATION_SHIFT: u32 = 27;
const MASK_SHIFT: u32 = 19;
const WRITE_BIT: u32 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    End,
    Write,
    Wait,
    Poll,
    Reset,
}

impl Operation {
    pub const BITS: u32 = u32::BITS - OPERATION_SHIFT;
    pub const ALL: [Self; 5] = [Self::End, Self::Write, Self::Wait, Self::Poll, Self::Reset];

    pub fn code(self) -> u32 {
        self as u32
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::End => "END",
            Self::Write => "WRITE",
            Self::Wait => "WAIT",
            Self::Poll => "POLL",
            Self::Reset => "RESET",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        (Self::ALL.into_iter()).find(|operation| operation.name().eq_ignore_ascii_case(name))
    }

    /// What a player has to do for each operation. A format has its own names for the fields.
    pub fn guide(data: &str, time: &str) -> String {
        let seconds = POLL_TIMEOUT.as_secs();
        let line = |operation: Self| {
            let meaning = match operation {
                Self::End => "stop".into(),
                Self::Write => format!("write {data} to address"),
                Self::Wait => format!("wait at least {time} microseconds"),
                Self::Poll => {
                    format!("read address until (answer & mask) == {data}; fail after {seconds} s")
                }
                Self::Reset => "hold RESETB low for 1 ms, then high for 1 ms".into(),
            };
            format!("  {} {:5}  {meaning}\n", operation.code(), operation.name())
        };
        Self::ALL.map(line).concat()
            + "SPI is mode 1, MSB first, up to 50 MHz: {write, 5 zeros, address}, then the byte."
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    End,
    Write { address: u16, value: u8 },
    Wait { microseconds: u32 },
    Poll(Flag),
    Reset,
}

impl Instruction {
    /// A wait stays below the write bit, so that a player that knows only the customary low 19
    /// bits never takes it for a write.
    pub const LONGEST_WAIT: u32 = WRITE_BIT - 1;

    pub fn operation(self) -> Operation {
        match self {
            Self::End => Operation::End,
            Self::Write { .. } => Operation::Write,
            Self::Wait { .. } => Operation::Wait,
            Self::Poll(_) => Operation::Poll,
            Self::Reset => Operation::Reset,
        }
    }

    pub fn word(self) -> u32 {
        let transfer = |address: u16, data: u8| (u32::from(address) << 8) | u32::from(data);
        let operands = match self {
            Self::End | Self::Reset => 0,
            Self::Write { address, value } => WRITE_BIT | transfer(address, value),
            Self::Wait { microseconds } => microseconds,
            Self::Poll(flag) => {
                (u32::from(flag.mask) << MASK_SHIFT) | transfer(flag.address, flag.expected)
            }
        };
        (self.operation().code() << OPERATION_SHIFT) | operands
    }

    pub fn from_word(word: u32) -> Result<Self, String> {
        let (code, below_write_bit) = (word >> OPERATION_SHIFT, word % WRITE_BIT);
        let (address, data) = ((below_write_bit >> 8) as u16, word as u8);
        let operation = Operation::ALL.into_iter().find(|it| it.code() == code);
        let operation = operation.ok_or_else(|| format!("there is no operation {code}"))?;
        let instruction = match operation {
            Operation::End => Self::End,
            Operation::Reset => Self::Reset,
            Operation::Write => Self::Write {
                address,
                value: data,
            },
            Operation::Wait => Self::Wait {
                microseconds: below_write_bit,
            },
            Operation::Poll => Self::Poll(Flag {
                address,
                mask: (word >> MASK_SHIFT) as u8,
                expected: data,
            }),
        };
        match instruction.word() ^ word {
            0 => Ok(instruction),
            stray => Err(format!(
                "bit {} has the wrong value for {}",
                stray.ilog2(),
                operation.name()
            )),
        }
    }

    /// A trailing comment that names the register, if there is one.
    pub fn remark(self) -> String {
        match self {
            Self::Write { address, .. } | Self::Poll(Flag { address, .. }) => {
                format!(" // {}", map::label(address))
            }
            _ => String::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_have_the_documented_layout() {
        let (address, value, microseconds) = (0x3FA, 0xE2, 262_143);
        let (mask, expected) = (0x82, 0x80);
        let flag = Flag {
            address,
            mask,
            expected,
        };
        for (instruction, word) in [
            (Instruction::End, 0x0000_0000),
            (Instruction::Write { address, value }, 0x0807_FAE2),
            (Instruction::Wait { microseconds }, 0x1003_FFFF),
            (Instruction::Poll(flag), 0x1C13_FA80),
            (Instruction::Reset, 0x2000_0000),
        ] {
            assert_eq!(instruction.word(), word);
            assert_eq!(Instruction::from_word(word), Ok(instruction));
        }
    }
}
