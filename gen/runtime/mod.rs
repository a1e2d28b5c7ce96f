//! What the registers of every chip share.

mod bits;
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
pub use register::{Instance, Register, Single};
pub use word::{Part, Word};
pub use word_reg::WordReg;
#[allow(unused_imports, reason = "a map may not have registers of every width")]
pub(super) use bits::{bits8, bits16, bits32, bits64};
pub(super) use {
    chip::REGISTER_BYTES,
    wire::{read, read_async, write, write_async},
};

use core::fmt;

/// Shows a register as a struct. `names` has its own and then its fields', parted by spaces.
#[allow(dead_code, reason = "a map may have no named field")]
pub(super) fn debug(
    f: &mut fmt::Formatter<'_>,
    names: &str,
    values: &[&dyn fmt::Debug],
) -> fmt::Result {
    let mut names = names.split_ascii_whitespace();
    let mut shown = f.debug_struct(names.next().unwrap_or_default());
    for (name, value) in names.zip(values) {
        shown.field(name, value);
    }
    shown.finish()
}
