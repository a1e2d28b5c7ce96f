//! Random maps with hostile names and descriptions give crates that compile without a warning,
//! and in which setting a field or word changes only its bits.
//!
//! `REGMAP_SEEDS=100..200` tries other seeds.

mod map;
mod probe;

use generator_tests::{Scratch, is_full_run, run};
use regmap_gen::{Report, check, names, yaml};

use crate::{sample, write_crate};

#[test]
fn random_maps_compile_and_keep_fields_apart() {
    let scratch = Scratch::new(crate::TMP, "random");
    let (mut dependencies, mut probes, mut calls) = (String::new(), String::new(), String::new());
    let maps =
        generator_tests::seeds(3..6).map(|seed| (format!("chip{seed}"), map::random(seed), seed));
    for (name, text, seed) in maps.chain([("every_name".into(), map::exhaustive(), 0)]) {
        scratch.write(format!("{name}.yaml"), &text);
        let mut report = Report::new();
        let mut device =
            yaml::parse(&name, &text, &mut report).unwrap_or_else(|| panic!("{report}"));
        names::mend(&mut device, &mut report);
        let device = check(device, &mut report).unwrap_or_else(|| panic!("{report}"));

        write_crate(&scratch, &name, &device);
        // Clippy alone shows that the names compile.
        if name == "every_name" && !is_full_run() {
            continue;
        }
        dependencies +=
            &format!("{name} = {{ path = \"../{name}\", features = [\"metadata\"] }}\n");
        probes += &probe::function(&name, &device, seed);
        calls += &format!("{name}();");
    }
    // As crates of their own, these may not leave anything unused, and their docs must build.
    for name in ["framing", "radio", "stepper", "synth"] {
        write_crate(&scratch, name, &sample(name));
    }
    // A manifest that its user has taken over may have no features.
    let manifest =
        "[package]\nname = \"stepper\"\nedition = \"2021\"\n[dependencies]\narbitrary-int = \"2\"";
    scratch.write("crates/stepper/Cargo.toml", manifest);
    let main = format!("#![allow(unused)]\n{probes}\nfn main() {{ {calls} print!(\"done\"); }}");
    scratch.package("probe", &dependencies, "main.rs", &main);

    assert_eq!(run(&mut scratch.cargo("run --package probe")), "done");
    let mut doc = scratch.cargo("doc --workspace --exclude probe --all-features --no-deps");
    run(doc.args((!is_full_run()).then_some("--exclude=every_name")));
    run(&mut scratch.cargo("clippy --workspace --exclude probe --all-features"));
}
