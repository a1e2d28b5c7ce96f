//! The command as its users run it.

mod decode;
mod diff;
mod field;
mod fuzz;
mod habits;
mod lint;
mod readers;
mod reg;
mod support;
