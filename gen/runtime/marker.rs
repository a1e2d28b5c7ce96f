//! Types that tell the compiler what a register or word allows.

/// It can be read and written.
#[derive(Debug)]
pub enum ReadWrite {}

/// It can only be read.
#[derive(Debug)]
pub enum ReadOnly {}

/// It can only be written.
#[derive(Debug)]
pub enum WriteOnly {}

/// The reset value of every bit that a write sets is known.
#[derive(Debug)]
pub enum KnownReset {}

/// Every bit that a write sets has a known reset value or a default.
#[derive(Debug)]
pub enum KnownDefault {}

/// The reset value of some bit is not known.
#[derive(Debug)]
pub enum UnknownReset {}

/// An access that allows reading.
#[diagnostic::on_unimplemented(
    message = "this register is write-only",
    label = "needs a read",
    note = "with `shadow: true` in the map, a copy of it can be read and modified"
)]
pub trait CanRead {}
impl CanRead for ReadWrite {}
impl CanRead for ReadOnly {}

/// An access that allows writing.
#[diagnostic::on_unimplemented(message = "this register is read-only", label = "needs a write")]
pub trait CanWrite {}
impl CanWrite for ReadWrite {}
impl CanWrite for WriteOnly {}

/// A value that a write can start from.
#[diagnostic::on_unimplemented(
    message = "this register's reset value is unknown",
    label = "starts from the reset value",
    note = "use `modify`, `write_value` or `write_with_zero`, or give each field a `default` in the map"
)]
pub trait HasDefault {}
impl HasDefault for KnownReset {}
impl HasDefault for KnownDefault {}

/// A reset value that can be written.
#[diagnostic::on_unimplemented(
    message = "this register's reset value is unknown",
    label = "starts from the reset value",
    note = "use `modify`, `write_value` or `write_with_zero`"
)]
pub trait CanReset: HasDefault {}
impl CanReset for KnownReset {}
