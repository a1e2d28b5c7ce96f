//! What the registers of every chip share.

mod bus;
mod chip;
pub mod marker;
mod number;
mod reg;
mod register;
mod wire;
mod word;
mod word_reg;

pub use bus::{AsyncBus, Bus};
pub use chip::{ADDRESS_BITS, Address, Code, MAX_BURST, Raw};
pub use number::{Numeric, OutOfRange, Ranged, fit, saturate};
pub use reg::Reg;
pub use register::{Instance, Readable, Register, Resettable, Single, Writable};
pub use word::{Part, ReadableWord, Word, WritableWord};
pub use word_reg::WordReg;
pub(super) use {
    chip::REGISTER_BYTES,
    wire::{read, read_async, write, write_async},
};

use core::fmt;

/// Shows a register as a struct of its fields.
#[allow(dead_code, reason = "a map may have no named field")]
pub(super) fn debug(
    f: &mut fmt::Formatter<'_>,
    register: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    let mut shown = f.debug_struct(register);
    for (name, value) in fields {
        shown.field(name, value);
    }
    shown.finish()
}
