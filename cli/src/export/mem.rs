//! Hexadecimal words for `$readmemh`.

use super::Sequence;
use crate::input::instruction::{Instruction, Operation, WORD_LAYOUT};
use crate::map::label;

pub fn write(sequence: &Sequence) -> String {
    let guide = format!(
        "{} words of 32 bits, for $readmemh.\n{WORD_LAYOUT}\n{}",
        sequence.instructions().count(),
        Operation::guide("data", "word[17:0]"),
    );
    sequence.preamble(&guide) + &sequence.body("", entry)
}

fn entry(_index: usize, instruction: Instruction) -> String {
    let operands = match instruction {
        Instruction::Write { address, value } => format!(" {value:02X} to {}", label(address)),
        Instruction::Wait { microseconds } => format!(" {microseconds} us"),
        Instruction::Poll(flag) => format!(" {}", label(flag.address)),
        Instruction::End | Instruction::Reset => String::new(),
    };
    let (word, name) = (instruction.word(), instruction.operation().name());
    format!("{word:08X} // {name}{operands}")
}
