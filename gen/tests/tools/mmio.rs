//! What the `mmio` backend tells svd2rust. That its crates compile is tested in `tests/svd`.

use regmap_gen::{Report, mmio, rust::Options};

use crate::{EVERYTHING, VENDOR, edit, load};

/// The crate's code without white space, and the backend's messages.
fn emit(map: &str) -> (Option<String>, Vec<String>) {
    let mut report = Report::new();
    let files = mmio::emit(&load(map), &Options::new("test"), &mut report);
    let code = files.map(|files| {
        files
            .iter()
            .flat_map(|file| file.text.split_whitespace())
            .collect()
    });
    let messages = report
        .diagnostics()
        .iter()
        .map(|found| found.message().to_owned());
    (code, messages.collect())
}

#[test]
fn registers_keep_their_addresses_or_are_left_out() {
    let (code, warnings) = emit(VENDOR);
    let code = code.unwrap();
    // `GEN` is 2 bytes into a peripheral at 0x50000002, which no struct of words can start at.
    for part in [
        "Periph<core_2::RegisterBlock,0x5000_0000>",
        "pubstructRegisterBlock{_reserved0:[u8;0x04],gen_register:GenRegister,}",
    ] {
        assert!(code.contains(part), "{part}");
    }
    for warning in [
        "`core.skewed` at 0x50000009 is not aligned to its 2 bytes, and is left out",
        "`option` is renamed `option_2`: svd2rust's code has that name already",
    ] {
        assert!(
            warnings.iter().any(|found| found == warning),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_write_starts_with_must_be_bits_and_defaults_right() {
    let code = emit(EVERYTHING).0.unwrap();
    // The resets 0x10 and 0x20, with bit 7 set and a `trim` of -2.
    for start in ["0x9e", "0xae"] {
        assert!(
            code.contains(&format!("forControlSpec{{constRESET_VALUE:u8={start};}}")),
            "{start}"
        );
    }
}

#[test]
fn addresses_that_are_not_those_of_bytes_are_refused() {
    let (code, errors) = emit(&edit(EVERYTHING, "address: 0x20", "address: 0x11"));
    assert_eq!(code, None);
    assert!(
        errors.contains(&"in memory, `system.Events` runs into `system.serial`".to_owned()),
        "{errors:?}"
    );
}
