//! The AD9364's map through SVD and back.

use generator_tests::repository;
use regmap_gen::{Report, svd, yaml};

use crate::load;

#[test]
fn the_map_comes_back_from_its_svd_unchanged() {
    let mut report = Report::new();
    let original = regmap_gen::load(&repository().join("regmap"), &mut report);
    let original = original.unwrap_or_else(|| panic!("{report}"));
    let back = load(&yaml::write(&load(&svd::write(&original, "test")), "test"));
    assert!(
        back == original,
        "{:#?}",
        regmap_gen::diff::changes(&original, &back)
    );
}
