//! Generating from a build script.

use std::{
    collections::BTreeMap,
    env,
    error::Error,
    path::{Path, PathBuf},
    process,
    sync::{Mutex, PoisonError},
};

use crate::{
    Report, names,
    output::{self, File, Output},
    rust,
};

const COMMAND: &str = "cargo build";

/// Generates a map's code, from a build script. [`Build`] has the options.
///
/// ```no_run
/// regmap_gen::build("chip.yaml");
/// ```
///
/// The package then takes the code in, at its root or in a module:
///
/// ```text
/// include!(concat!(env!("OUT_DIR"), "/chip.rs"));
/// ```
pub fn build(map: impl AsRef<Path>) {
    Build::new(map).run();
}

/// What a build script generates from one map.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run`"]
pub struct Build {
    map: PathBuf,
    name: Option<String>,
    quiet: bool,
}

impl Build {
    /// For a YAML file, a folder of them or an SVD, counted from the package's folder.
    pub fn new(map: impl AsRef<Path>) -> Self {
        Self {
            map: map.as_ref().to_owned(),
            name: None,
            quiet: false,
        }
    }

    /// Writes `NAME.rs`. Otherwise the file is called as the map's file or folder is.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Says nothing of the map's warnings, which Cargo otherwise shows the number of.
    pub fn quiet(mut self) -> Self {
        self.quiet = true;
        self
    }

    /// Writes the code into `OUT_DIR`, and has Cargo run the script again when the map changes.
    ///
    /// On an error it prints what is wrong and ends the process, which fails the build.
    pub fn run(self) {
        if let Err(error) = self.generate() {
            eprintln!("{error}");
            process::exit(1);
        }
    }

    fn generate(&self) -> Result<(), Box<dyn Error>> {
        let out = env::var_os("OUT_DIR")
            .ok_or("OUT_DIR is not set: `regmap_gen::build` is for a build script")?;
        let map = self.map.display();
        // Of a folder, Cargo watches every file, and notices new and removed ones.
        println!("cargo::rerun-if-changed={map}");

        let mut report = Report::new();
        let Some(device) = crate::load(&self.map, &mut report) else {
            return Err(report.into());
        };
        if !self.quiet && !report.diagnostics().is_empty() {
            let count = report.count();
            println!("cargo::warning={map} has {count}; `regmap-gen check` tells more");
        }

        let name = self.claim_name()?;
        let mut options = rust::Options::new(COMMAND).as_module();
        if env::var_os("CARGO_FEATURE_DEFMT").is_none() {
            options = options.without_defmt();
        }
        let module = rust::emit(&device, &options);
        let mut files: Vec<_> = module.into_iter().map(|file| file.under(&name)).collect();
        files.push(File::new(format!("{name}.rs"), includable(&name)));
        Ok(Output::new(out, files).sweep(name).plan()?.apply()?)
    }

    /// The name of the output, which no other map of this script may have.
    fn claim_name(&self) -> Result<String, Box<dyn Error>> {
        static CLAIMED: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
        let real = self.map.canonicalize()?;
        let own = match real.is_dir() {
            true => self.map.file_name().or(real.file_name()),
            false => self.map.file_stem(),
        };
        let own = || own.unwrap_or_default().to_string_lossy().into_owned();
        let name = self.name.clone().unwrap_or_else(own);
        if Path::new(&name).file_name() != Some(name.as_ref()) {
            return Err(format!("`{name}` cannot be the name of a file").into());
        }
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        // Some file systems ignore case.
        let owner = claimed.entry(name.to_lowercase()).or_insert(real.clone());
        if *owner != real {
            let (first, second) = (owner.display(), real.display());
            let help = "give one another name with `Build::name`";
            return Err(format!("{first} and {second} would both be {name}.rs: {help}").into());
        }
        Ok(name)
    }
}

/// What `include!` takes in. It refuses the attributes that a module starts with, so this
/// declares the module, by a path that counts from the included file.
fn includable(folder: &str) -> String {
    let header = output::header(COMMAND);
    let path = format!("{folder}/mod.rs");
    let plain = folder.replace(|c: char| !c.is_ascii(), "_");
    let module = names::snake(&format!("generated_from_{plain}"));
    format!(
        "// {header}

#[path = {path:?}]
mod {module};
#[allow(unused_imports, unreachable_pub, reason = \"a program may use none of it\")]
pub use self::{module}::*;
"
    )
}
