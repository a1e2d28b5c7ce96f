//! The pages that describe the map format agree with the generator.

use serde_json::Value;

const FORMAT_PAGE: &str = include_str!("../../../../docs/map-format.md");
const README: &str = include_str!("../../../../gen/README.md");

#[test]
fn the_sample_maps_are_sound() {
    for page in [FORMAT_PAGE, README] {
        let samples: Vec<_> = page.split("```yaml\n").skip(1).collect();
        assert!(!samples.is_empty());
        for sample in samples {
            let (sample, _) = sample.split_once("```").unwrap();
            crate::load("sample.yaml", sample).unwrap();
        }
    }
}

#[test]
fn every_key_is_described() {
    let schema: Value = serde_json::from_str(&regmap_gen::yaml::schema("make")).unwrap();
    for table in schema["definitions"].as_object().unwrap().values() {
        for key in table["properties"].as_object().unwrap().keys() {
            assert!(FORMAT_PAGE.contains(&format!("`{key}`")), "{key}");
        }
    }
}
