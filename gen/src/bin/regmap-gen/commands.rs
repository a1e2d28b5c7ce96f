//! What each subcommand does.

use std::path::{Path, PathBuf, is_separator};

use anstyle::AnsiColor;
use clap::ValueEnum;
use regmap_gen::{
    Checked, Report,
    diff::{self, Change, Impact},
    errata, html, mmio,
    output::{self, File, Output, Plan},
    rust, svd, yaml,
};

use crate::{
    Failure,
    arguments::{Backend, Command, Convert, Doc, Format, Generate},
    console::Console,
};

const STANDARD_STREAM: &str = "-";

impl From<output::Error> for Failure {
    fn from(error: output::Error) -> Self {
        Self::Message(error.to_string())
    }
}

pub fn run(command: Command, console: &Console) -> Result<(), Failure> {
    match command {
        Command::Generate(arguments) => generate(&arguments, console),
        Command::Check(input) => console.print(&summary(&load(&input.input, console)?)),
        Command::Convert(arguments) => convert(arguments, console),
        Command::Diff { old, new } if old == new && old == Path::new(STANDARD_STREAM) => Err(
            Failure::Usage("standard input (`-`) can stand for only one map"),
        ),
        Command::Diff { old, new } => compare(&old, &new, console),
        Command::Doc(arguments) => document(arguments, console),
        Command::Schema(target) => deliver(yaml::schema("regmap-gen schema"), target.out, console),
    }
}

fn load(path: &Path, console: &Console) -> Result<Checked, Failure> {
    load_and(path, console, |device, _| Some(device))
}

/// Loads a map and takes it one step further, with one report for both.
fn load_and<T>(
    path: &Path,
    console: &Console,
    step: impl FnOnce(Checked, &mut Report) -> Option<T>,
) -> Result<T, Failure> {
    let mut report = Report::new();
    let device = match path == Path::new(STANDARD_STREAM) {
        true => regmap_gen::load_bytes("<stdin>", &console.read_input()?, &mut report),
        false => regmap_gen::load(path, &mut report),
    };
    let outcome = device.and_then(|device| step(device, &mut report));
    console.report(&report);
    outcome.ok_or(Failure::BadInput)
}

/// A converted map is marked as generated, so its mark alone would not protect it.
fn spare_input(input: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let real = |path: &Path| path.canonicalize().ok();
    match output.and_then(real) {
        Some(output) if real(input).as_ref() == Some(&output) => Err(Failure::Message(format!(
            "{} is the input, and would be overwritten",
            input.display()
        ))),
        _ => Ok(()),
    }
}

/// Writes one file, or prints it.
fn deliver(text: String, path: Option<PathBuf>, console: &Console) -> Result<(), Failure> {
    let Some(path) = path.filter(|path| path != Path::new(STANDARD_STREAM)) else {
        return console.print(&text);
    };
    Output::new("", vec![File::new(&path, text)])
        .plan()?
        .apply()?;
    console.status(&format!("wrote {}", path.display()));
    Ok(())
}

fn generate(arguments: &Generate, console: &Console) -> Result<(), Failure> {
    if arguments.module && arguments.out.extension() == Some("rs".as_ref()) {
        return Err(Failure::Usage(
            "a module is a folder: leave out `.rs`, as in --out src/chip",
        ));
    }
    let mut options = rust::Options::new("regmap-gen generate");
    if let Some(name) = &arguments.name {
        options = options.crate_name(name);
    }
    if arguments.module {
        options = options.as_module();
        if !arguments.defmt {
            options = options.without_defmt();
        }
    }
    let (files, device) = load_and(&arguments.input.input, console, |device, report| {
        let files = match arguments.backend {
            Backend::Bus => rust::emit(&device, &options),
            Backend::Mmio => mmio::emit(&device, &options, report)?,
        };
        Some((files, device))
    })?;
    // Other modules may lie in a module's folder, so only its own subfolders are swept.
    let swept: &[&str] = match arguments.module {
        true => &["blocks", "metadata", "runtime"],
        false => &["src"],
    };
    let output = Output::new(&arguments.out, files);
    let plan = swept.iter().fold(output, Output::sweep).plan()?;
    for change in plan.changes() {
        spare_input(&arguments.input.input, Some(&change.path))?;
    }
    carry_out(&plan, arguments, console)?;

    for manifest in plan.taken_over() {
        let path = manifest.path.display();
        console.status(&format!("left {path} alone, since it has been edited"));
        if !manifest.lacking.is_empty() {
            let lines = manifest.lacking.join("\n  ");
            console.warning(&format!("{path} lacks these [dependencies]:\n  {lines}"));
        }
    }
    if arguments.module && !plan.changes().is_empty() {
        let lines = rust::dependencies(&device).join("\n  ");
        console.status(&format!(
            "the module needs these [dependencies]:\n  {lines}"
        ));
    }
    Ok(())
}

