//! `run --uri` hands the chip back, however it ends.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use ad9364_sim::Simulator;

use super::kernel::{Kernel, Shared};
use super::mock::{Mischief, Mock};
use super::run;
use crate::samples::writes;
use crate::scratch::Scratch;
use crate::support::ad9364;

/// The charge pump's calibration, early in `init`.
const EARLY_WRITE: &str = "0x23d 0x";

fn fresh() -> Shared {
    Kernel::around(Simulator::default())
}

fn start(command: &[&str], uri: &str, script: &str) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ad9364"))
        .args(command)
        .args(["--uri", uri, "--take-over"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(script.as_bytes()).unwrap();
    child
}

/// Signals the command in the middle of `init`.
#[cfg(unix)]
pub fn interrupt(command: &[&str], signal: &str) -> (Mock, std::process::Output) {
    let (pause, paused) = std::sync::mpsc::sync_channel(0);
    let mock = Mock::with(fresh(), EARLY_WRITE, Mischief::Pause(pause));
    let mut child = start(command, &mock.uri, "init");
    drop(child.stdin.take());
    paused.recv().unwrap();
    // People press Ctrl-C twice.
    let kill = format!("kill -s {signal} {0} && kill -s {signal} {0}", child.id());
    let killed = Command::new("sh").args(["-c", &kill]).status();
    paused.recv().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(killed.unwrap().success());
    (mock, output)
}

#[test]
fn a_script_reaches_the_chip_byte_by_byte_in_the_order_of_its_trace() {
    let (mock, folder) = (Mock::new(fresh()), Scratch::new());
    let trace = folder.path("trace");
    let uri = mock.uri.as_str();
    let command = ["run", "-", "--uri", uri, "--take-over", "--trace", &trace];
    let ran = ad9364(&command, "init\nrx_lo 915MHz");
    assert!(ran.code == 0 && ran.stderr.contains("set the chip up again"));

    let kernel = mock.kernel.lock().unwrap();
    let traced = writes(&folder.read("trace")).into_iter();
    let traced = traced.map(|(address, value)| format!("{address:#x} {value:#04x}"));
    let expected: Vec<_> = traced.chain(["initialize".into()]).collect();
    assert_eq!(kernel.changes, expected);
    let rx = &kernel.left_with.as_ref().unwrap().rx;
    assert!(rx.locked && (rx.lo_hz.unwrap() - 915e6).abs() < 2.0);
    assert_eq!(kernel.chip.complaints(), []);
}

#[test]
fn the_chip_goes_back_after_a_failed_step() {
    let mock = Mock::new(fresh());
    let ran = run(&mock.uri, "init\nrx_lo 7GHz\nrx_lo 1GHz");
    assert!(ran.code == 1 && ran.stderr.contains(":2: "), "{ran:?}");
    assert!(mock.kernel.lock().unwrap().is_handed_back());
}

#[test]
fn the_chip_goes_back_after_a_failure_of_the_network() {
    for (mischief, timeout, message) in [
        (Mischief::Reply("-5\n"), "30", "for a write of 0x23D"),
        (Mischief::Reply("what?\n"), "30", "not iiod's"),
        (Mischief::ReplyAndClose(""), "30", "closed the connection"),
        (Mischief::ReplyAndHang(""), "1", "no reply came within 1 s"),
    ] {
        let mock = Mock::with(fresh(), EARLY_WRITE, mischief);
        let options = ["--take-over", "--timeout", timeout];
        let command = [&["run", "-", "--uri", &mock.uri], &options[..]].concat();
        let ran = ad9364(&command, "init");
        assert!(ran.code == 1 && ran.stderr.contains(message), "{ran:?}");
        assert!(mock.kernel.lock().unwrap().is_handed_back(), "{message}");
    }
}

#[test]
fn a_write_that_was_only_held_up_is_not_the_last_word() {
    let (pause, paused) = std::sync::mpsc::sync_channel(0);
    let (kernel, options) = (fresh(), ["--take-over", "--timeout", "1"]);
    let mock = Mock::with(kernel.clone(), EARLY_WRITE, Mischief::Pause(pause));
    let ran = ad9364(
        &[&["run", "-", "--uri", &mock.uri], &options[..]].concat(),
        "init",
    );
    assert_eq!(paused.iter().count(), 2);
    drop(mock);
    assert!(ran.stderr.contains("no reply came"), "{ran:?}");
    let kernel = kernel.lock().unwrap();
    let late = &kernel.changes[kernel.changes.len() - 2];
    assert!(late.starts_with(EARLY_WRITE) && kernel.is_handed_back());
}

#[test]
fn a_connection_that_closes_at_the_end_is_made_again() {
    let mock = Mock::with(fresh(), "initialize", Mischief::ReplyAndClose(""));
    assert_eq!(run(&mock.uri, "init").code, 0);
    assert!(mock.kernel.lock().unwrap().is_handed_back());
}

#[test]
fn a_chip_that_cannot_go_back_fails_the_run_and_says_what_to_do() {
    let mock = Mock::with(fresh(), "initialize", Mischief::Reply("-110\n"));
    let ran = run(&mock.uri, "init");
    assert_eq!(ran.code, 1);
    for words in ["cannot hand the chip back", "-110", "Restart the board"] {
        assert!(ran.stderr.contains(words), "{ran:?}");
    }
}

#[test]
fn the_chip_goes_back_when_nobody_reads_the_output() {
    let mock = Mock::new(fresh());
    let mut child = start(&["run", "-"], &mock.uri, "init\nrx_lo 1GHz");
    drop((child.stdout.take(), child.stderr.take()));
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert!(mock.kernel.lock().unwrap().is_handed_back());
}

#[cfg(unix)]
#[test]
fn a_signal_stops_the_steps_and_the_chip_goes_back() {
    for signal in ["INT", "TERM", "HUP"] {
        let (mock, output) = interrupt(&["run", "-"], signal);
        assert_eq!(output.status.code(), Some(1), "{signal}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(":1: interrupted"));
        let kernel = mock.kernel.lock().unwrap();
        let mut later = (kernel.changes.iter()).skip_while(|it| !it.starts_with(EARLY_WRITE));
        assert!(kernel.is_handed_back() && later.nth(9).is_none());
    }
}

#[test]
fn a_script_for_the_simulator_takes_nothing_over() {
    let mock = Mock::new(Kernel::running());
    let ran = run(&mock.uri, "chip_reads 0x00E 0x30\ninit");
    assert!(ran.stderr.contains("only `--sim`"), "{ran:?}");
    assert_eq!(mock.kernel.lock().unwrap().changes, [""; 0]);
}

#[test]
fn a_script_for_another_board_is_warned_of() {
    let mock = Mock::new(Kernel::running());
    let warnings = run(&mock.uri, "ref_clock 25MHz\nrx_lo 7GHz\ninit").stderr;
    for warning in [
        "a reference of 39.999876 MHz, and the script 25 MHz",
        "an external clock, and the script a crystal",
        "P0 and P1 swapped, and the script an LVDS data port",
    ] {
        assert!(warnings.contains(warning), "{warnings}");
    }
    let warnings = run(&mock.uri, "ref_source external\nrx_lo 7GHz\ninit").stderr;
    assert_eq!(warnings.matches("warning").count(), 1, "{warnings}");
}
