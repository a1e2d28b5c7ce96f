//! The `regmap-gen` command.

mod arguments;
mod commands;
mod console;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use console::Console;

/// Why a command did not end well.
enum Failure {
    /// The diagnostics have been printed.
    BadInput,
    Message(String),
    Usage(&'static str),
    BreakingChange,
}

fn main() -> ExitCode {
    let Arguments { command, quiet } = Arguments::parse();
    let console = Console { quiet };
    let (code, message) = match commands::run(command, &console) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::BadInput) => (1, None),
        Err(Failure::Message(message)) => (1, Some(message)),
        Err(Failure::Usage(message)) => (2, Some(message.to_owned())),
        Err(Failure::BreakingChange) => (3, None),
    };
    if let Some(message) = message {
        console.error(&message);
    }
    ExitCode::from(code)
}
