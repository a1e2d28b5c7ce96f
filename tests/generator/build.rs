//! Generates a module from each file of `maps/`, so that the tests run the code that they snapshot.

use std::{env, error::Error, fs, path::Path};

use regmap_gen::{Report, check, output::Output, rust, yaml};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=maps");
    let out = env::var("OUT_DIR")?;
    let mut modules = String::new();
    for entry in fs::read_dir("maps")? {
        let map = entry?.path();
        let name = map.file_stem().unwrap_or_default().to_string_lossy();
        let mut report = Report::new();
        let device = yaml::load(&map, &mut report).and_then(|device| check(device, &mut report));
        let files = rust::emit(
            &device.ok_or(report)?,
            &rust::Options::new("cargo test").as_module(),
        );
        let folder = Path::new(&out).join(&*name);
        Output::new(&folder, files).sweep("").plan()?.apply()?;
        modules += &format!("#[path = {:?}]\npub mod {name};\n", folder.join("mod.rs"));
    }
    Ok(fs::write(Path::new(&out).join("maps.rs"), modules)?)
}
