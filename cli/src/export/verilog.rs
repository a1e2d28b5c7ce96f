//! A synchronous ROM in Verilog-2001.

use super::Sequence;
use crate::input::instruction::{Instruction, Operation, WORD_LAYOUT};

const INDENT: &str = "            ";
/// Fixed where it can be, so that the module's ports do not change with the script.
const USUAL_INDEX_BITS: u32 = 16;

pub fn write(sequence: &Sequence, name: &str) -> String {
    let length = sequence.instructions().count();
    let top = (length.ilog2() + 1).max(USUAL_INDEX_BITS) - 1;
    let guide = format!(
        "Play the {length} words from index 0. Each appears one clock after its index.\n\
         {WORD_LAYOUT}\n{}",
        Operation::guide("data", "word[17:0]"),
    );
    let bits = Operation::BITS;
    let constant = |it: Operation| format!("{} = {bits}'d{}", it.name(), it.code());
    format!(
        "{preamble}
module {name}_rom (
    input  wire        clk,
    input  wire [{top}:0] index,
    output reg  [31:0] word
);
    localparam [{operation_top}:0] {constants};

    always @(posedge clk)
        case (index)
{body}{INDENT}default: word <= {{END, 27'd0}};
        endcase
endmodule
",
        preamble = sequence.preamble(&guide),
        operation_top = bits - 1,
        constants = Operation::ALL.map(constant).join(", "),
        body = sequence.body(INDENT, entry),
    )
}

fn entry(index: usize, instruction: Instruction) -> String {
    let operands = match instruction {
        Instruction::Write { address, value } => {
            format!("8'h00, 1'b1, 10'h{address:03X}, 8'h{value:02X}")
        }
        Instruction::Poll(flag) => format!(
            "8'h{:02X}, 1'b0, 10'h{:03X}, 8'h{:02X}",
            flag.mask, flag.address, flag.expected
        ),
        Instruction::Wait { microseconds } => format!("9'd0, 18'd{microseconds}"),
        Instruction::End | Instruction::Reset => "27'd0".into(),
    };
    let (name, remark) = (instruction.operation().name(), instruction.remark());
    format!("{index}: word <= {{{name}, {operands}}};{remark}")
}
