//! Throw-away Cargo workspaces, which share one build of their dependencies.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

/// The root of the checkout.
pub fn repository() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package
        .ancestors()
        .nth(2)
        .expect("this package is two folders down")
}

/// A workspace whose members are the folders under `crates/`.
#[derive(Debug)]
pub struct Scratch {
    root: PathBuf,
}

impl Scratch {
    /// An empty workspace called `name` under `parent`, which should be `CARGO_TARGET_TMPDIR`.
    pub fn new(parent: impl AsRef<Path>, name: &str) -> Self {
        let scratch = Self {
            root: parent.as_ref().join("scratch").join(name),
        };
        if scratch.root.exists() {
            fs::remove_dir_all(&scratch.root).expect("the last run's workspace can be removed");
        }
        scratch.write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n\n[profile.dev]\ndebug = false\n");
        // Holds the dependencies at the versions that the project has already fetched.
        fs::copy(repository().join("Cargo.lock"), scratch.path("Cargo.lock"))
            .expect("the project has a lock file");
        scratch
    }

    /// A path within the workspace.
    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.root.join(path)
    }

    /// Writes a file within the workspace.
    pub fn write(&self, path: impl AsRef<Path>, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().expect("a file has a folder"))
            .expect("the folder can be made");
        fs::write(path, text).expect("the file can be written");
    }

    /// Adds a package with these lines under `[dependencies]`, and one file under `src/`.
    pub fn package(&self, name: &str, dependencies: &str, file: &str, code: &str) {
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependencies}\n"
        );
        self.write(format!("crates/{name}/Cargo.toml"), &manifest);
        self.write(format!("crates/{name}/src/{file}"), code);
    }

    /// The line that makes a package depend on the project's PAC.
    pub fn pac_dependency() -> String {
        format!("ad9364-pac = {{ path = {:?} }}", repository().join("pac"))
    }

    /// Cargo with these arguments, parted by spaces, to run in the workspace. Warnings are errors.
    pub fn cargo(&self, arguments: &str) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(["--quiet", "--color=never"])
            .args(arguments.split(' '))
            .current_dir(&self.root);
        cargo.env("CARGO_TARGET_DIR", self.root.with_file_name("target"));
        cargo.env("CARGO_INCREMENTAL", "0");
        cargo
            .env("RUSTFLAGS", "-Dwarnings")
            .env("RUSTDOCFLAGS", "-Dwarnings");
        cargo
    }
}

/// Runs a command and gives what it printed.
///
/// # Panics
/// With its error output, if it fails.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().expect("the command starts");
    assert!(
        output.status.success(),
        "{command:?}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
}
