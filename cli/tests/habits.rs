//! What people expect of any command.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::samples::START_UP;
use crate::support::ad9364;

fn program() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ad9364"));
    command.env_remove("CLICOLOR_FORCE");
    command
}

#[test]
fn every_command_has_help_with_examples() {
    let help = ad9364(&["--help"], "").stdout;
    let table = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = table
        .map_while(|row| row.split_whitespace().next())
        .collect();
    assert!(names.contains(&"decode") && help.contains("Exit codes:"));
    for name in names.into_iter().filter(|&name| name != "help") {
        let run = ad9364(&[name, "--help"], "");
        assert!(
            run.code == 0 && run.stdout.contains(&format!("  ad9364 {name} ")),
            "{name}"
        );
    }
}

#[test]
fn misuse_exits_2_with_a_message() {
    for (arguments, message) in [
        (&[][..], "Usage:"),
        (&["decod"], "'decode'"),
        (&["lint", "absent.txt"], "absent.txt: cannot read"),
        (&["decode", "."], ".: cannot read"),
        (&["diff", "-", "-"], "only one file"),
    ] {
        let run = ad9364(arguments, START_UP);
        assert!(run.code == 2 && run.stderr.contains(message), "{run:?}");
    }
}

#[test]
fn pipes_get_no_colour() {
    for arguments in [["reg", "0x0FA"], ["reg", "0x400"], ["reg", "--help"]] {
        let output = program().args(arguments).output().unwrap();
        let text = [output.stdout, output.stderr].concat();
        assert!(!text.is_empty() && !text.contains(&0x1B));
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    for (command, code) in [("decode", 0), ("lint", 1)] {
        let mut program = program();
        program.args([command, "-"]).stdin(Stdio::piped());
        let mut child = program
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let script = START_UP.replace("0FA,E2", "0FA,02");
        child
            .stdin
            .take()
            .unwrap()
            .write_all(script.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(code), vec![]));
    }
}

#[test]
fn output_that_is_lost_is_an_error() {
    let (mut full, mut stderr) = (&mut [0u8; 8][..], Vec::new());
    let code = ad9364_cli::execute(
        ["reg", "0x0FA"],
        &mut std::io::empty(),
        &mut full,
        &mut stderr,
    );
    assert_eq!(code, 2);
    assert!(String::from_utf8_lossy(&stderr).contains("standard output"));
}
