//! Whatever an SVD calls things and says of them, both backends give a crate without warnings.

mod random;
mod words;

use regmap_gen::{svd, yaml};

use crate::{crates::Crates, load};

#[test]
fn random_files_convert_without_loss_and_compile() {
    let crates = Crates::new("random-svd");
    for seed in generator_tests::seeds(0..2) {
        let (name, text) = (format!("chip{seed}"), random::svd(seed));
        crates.0.write(format!("{name}.svd"), &text);
        let (device, _) = crates.add(&name, text.as_bytes());
        let as_yaml = yaml::write(&device, "test");
        let as_svd = svd::write(&load(&as_yaml), "test");
        assert!(
            yaml::write(&load(&as_svd), "test") == as_yaml,
            "seed {seed} changes on the way"
        );
    }
    crates.cargo("doc --all-features --no-deps");
    crates.cargo("check --all-features");
}

#[test]
fn any_word_of_the_generated_code_can_be_a_name() {
    let crates = Crates::new("words");
    crates.add("words", words::svd().as_bytes());
    crates.cargo(match generator_tests::is_full_run() {
        true => "check --all-features",
        false => "check",
    });
}

/// `<tag>inside</tag>`.
fn element(tag: &str, inside: impl std::fmt::Display) -> String {
    format!("<{tag}>{inside}</{tag}>")
}
