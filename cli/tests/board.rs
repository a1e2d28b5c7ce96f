//! `ad9364 dump`, and the options for a real board as far as they go without one.

use crate::support::ad9364;

#[test]
fn a_dump_decodes_to_the_script_that_made_it() {
    let script = "ref_clock 25MHz\nrx_lo 925MHz\nsample_rate 12.5MHz\ninit";
    let dump = ad9364(&["dump", "-", "--sim"], script).stdout;
    let decoded = ad9364(&["decode", "-", "--json"], &dump).json();
    assert_eq!(decoded["ref_clock_hz"], 25_000_000);
    assert_eq!(decoded["rx_lo_hz"], 925_000_000);
    assert_eq!(decoded["rx_sample_rate_hz"], 12_500_000);
    let lint = ad9364(&["lint", "-"], &dump);
    assert_eq!(lint.code, 0, "{lint:?}");
}

#[test]
fn a_dump_without_a_script_changes_nothing_and_guesses_no_reference() {
    let dump = ad9364(&["dump", "--sim"], "").stdout;
    assert!(dump.contains("\n0x037 0x0A  # product.id\n") && dump.contains("\n0x2AB 0x04"));
    assert!(!dump.contains("REFCLK"));
    let dump = ad9364(&["dump", "--sim", "--ref-clock", "19.2MHz"], "").stdout;
    assert!(dump.contains("# REFCLK_IN: 19.2 MHz\n"));
}

#[test]
fn exactly_one_board_must_be_chosen() {
    for (options, message) in [
        (&[][..], "--sim"),
        (&["--sim", "--spidev", "a"], "cannot be used with"),
        (&["--sim", "--reset", "a:1"], "cannot be used with"),
        (&["--spidev", "a", "--reset", "17"], "a line number"),
        (&["--sim", "--spi-clock", "51MHz"], "1 kHz to 50 MHz"),
    ] {
        let ran = ad9364(&[&["run", "-"], options].concat(), "init");
        assert!(ran.code == 2 && ran.stderr.contains(message), "{ran:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_is_no_device_is_named_and_left_as_it_was() {
    let folder = crate::scratch::Scratch::new();
    let (plain, absent) = (folder.file("plain", "precious"), folder.path("absent"));
    let (plain_line, absent_line) = (format!("{plain}:3"), format!("{absent}:3"));
    for (options, message) in [
        (&[absent.as_str()][..], "absent: cannot open"),
        (&[&plain], "plain: cannot use as an SPI device"),
        (&[&plain, "--reset", &plain_line], "plain: cannot use GPIO"),
        (
            &[&plain, "--reset", &absent_line],
            "absent: cannot use GPIO",
        ),
    ] {
        for command in ["run", "dump"] {
            let ran = ad9364(&[&[command, "-", "--spidev"], options].concat(), "init");
            assert!(ran.code == 2 && ran.stderr.contains(message), "{ran:?}");
        }
    }
    assert_eq!(folder.read("plain"), "precious");
}
