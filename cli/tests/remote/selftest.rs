//! `selftest --uri`.

use ad9364_sim::{Calibration, Fault};

use super::kernel::Kernel;
use super::mock::{Mischief, Mock};
use crate::scratch::Scratch;
use crate::support::{Run, ad9364};

/// The run and its report, which must not tell where the board or the file is.
fn selftest(mock: &Mock) -> (Run, String) {
    let folder = Scratch::new();
    let (uri, out) = (mock.uri.as_str(), folder.path("private-name"));
    let ran = ad9364(&["selftest", "--uri", uri, "--take-over", "-o", &out], "\n");
    let report = folder.read("private-name");
    assert!(!report.contains("127.0.0.1") && !report.contains("private-name"));
    (ran, report)
}

#[test]
fn a_running_board_passes_as_it_is_wired_and_goes_back() {
    let mock = Mock::new(Kernel::running());
    let (ran, report) = selftest(&mock);
    assert!(ran.code == 0 && report.contains("39 passed"), "{report}");
    assert!(ran.stderr.contains("50 ohm load"));
    let wiring = "39.999876 MHz from an external clock, a CMOS data port with P0 and P1 swapped";
    assert!(report.contains(wiring));
    let kernel = mock.kernel.lock().unwrap();
    assert!(kernel.is_handed_back());
    assert_eq!(kernel.left_with.as_ref().unwrap().lvds, Some(false));
    assert_eq!(kernel.chip.complaints(), []);
}

#[test]
fn a_failed_check_is_reported_with_its_traffic_and_the_chip_goes_back() {
    let mock = Mock::new(Kernel::running());
    let fault = Fault::NeverFinishes(Calibration::Bbpll);
    mock.kernel.lock().unwrap().chip.inject(fault);
    let (ran, report) = selftest(&mock);
    assert!(
        ran.code == 1 && report.contains("FAIL  BBPLL calibration"),
        "{report}"
    );
    assert!(report.contains("traffic of the check `start-up`:\nR "));
    assert!(mock.kernel.lock().unwrap().is_handed_back());
}

#[test]
fn a_lost_connection_still_leaves_a_report() {
    let mock = Mock::with(Kernel::running(), "0x23d 0x", Mischief::ReplyAndClose(""));
    let (ran, report) = selftest(&mock);
    assert!(
        ran.code == 1 && report.contains("closed the connection"),
        "{report}"
    );
    assert!(report.contains("3 passed, 1 failed, 36 skipped"));
    assert!(mock.kernel.lock().unwrap().is_handed_back());
}

#[test]
fn nothing_is_written_without_consent_or_a_reference() {
    let mock = Mock::with(Kernel::running(), "xo_correction", Mischief::Reply("-2\n"));
    let command = ["selftest", "-o", "-", "--uri", &mock.uri, "--take-over"];
    for (command, message) in [(&command[..5], "--take-over"), (&command, "--ref-clock")] {
        let ran = ad9364(command, "\n");
        assert!(ran.code == 2 && ran.stderr.contains(message), "{ran:?}");
    }
    assert_eq!(mock.kernel.lock().unwrap().changes, [""; 0]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_a_report_and_the_chip_goes_back() {
    let (mock, output) = super::take_over::interrupt(&["selftest", "-o", "-"], "INT");
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(
        report.contains("3 passed, 0 failed, 37 skipped; interrupted"),
        "{report}"
    );
    assert!(output.status.code() == Some(1) && mock.kernel.lock().unwrap().is_handed_back());
}
