//! The habits and slips of vendors' files each get their one sensible meaning.

use regmap_gen::{Checked, model::Block};

use crate::crates::Crates;

fn block<'a>(device: &'a Checked, name: &str) -> &'a Block {
    device
        .blocks
        .iter()
        .find(|block| block.name == name)
        .unwrap()
}

fn places(block: &Block) -> Vec<String> {
    let registers = block.registers.iter();
    registers
        .map(|each| {
            format!(
                "{:#x} {} {} {}",
                each.offset,
                each.name,
                each.bits,
                each.access.keyword()
            )
        })
        .collect()
}

#[test]
fn quirks_are_understood_and_compile() {
    let crates = Crates::new("quirks");
    let (device, warnings) = crates.add("quirks", include_bytes!("../fixtures/quirks.svd"));
    assert_eq!(
        places(block(&device, "views")),
        [
            "0x0 baud 16 rw",
            "0x0 baud_fraction 16 rw",
            "0x4 data 32 rw",
            "0x7 data_high 8 rw",
            "0x8 control 32 wo",
            "0x8 control_2 32 ro"
        ]
    );
    assert_eq!(
        places(block(&device, "arrays")),
        [
            "0x0 pin7 8 rw",
            "0x1 pin8 8 rw",
            "0x4 unmarked0 32 rw",
            "0x8 unmarked1 32 rw",
            "0xc pin7_2 32 rw",
            "0x10 pacfg 32 rw",
            "0x14 pbcfg 32 rw",
            "0x10c dma0_rx_ptr 32 rw",
            "0x12c dma1_rx_ptr 32 rw",
        ]
    );
    assert_eq!(
        places(block(&device, "codes")),
        [
            "0x0 intenset 32 rw",
            "0x4 reload 32 wo",
            "0x8 status 32 ro",
            "0xc flags 32 rw",
            "0x10 bare 32 rw"
        ]
    );
    let resets = block(&device, "resets")
        .registers
        .iter()
        .map(|each| (each.resets[0].value, each.resets[0].mask));
    assert_eq!(
        resets.collect::<Vec<_>>(),
        [(0x1200_0000, 0xFFFF_0000), (0, 0), (5, 0xFFFF_FFFF), (0, 0)]
    );
    let codes = device
        .enums()
        .flat_map(|listed| &listed.values)
        .map(|value| (value.name.as_str(), value.code));
    assert_eq!(
        codes.collect::<Vec<_>>(),
        [
            ("value_1_2", 2),
            ("value_3", 3),
            ("disabled", 0),
            ("enabled", 1),
            ("set", 1),
            ("reload", 0xFEED_C0DE)
        ]
    );
    for warning in [
        "so the reset is taken as unknown",
        "`KEY` has 128 bits",
        "code -1 does not fit",
        "no <enumeratedValues> is called `NOWHERE`",
        "`NOTHING` has no bit",
        "`csr` starts at address 0",
    ] {
        assert!(warnings.contains(warning), "no {warning:?} in {warnings}");
    }
    assert!(!warnings.contains("overlaps"), "{warnings}");
    crates.cargo("check --all-features");
}
