//! The `ad9364` command.

use std::io::{BufWriter, stdin};
use std::process::ExitCode;

fn main() -> ExitCode {
    // These streams drop the colours unless they lead to a terminal.
    let mut stdout = BufWriter::new(anstream::stdout().lock());
    let mut stderr = anstream::stderr();
    let arguments = std::env::args_os().skip(1);
    ad9364_cli::execute(arguments, &mut stdin().lock(), &mut stdout, &mut stderr).into()
}
