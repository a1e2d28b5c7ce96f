//! The folder that the benchmark works in: its tools, and the crates that they make.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;

use crate::process::{cargo, finish};

pub struct Workshop {
    folder: PathBuf,
}

impl Workshop {
    /// Builds `regmap-gen` and this package's examples for release.
    pub fn open(root: &Path) -> Result<Self> {
        let folder = root.join("target/bench/generator");
        let mut build = cargo("build --release -p regmap-gen -p xtask --bin regmap-gen --examples");
        finish(build.env("CARGO_TARGET_DIR", folder.join("tools")))?;
        Ok(Self { folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// One of the programs that [`open`](Self::open) built.
    pub fn tool(&self, name: &str) -> Command {
        Command::new(self.path("tools/release").join(name))
    }

    /// An empty folder for the package `name`, which is the one member of a workspace.
    pub fn clear(&self, name: &str) -> Result<PathBuf> {
        let workspace = self.path(name);
        if workspace.exists() {
            fs::remove_dir_all(&workspace)?;
        }
        let package = workspace.join("package");
        fs::create_dir_all(package.join("src"))?;
        let manifest = "[workspace]\nresolver = \"3\"\nmembers = [\"package\"]\n";
        fs::write(workspace.join("Cargo.toml"), manifest)?;
        // Holds the dependencies at the project's versions.
        fs::copy("Cargo.lock", workspace.join("Cargo.lock"))?;
        Ok(package)
    }

    /// Cargo in the workspace of the package `name`, keeping nothing of that package between runs.
    pub fn cargo(&self, name: &str, arguments: &str) -> Command {
        let mut command = cargo(arguments);
        command
            .current_dir(self.path(name))
            .env("CARGO_TARGET_DIR", self.path("crates"))
            .env("CARGO_INCREMENTAL", "0");
        command
    }
}
