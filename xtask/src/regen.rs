//! From the chip's map and the FPGA core's to every file that is generated from them.

use std::{io::IsTerminal, path::Path};

use anyhow::{Context, Result, bail};
use regmap_gen::{
    Checked, Report, errata, html,
    output::{Action, File, Output},
    rust, svd, yaml,
};

const COMMAND: &str = "cargo xtask regen";

pub fn run(root: &Path, check: bool) -> Result<()> {
    std::env::set_current_dir(root)?;
    let device = load(Path::new("regmap"))?;
    let core = load(Path::new("fpga/axi_ad9361.yaml"))?;
    let mut files = chip_files(&device);
    files.extend(module(&core, "fpga/src/generated"));
    // These paths are the generator's alone, so a file there is replaced however broken it is.
    let plan = Output::new("", files)
        .sweep("pac/src")
        .sweep("fpga/src/generated")
        .overwrite_any()
        .plan()?;
    if !check {
        plan.apply()?;
    }
    for change in plan.changes() {
        println!("{} {}", verb(change.action, check), change.path.display());
    }
    match plan.changes().len() {
        0 => println!("The generated files are up to date."),
        _ if check => bail!("the generated files are out of date: run `{COMMAND}`"),
        _ => {}
    }
    Ok(())
}

/// Reads and checks a map, and prints its diagnostics.
pub fn load(map: &Path) -> Result<Checked> {
    let mut report = Report::new();
    let device =
        yaml::load(map, &mut report).and_then(|device| regmap_gen::check(device, &mut report));
    if !report.diagnostics().is_empty() {
        eprintln!("{}", report.render(std::io::stderr().is_terminal()));
    }
    device.context("the map has errors, so nothing was written")
}

fn module(device: &Checked, folder: &str) -> Vec<File> {
    let code = rust::emit(device, &rust::Options::new(COMMAND).as_module());
    code.into_iter().map(|file| file.under(folder)).collect()
}

fn chip_files(device: &Checked) -> Vec<File> {
    let mut files = module(device, "pac/src/generated");
    files.push(File::new("regmap/schema.json", yaml::schema(COMMAND)));
    files.push(File::new("pac/ad9364.svd", svd::write(device, COMMAND)));
    files.push(File::new(
        "docs/registers.html",
        html::write(device, COMMAND),
    ));
    files.push(File::new("docs/errata.md", errata::write(device, COMMAND)));
    files
}

fn verb(action: Action, check: bool) -> &'static str {
    match (action, check) {
        (Action::Create, true) => "missing",
        (Action::Update, true) => "differs",
        (Action::Remove, true) => "stale  ",
        (Action::Create, false) => "created",
        (Action::Update, false) => "updated",
        (Action::Remove, false) => "removed",
    }
}
