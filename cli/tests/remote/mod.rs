//! `--uri`, against servers that the tests start on 127.0.0.1.

mod failures;
#[cfg(target_os = "linux")]
mod iiod;
mod kernel;
mod mock;
mod selftest;
mod take_over;

use ad9364_sim::Simulator;

use crate::support::{Run, ad9364};
use kernel::Kernel;
use mock::Mock;

fn dump(uri: &str) -> Run {
    ad9364(&["dump", "--uri", uri], "")
}

fn run(uri: &str, script: &str) -> Run {
    ad9364(&["run", "-", "--uri", uri, "--take-over"], script)
}

/// The dump must show what [`Kernel::running`] has set up, with no help from the command line.
#[track_caller]
fn assert_shows_the_running_board(dumped: &Run) {
    assert_eq!((dumped.code, dumped.stderr.as_str()), (0, ""));
    let decoded = ad9364(&["decode", "-", "--json"], &dumped.stdout).json();
    assert_eq!(decoded["ref_clock_hz"], 39_999_876);
    let lo = decoded["rx_lo_hz"].as_f64().unwrap();
    assert!((lo - 433.92e6).abs() < 2.0, "{lo}");
    assert_eq!(ad9364(&["lint", "-"], &dumped.stdout).code, 0);
}

#[test]
fn a_dump_takes_the_boards_reference_and_writes_nothing() {
    let mock = Mock::new(Kernel::running());
    assert_shows_the_running_board(&dump(&mock.uri));
    assert_eq!(mock.kernel.lock().unwrap().changes, [""; 0]);
}

#[test]
fn a_dump_is_pipelined() {
    let mock = Mock::new(Kernel::running());
    let registers = dump(&mock.uri).stdout.matches("\n0x").count();
    assert!(registers > 400 && mock.round_trips() < 20);
}

#[test]
fn the_command_line_outranks_the_boards_reference() {
    let mock = Mock::new(Kernel::running());
    let dumped = ad9364(&["dump", "--uri", &mock.uri, "--ref-clock", "25MHz"], "");
    assert!(dumped.stdout.contains("# REFCLK_IN: 25 MHz\n"));
}

#[test]
fn a_board_without_a_usable_reference_is_dumped_with_a_warning() {
    for reply in ["-2\n", "2\n0\0\n", "4\nabc\0\n"] {
        let kernel = Kernel::around(Simulator::default());
        let mock = Mock::with(kernel, "xo_correction", mock::Mischief::Reply(reply));
        let dumped = dump(&mock.uri);
        assert!(dumped.stdout.contains("0x037 0x0A") && !dumped.stdout.contains("REFCLK"));
        assert!(dumped.code == 0 && dumped.stderr.contains("--ref-clock"));
    }
}

#[test]
fn misuse_is_refused_before_any_request() {
    let mock = Mock::new(Kernel::running());
    let uri = mock.uri.as_str();
    for (arguments, message) in [
        (&["run", "-", "--uri", uri][..], "needs `--take-over`"),
        (&["dump", "-", "--uri", uri], "cannot be used with"),
        (&["dump", "--uri", uri, "--take-over"], "unexpected"),
        (&["dump", "--uri", uri, "--sim"], "cannot be used with"),
        (&["dump", "--uri", uri, "--reset", "a:1"], "cannot be used"),
        (&["dump", "--uri", uri, "--timeout", "0"], "0.01 to 600"),
        (&["dump", "--uri", uri, "--timeout", "NaN"], "0.01 to 600"),
        (&["dump", "--uri"], "a value is required"),
        (&["run", "-", "--sim", "--take-over"], "cannot be used with"),
    ] {
        let ran = ad9364(arguments, "init");
        assert!(ran.code == 2 && ran.stderr.contains(message), "{ran:?}");
    }
    assert_eq!(run(uri, "init\nnonsense").code, 1);
    assert_eq!(mock.round_trips(), 0);
}
