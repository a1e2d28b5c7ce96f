//! The `ad9364` command: it explains, checks and produces the files that bring up an AD9364.
//!
//! Install it with `cargo install` and start with `ad9364 --help`. This crate has no library
//! interface: programs use the `ad9364` and `ad9364-sim` crates.

mod analysis;
mod board;
mod commands;
mod export;
mod filter;
mod input;
mod map;
#[doc(hidden)]
pub mod script;
mod terminal;
mod text;

use std::ffi::OsString;
use std::io::{Read, Write};

use clap::Parser;

use commands::CommandLine;
use terminal::console::Console;
use text::error::{Error, Status};

/// Runs the command in this process and returns its exit code. The output holds ANSI colours.
#[doc(hidden)]
pub fn execute(
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    stdin: &mut dyn Read,
    stdout: &mut dyn Write,
    stderr: &mut dyn Write,
) -> u8 {
    let mut console = Console::new(stdin, stdout, stderr);
    let arguments = arguments.into_iter().map(Into::into);
    let outcome = match CommandLine::try_parse_from(["ad9364".into()].into_iter().chain(arguments))
    {
        Ok(command_line) => command_line.run(&mut console),
        Err(usage) => Ok(show_usage(&usage, &mut console)),
    };
    let status = outcome.and_then(|status| console.finish().map(|()| status));
    status.unwrap_or_else(|error| report(&error, &mut console)) as u8
}

fn show_usage(usage: &clap::Error, console: &mut Console) -> Status {
    let text = usage.render().ansi().to_string();
    if usage.use_stderr() {
        console.remark(text.trim_end());
        Status::Unusable
    } else {
        console.line(text.trim_end());
        Status::Success
    }
}

fn report(error: &Error, console: &mut Console) -> Status {
    console.error(error);
    error.status()
}
