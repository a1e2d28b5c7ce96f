//! A register map as plain data: what the readers fill, the checks judge and the writers walk.
//!
//! Nothing here is known to be consistent until it has passed [`check`](crate::check()).
//! Two models compare equal when they say the same, wherever they were read from.

mod array;
mod block;
mod device;
mod field;
mod group;
mod interface;
mod keywords;
pub(crate) mod masks;
mod number;
mod pages;
mod placed;
mod port;
mod wording;

pub use array::Element;
pub(crate) use array::{Array, Item};
pub use block::{Block, Enum, EnumValue, Instance, Register, Reset, Slice, Word};
pub use device::{About, Burst, Device, Origin};
pub use field::{Field, Meaning, Role};
pub use group::Group;
pub(crate) use group::common_access;
pub(crate) use interface::whole_bytes;
pub use interface::{I2c, Spi};
pub use keywords::{Access, BurstOrder, ByteOrder, ReadEffect, WriteEffect};
pub use number::{BitRange, Decimal, ParseDecimalError, ones};
pub use pages::Pages;
pub use placed::PlacedRegister;
pub(crate) use placed::{Trigger, hex};
pub use port::{Fifo, Port, Target};
