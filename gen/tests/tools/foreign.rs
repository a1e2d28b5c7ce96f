//! Files in formats that are not read.

use regmap_gen::Report;

use crate::{EVERYTHING, VENDOR, edit};

const RDL: &str =
    "// A timer: one register\naddrmap timer {\n  reg { field {} en; } ctrl @ 0x0;\n};\n";
const XACT: &str = "<?xml version=\"1.0\"?>\n<!-- A timer -->\n<ipxact:component \
    xmlns:ipxact=\"http://www.accellera.org/XMLSchema/IPXACT/1685-2014\"></ipxact:component>";
const ADI: &str = "<ad0000><Register><Name>reg000</Name><Address>0x000</Address><BitFields>";

fn messages(name: &str, bytes: &[u8]) -> Vec<String> {
    let mut report = Report::new();
    regmap_gen::load_bytes(name, bytes, &mut report);
    let found = report.diagnostics().iter();
    found.map(|found| found.message().to_owned()).collect()
}

#[test]
fn each_is_told_by_name_in_one_error() {
    for (name, text, format) in [
        ("in", RDL, "SystemRDL"),
        ("in", "addrmap timer\n{\n};", "SystemRDL"),
        ("in.RDL", "`include \"more.rdl\"", "SystemRDL"),
        ("in.svd", XACT, "IP-XACT"),
        ("in", &XACT.replace("ipxact", "spirit"), "IP-XACT"),
        ("in", "<component><memoryMaps/></component>", "IP-XACT"),
        ("in.xml", ADI, "Analog Devices' register XML"),
        ("in", "Address,Name,Reset\n0x00,ctrl,0\n", "CSV"),
        (
            "in",
            "Timer\n\"Reg Name\";\"Bits\"\nctrl;7:0\nstat;3\n",
            "CSV",
        ),
        ("in", "offset\tname\n0\tctrl\n", "CSV"),
        ("in.h", "#pragma once\n#define CTRL 0x00\n", "a C header"),
        ("in.csv", "0,ctrl\n", "CSV"),
        (
            "in.xlsx",
            "PK\u{3}\u{4}",
            "a spreadsheet or another ZIP archive",
        ),
    ] {
        let expected = [format!(
            "{name} is {format}, which regmap-gen does not read"
        )];
        let saved = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let wide: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), saved.as_bytes(), &wide] {
            assert_eq!(messages(name, bytes), expected);
        }
    }
}

#[test]
fn a_map_is_not_taken_for_one_of_them() {
    let commented = format!("# address, name, reset\n# addrmap x {{ }};\n{EVERYTHING}");
    assert_eq!(messages("map.csv", commented.as_bytes()), [""; 0]);
    for text in [
        edit(EVERYTHING, "format: 1", "address, name"),
        edit(VENDOR, "<peripherals>", "<Register><Address>"),
        "<html><body/></html>".to_owned(),
    ] {
        let found = messages("in", text.as_bytes());
        assert!(
            !found.is_empty() && !found.concat().contains("does not read"),
            "{found:?}"
        );
    }
}
