//! A table in C99, which is valid C++ too.

use super::Sequence;
use crate::input::instruction::{Instruction, Operation};

pub fn write(sequence: &Sequence, name: &str) -> String {
    let guide = Operation::guide("value", "value");
    let guide = format!("Include this file in one source file, and play the table.\n{guide}");
    let constant = |it: Operation| format!("    AD9364_{} = {}", it.name(), it.code());
    format!(
        "{preamble}
#include <stdint.h>

#ifndef AD9364_INSTRUCTION_DEFINED
#define AD9364_INSTRUCTION_DEFINED
enum ad9364_operation {{
{constants}
}};

struct ad9364_instruction {{
    uint8_t operation;
    uint8_t mask;
    uint16_t address;
    uint32_t value;
}};
#endif

const struct ad9364_instruction {name}_sequence[] = {{
{body}}};
",
        preamble = sequence.preamble(&guide),
        constants = Operation::ALL.map(constant).join(",\n"),
        body = sequence.body("    ", entry),
    )
}

fn entry(_index: usize, instruction: Instruction) -> String {
    let operands = match instruction {
        Instruction::Write { address, value } => format!("0x00, 0x{address:03X}, 0x{value:02X}"),
        Instruction::Poll(flag) => format!(
            "0x{:02X}, 0x{:03X}, 0x{:02X}",
            flag.mask, flag.address, flag.expected
        ),
        Instruction::Wait { microseconds } => format!("0, 0, {microseconds}"),
        Instruction::End | Instruction::Reset => "0, 0, 0".into(),
    };
    let (name, remark) = (instruction.operation().name(), instruction.remark());
    format!("{{AD9364_{name}, {operands}}},{remark}")
}
