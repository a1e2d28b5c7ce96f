//! Builds `examples/firmware` for a Cortex-M4, and runs it under QEMU.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::process::{cargo, finish, output};

const TARGET: &str = "thumbv7em-none-eabihf";

/// The firmware's folder, and a toolchain that can build it.
pub struct Firmware {
    folder: PathBuf,
    has_target: bool,
}

impl Firmware {
    /// Builds every program. `whole_api` and `blocking` link only if nothing in them can panic.
    pub fn build(root: &Path) -> Result<Self> {
        let libraries =
            output(Command::new("rustc").args(["--print=target-libdir", "--target", TARGET]))?;
        let firmware = Self {
            folder: root.join("examples/firmware"),
            has_target: Path::new(libraries.trim()).exists(),
        };
        finish(&mut firmware.cargo("build --release --locked --bins"))?;
        Ok(firmware)
    }

    /// Without `rustup target add`, Debian's toolchain builds `core` from its source.
    fn cargo(&self, arguments: &str) -> Command {
        let mut command = cargo(arguments);
        if !self.has_target {
            // Cargo would look for Clippy among rustup's tools first.
            let is_clippy = arguments.starts_with("clippy");
            command = Command::new(if is_clippy {
                "/usr/bin/cargo-clippy"
            } else {
                "/usr/bin/cargo"
            });
            command.args(arguments.split(' ')).envs([
                ("CARGO", "/usr/bin/cargo"),
                ("CARGO_TERM_QUIET", "true"),
                ("CARGO_UNSTABLE_BUILD_STD", "core"),
                ("RUSTC", "/usr/bin/rustc"),
                ("RUSTC_BOOTSTRAP", "1"),
                (
                    "CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER",
                    "arm-none-eabi-ld",
                ),
            ]);
        }
        command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"));
        command
    }

    /// A built program's file.
    pub fn program(&self, name: &str) -> PathBuf {
        self.folder
            .join("target")
            .join(TARGET)
            .join("release")
            .join(name)
    }

    /// QEMU, set to run a program for a minute at most.
    pub fn qemu(&self, name: &str) -> Command {
        let mut qemu = Command::new("timeout");
        qemu.args(
            "60 qemu-system-arm -M mps2-an386 -nographic -nic none -semihosting -kernel".split(' '),
        );
        qemu.arg(self.program(name)).stdin(Stdio::null());
        qemu
    }
}

/// Lints the programs, runs both flavours, and shows that their checks and the proof of no panic can fail.
pub fn test(root: &Path) -> Result<()> {
    let firmware = Firmware::build(root)?;
    finish(&mut firmware.cargo("clippy --release --bins --examples -- -Dwarnings"))?;
    for name in ["blocking", "asynch"] {
        output(&mut firmware.qemu(name))?;
        println!("{name}: the registers are right");
    }
    let bare = firmware.qemu("bare").output()?;
    ensure!(
        bare.status.code() == Some(1),
        "the register checks pass without a driver"
    );

    let link = firmware
        .cargo("build --release --example may_panic")
        .output()?;
    let refused = String::from_utf8_lossy(&link.stderr).contains("error(panic-never)");
    ensure!(
        refused,
        "a program that may panic was not stopped at the link"
    );
    println!("no call of the blocking driver has a panic path");
    Ok(())
}
