//! An SVD's arrays and codes, used through both backends.

use generator_tests::run;

use crate::crates::Crates;

#[test]
fn indices_and_names_of_codes_reach_the_right_bits() {
    let crates = Crates::new("accessors");
    crates.add("chip", include_bytes!("../fixtures/accessors.svd"));
    let both = "chip-bus.path = \"../chip-bus\"\nchip-mmio.path = \"../chip-mmio\"";
    let program = include_str!("../fixtures/accessors.rs");
    crates.0.package("user", both, "main.rs", program);
    run(&mut crates.0.cargo("run --package user"));

    let path = crates.0.path("crates/chip-mmio/src/lib.rs");
    let code = std::fs::read_to_string(path).unwrap();
    assert!(!code.contains("fn enabled(") && !code.contains("fn is_clear("));
}
