//! `ad9364 diff`: how two files leave the chip differently.

use std::path::PathBuf;

use ad9364_pac::metadata::register_at;
use clap::Args;
use serde_json::{Value as Json, json};

use super::JSON_VERSION;
use super::load::load;
use crate::analysis::differences::{self, Difference};
use crate::analysis::replay::Replay;
use crate::analysis::summary::{Setting, Value, summarise};
use crate::input::file::File;
use crate::input::reference::{self, ReferenceOption};
use crate::map::{self, address_list};
use crate::terminal::console::{Console, bold, dim};
use crate::text::error::{Result, Status};

#[derive(Args)]
#[command(after_help = "\
Exits 1 when it shows a difference. The two files may be of different kinds.

Examples:
  ad9364 diff old.txt new.txt
  ad9364 diff init.txt board.dump --ref-clock 40MHz
  ad9364 diff good.dump bad.dump --all")]
pub struct Diff {
    /// Any file that `decode` reads
    a: PathBuf,
    /// The file to compare it with
    b: PathBuf,
    #[command(flatten)]
    reference: ReferenceOption,
    /// Read only this function, table or device of the first file
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Also show what differs between two good start-ups: calibration results and readings
    #[arg(short, long)]
    all: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

struct Report {
    settings: Vec<[Setting; 2]>,
    fields: Vec<Difference>,
    hidden: usize,
    /// The registers that only A determines, and only B.
    one_sided: [Vec<u16>; 2],
    /// Whether one sequence writes a register of the AD9364 that another of its kind leaves alone.
    unmatched_writes: bool,
}

impl Diff {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let a = load(&self.a, &self.reference, self.only.as_deref(), console)?;
        let b = load(&self.b, &self.reference, None, console)?;
        let report = Report::new([&a, &b], self.all);
        if self.json {
            console.line(format_args!("{:#}", report.to_json()));
        } else {
            report.show([&a, &b], console);
        }
        if let Some(file) = [&a, &b].into_iter().find(|file| file.reference.is_none()) {
            let (name, advice) = (&file.name, reference::advice(file.recording.format));
            console.note(format_args!(
                "frequencies are not compared, as {name} has no reference clock: {advice}"
            ));
        }
        Ok(Status::failure_if(!report.is_empty()))
    }
}

impl Report {
    fn new(files: [&File; 2], all: bool) -> Self {
        let [a, b] = files.map(Replay::outcome);
        let pairs = summarise(&a).into_iter().zip(summarise(&b));
        let differ = |[a, b]: &[Setting; 2]| {
            a.value != b.value && a.value != Value::Unknown && b.value != Value::Unknown
        };
        let found = differences::between([&a, &b]).into_iter();
        let (hidden, fields): (Vec<_>, _) = found.partition(|field| field.incidental && !all);
        let one_sided = [differences::only_in(&a, &b), differences::only_in(&b, &a)];
        let writes = |side: &Replay, addresses: &[u16]| {
            let is_idle = |at| register_at(at).is_some_and(|it| map::is_second_channel(it.name));
            addresses
                .iter()
                .any(|&at| side.was_written(at) && !is_idle(at))
        };
        Self {
            unmatched_writes: files[0].recording.format == files[1].recording.format
                && (writes(&a, &one_sided[0]) || writes(&b, &one_sided[1])),
            settings: pairs.map(Into::into).filter(differ).collect(),
            fields,
            hidden: hidden.len(),
            one_sided,
        }
    }

    fn is_empty(&self) -> bool {
        self.settings.is_empty() && self.fields.is_empty() && !self.unmatched_writes
    }

    fn show(&self, files: [&File; 2], console: &mut Console) {
        let settings = self
            .settings
            .iter()
            .map(|[a, b]| (a.label.clone(), [a.value.to_string(), b.value.to_string()]));
        let fields = self.fields.iter().map(|field| {
            let address = field
                .address
                .map_or("table".into(), |at| format!("0x{at:03X}"));
            (format!("{address} {}", field.name), field.values.clone())
        });
        console.line(format_args!("{} -> {}", files[0].name, files[1].name));
        table("Settings", &settings.collect::<Vec<_>>(), console);
        table("Fields", &fields.collect::<Vec<_>>(), console);
        if self.is_empty() {
            console.line("no differences");
        }
        for (file, addresses) in files.into_iter().zip(&self.one_sided) {
            if !addresses.is_empty() {
                let addresses = address_list(addresses.iter().copied());
                console.line(format_args!("only in {}: {addresses}", file.name));
            }
        }
        if self.hidden > 0 {
            console.line(dim(format_args!(
                "hidden, as good start-ups differ in them too: {} (--all shows them)",
                self.hidden
            )));
        }
    }

    fn to_json(&self) -> Json {
        let setting = |[a, b]: &[Setting; 2]| {
            let (name, a, b) = (&a.key, a.value.to_json(), b.value.to_json());
            json!({ "name": name, "a": a, "b": b })
        };
        let field = |field: &Difference| {
            let [a, b] = &field.values;
            json!({ "address": field.address, "name": field.name, "a": a, "b": b })
        };
        json!({
            "version": JSON_VERSION,
            "settings": self.settings.iter().map(setting).collect::<Json>(),
            "fields": self.fields.iter().map(field).collect::<Json>(),
            "hidden": self.hidden,
            "only_in_a": self.one_sided[0],
            "only_in_b": self.one_sided[1],
        })
    }
}

fn table(title: &str, rows: &[(String, [String; 2])], console: &mut Console) {
    let Some(width) = rows.iter().map(|(name, _)| name.len()).max() else {
        return;
    };
    console.line(format_args!("\n{}", bold(title)));
    for (name, [a, b]) in rows {
        console.line(format_args!("  {name:<width$}  {a} -> {b}"));
    }
}
