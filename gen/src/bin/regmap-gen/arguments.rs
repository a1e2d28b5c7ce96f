//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use regmap_gen::names;

const EXAMPLES: &str = "\
Examples:
  regmap-gen check regmap/
  regmap-gen generate sensor.yaml --out sensor-pac
  regmap-gen generate sensor.yaml --out src/sensor --module
  regmap-gen generate core.svd --out core-pac --backend mmio
  regmap-gen convert mcu.svd --out mcu.yaml
  regmap-gen diff old.yaml new.yaml
  regmap-gen doc regmap/ --out registers.html

Exit codes: 0 done, 1 bad input or output not written, 2 bad usage, 3 `diff` found a breaking change.";

/// Turns a register map in YAML or SVD into a peripheral-access crate
#[derive(Parser)]
#[command(name = "regmap-gen", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// Print warnings only beside errors, and no summary of what was written
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a crate that builds as it is, or a module for one of yours
    #[command(
        after_help = "Examples:\n  regmap-gen generate sensor.yaml --out sensor-pac\n  regmap-gen generate sensor.yaml --out src/sensor --module\n  regmap-gen generate core.svd --out core-pac --backend mmio"
    )]
    Generate(Generate),

    /// Report what is wrong with a map, and count what it holds
    #[command(after_help = "Example:\n  regmap-gen check regmap/")]
    Check(Input),

    /// Turn YAML into SVD, or SVD into YAML
    #[command(
        after_help = "Examples:\n  regmap-gen convert regmap/ --out chip.svd\n  regmap-gen convert chip.svd --to yaml | less"
    )]
    Convert(Convert),

    /// List what changed between two maps, and what breaks users of the crate
    #[command(
        after_help = "Example:\n  git show HEAD:chip.yaml | regmap-gen diff - chip.yaml\n\nExits with 3 if a change is breaking."
    )]
    Diff {
        /// The earlier map
        old: PathBuf,
        /// The later map
        new: PathBuf,
    },

    /// Write a register browser as one HTML page
    #[command(
        after_help = "Examples:\n  regmap-gen doc regmap/ --out registers.html\n  regmap-gen doc regmap/ --errata --out errata.md"
    )]
    Doc(Doc),

    /// Write the JSON Schema of the map format, for editors
    #[command(after_help = "Example:\n  regmap-gen schema --out regmap.schema.json")]
    Schema(Target),
}

#[derive(Args)]
pub struct Input {
    /// A YAML file, a folder of them, an SVD, or - for standard input
    pub input: PathBuf,
}

#[derive(Args)]
pub struct Target {
    /// The file to write [default: standard output]
    #[arg(short, long, visible_alias = "output", value_name = "FILE")]
    pub out: Option<PathBuf>,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub input: Input,

    /// The folder of the crate or module
    #[arg(short, long, visible_alias = "output", value_name = "DIR")]
    pub out: PathBuf,

    /// How the registers are reached
    #[arg(long, value_enum, default_value_t = Backend::Bus)]
    pub backend: Backend,

    /// The package's name [default: the device's, followed by -pac]
    #[arg(long, value_parser = package_name)]
    pub name: Option<String>,

    /// Write a module (mod.rs and what it needs) rather than a crate
    #[arg(long, conflicts_with = "name")]
    pub module: bool,

    /// Have the module implement defmt::Format, under your package's feature `defmt`
    #[arg(long, requires = "module")]
    pub defmt: bool,

    /// Write nothing, and fail if the output is not up to date
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub input: Input,

    /// The file to write, as with --out
    #[arg(conflicts_with = "out", value_name = "OUTPUT")]
    pub output: Option<PathBuf>,

    #[command(flatten)]
    pub target: Target,

    /// The format to write [default: by the output's extension]
    #[arg(long, value_enum)]
    pub to: Option<Format>,
}

#[derive(Args)]
pub struct Doc {
    #[command(flatten)]
    pub input: Input,

    #[command(flatten)]
    pub target: Target,

    /// Write the map's errata as Markdown instead
    #[arg(long)]
    pub errata: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Backend {
    /// Over SPI or any other bus that can fail, blocking or async
    Bus,
    /// In memory, with svd2rust's API: for cores and peripherals, without interrupts
    Mmio,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    #[value(alias = "yml")]
    Yaml,
    #[value(alias = "xml")]
    Svd,
}

fn package_name(name: &str) -> Result<String, &'static str> {
    let identifier = name.replace('-', "_");
    let is_valid = name.is_ascii()
        && names::snake(name) == identifier
        && syn::parse_str::<syn::Ident>(&identifier).is_ok();
    is_valid
        .then(|| name.to_owned())
        .ok_or("a package's name is lower-case words parted by - or _, and no Rust keyword")
}