fn carry_out(plan: &Plan, arguments: &Generate, console: &Console) -> Result<(), Failure> {
    let (changes, folder) = (plan.changes(), arguments.out.display());
    if changes.is_empty() {
        console.status(&format!("{folder} is up to date"));
    } else if arguments.check {
        let paths: Vec<_> = changes
            .iter()
            .map(|change| format!("\n  {}", change.path.display()))
            .collect();
        return Err(Failure::Message(format!(
            "{folder} is not up to date:{}",
            paths.concat()
        )));
    } else {
        plan.apply()?;
        console.status(&format!(
            "changed {} in {folder}",
            count(changes.len(), "file")
        ));
    }
    Ok(())
}

fn summary(device: &Checked) -> String {
    let fields = device
        .placed_registers()
        .map(|placed| placed.register.named_fields().count());
    let words = device
        .blocks
        .iter()
        .map(|block| block.words.len() * block.instances.len());
    let counts = [
        count(device.placed_registers().count(), "register"),
        count(fields.sum(), "field"),
        count(words.sum(), "word"),
        count(device.enums().count(), "enum"),
    ];
    format!("{}: {}\n", device.name, counts.join(", "))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn convert(arguments: Convert, console: &Console) -> Result<(), Failure> {
    const COMMAND: &str = "regmap-gen convert";
    let path = arguments.output.or(arguments.target.out);
    let by_extension = path
        .as_ref()
        .and_then(|path| Format::from_str(path.extension()?.to_str()?, true).ok());
    let format = arguments.to.or(by_extension);
    let format = format.ok_or(Failure::Usage(
        "name an output that ends in .yaml or .svd, or give --to yaml or --to svd",
    ))?;
    let device = load(&arguments.input.input, console)?;
    let text = match format {
        Format::Yaml => yaml::write(&device, COMMAND),
        Format::Svd => svd::write(&device, COMMAND),
    };
    spare_input(&arguments.input.input, path.as_deref())?;
    deliver(text, path, console)
}

fn document(arguments: Doc, console: &Console) -> Result<(), Failure> {
    let device = load(&arguments.input.input, console)?;
    let (name, page) = match arguments.errata {
        true => (
            "errata.md",
            errata::write(&device, "regmap-gen doc --errata"),
        ),
        false => ("index.html", html::write(&device, "regmap-gen doc")),
    };
    let is_folder = |path: &Path| path.is_dir() || path.to_string_lossy().ends_with(is_separator);
    let path = arguments.target.out.map(|path| {
        if is_folder(&path) {
            path.join(name)
        } else {
            path
        }
    });
    spare_input(&arguments.input.input, path.as_deref())?;
    deliver(page, path, console)
}

fn compare(old: &Path, new: &Path, console: &Console) -> Result<(), Failure> {
    let (old, new) = (load(old, console), load(new, console));
    let changes = diff::changes(&old?, &new?);
    let lines: Vec<_> = changes.iter().map(line).collect();
    let breaking = changes
        .iter()
        .filter(|change| change.impact == Impact::Breaking)
        .count();
    let verdict = match (changes.len(), breaking) {
        (0, _) => "no changes".to_owned(),
        (all, 0) => format!(
            "{}; programs on the crate still compile",
            count(all, "change")
        ),
        (all, _) => format!("{}, {breaking} breaking", count(all, "change")),
    };
    console.print(&format!("{}{verdict}\n", lines.concat()))?;
    if breaking == 0 {
        Ok(())
    } else {
        Err(Failure::BreakingChange)
    }
}

fn line(change: &Change) -> String {
    let colour = match change.impact {
        Impact::Breaking => AnsiColor::Red,
        Impact::Compatible => AnsiColor::Green,
        _ => AnsiColor::Yellow,
    };
    let style = colour.on_default();
    format!("{style}{:<10}{style:#}  {change}\n", change.impact)
}
