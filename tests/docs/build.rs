//! The build script of `docs/filters.md`, whose output the next sample there includes.

use ad9364::Hertz;
use ad9364_filter::Specification;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let design = Specification::new(Hertz::from_mhz(10))
        .with_pass_edge(Hertz::from_mhz(4))
        .with_rejection_db(80.0)
        .design()?;
    let out = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(out.join("filter.rs"), design.to_rust())?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
