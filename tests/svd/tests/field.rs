//! Other people's SVD files, which are not part of the project.

use std::{fs, io::Write};

use generator_tests::{is_full_run, repository};
use regmap_gen::Report;

use crate::{crates::Crates, layout};

/// Each file with its registers and fields, as svd-parser counts them.
const FILES: [(&str, usize, usize); 5] = [
    ("ATSAMD21E15L", 1023, 3821),
    ("CMSDK_CM3", 116, 182),
    ("e310x", 237, 877),
    ("k210", 2440, 3164),
    ("esp8266", 214, 821),
];

#[test]
fn vendors_files_are_read_whole_and_compile() {
    let folder = repository().join("../shared/field/svd");
    if !folder.is_dir() {
        // Unlike `eprintln!`, this is not captured.
        let notice = b"skipped: the vendors' SVD files, since ../shared/field/svd is absent\n";
        return std::io::stderr().write_all(notice).unwrap();
    }
    let crates = Crates::new("field");
    for (name, registers, fields) in FILES {
        let svd = fs::read(folder.join(format!("{name}.svd"))).unwrap();
        // The others take a minute to compile.
        let device = match name == "CMSDK_CM3" || is_full_run() {
            true => crates.add(&name.to_lowercase(), &svd).0,
            false => regmap_gen::load_bytes(name, &svd, &mut Report::new()).expect(name),
        };
        // svd-parser refuses this file.
        if name != "esp8266" {
            assert_eq!(
                layout::of(&device),
                layout::by_svd_parser(&svd).unwrap(),
                "{name}"
            );
        }
        let counts: Vec<_> = device
            .placed_registers()
            .map(|placed| placed.register.named_fields().count())
            .collect();
        assert_eq!(
            (counts.len(), counts.iter().sum()),
            (registers, fields),
            "{name}"
        );
    }
    crates.cargo("check");
}
