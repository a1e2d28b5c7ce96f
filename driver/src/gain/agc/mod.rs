//! Automatic gain control.

mod limits;
mod modes;
mod registers;
pub(crate) mod settings;
pub(super) mod timing;
