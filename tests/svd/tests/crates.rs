//! A scratch workspace of crates from both backends.

use generator_tests::{Scratch, run};
use regmap_gen::{Checked, Report, mmio, output::Output, rust};

pub struct Crates(pub Scratch);

impl Crates {
    pub fn new(name: &str) -> Self {
        Self(Scratch::new(crate::TMP, name))
    }

    /// Generates the packages `NAME-bus` and `NAME-mmio`, and gives the map and the warnings.
    pub fn add(&self, name: &str, svd: &[u8]) -> (Checked, String) {
        let mut report = Report::new();
        let device = regmap_gen::load_bytes(name, svd, &mut report);
        let device = device.unwrap_or_else(|| panic!("{report}"));
        let [bus, mmio] = ["bus", "mmio"].map(|backend| format!("{name}-{backend}"));
        let options = |package| rust::Options::new("cargo test").crate_name(package);
        let in_memory = mmio::emit(&device, &options(&mmio), &mut report);
        for (package, files) in [
            (&bus, rust::emit(&device, &options(&bus))),
            (&mmio, in_memory.unwrap_or_else(|| panic!("{report}"))),
        ] {
            let output = Output::new(self.0.path("crates").join(package), files);
            output.plan().unwrap().apply().unwrap();
        }
        (device, report.to_string())
    }

    /// Runs Cargo on all the packages, with warnings as errors.
    #[track_caller]
    pub fn cargo(&self, arguments: &str) {
        run(self
            .0
            .cargo(arguments)
            .args(["--workspace", "--keep-going"]));
    }
}
