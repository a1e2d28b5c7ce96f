//! `ad9364 decode`: what a file makes the radio do.

use std::path::PathBuf;

use ad9364_pac::metadata::{self, Access, FieldInfo, Role};
use clap::Args;
use serde_json::{Map, Value as Json, json};

use super::load::load;
use super::{JSON_VERSION, account};
use crate::analysis::replay::Replay;
use crate::analysis::summary::{Setting, Value, summarise};
use crate::input::file::File;
use crate::input::recording::{Action, Event};
use crate::input::reference::{self, ReferenceOption};
use crate::map::waits;
use crate::map::{self, meaning};
use crate::terminal::console::{Console, bold, dim};
use crate::text::error::{Result, Status};
use crate::text::quote::printable;

#[derive(Args)]
#[command(after_help = "\
Examples:
  ad9364 decode init.txt
  ad9364 decode registers.txt --ref-clock 40MHz
  ad9364 decode init.txt --verbose | less
  ad9364 decode - --json < init.txt | jq .rx_lo_hz")]
pub struct Decode {
    /// An evaluation-software script, a register dump, a libbladeRF log, a trace, a ROM, an export,
    /// or a file of settings that `import` reads
    file: PathBuf,
    #[command(flatten)]
    reference: ReferenceOption,
    /// Read only this function, table or device of a program or a log
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Also explain each write, field by field
    #[arg(short, long)]
    verbose: bool,
    /// Print JSON, with null for what is unknown
    #[arg(long)]
    json: bool,
}

impl Decode {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let file = load(&self.file, &self.reference, self.only.as_deref(), console)?;
        let settings = summarise(&Replay::outcome(&file));
        if self.json {
            console.line(format_args!("{:#}", self.to_json(&file, &settings)));
        } else {
            if self.verbose {
                (file.recording.events.iter()).for_each(|event| explain(event, console));
                console.line("");
            }
            show(&file, &settings, console);
        }
        if file.reference.is_none() {
            let advice = reference::advice(file.recording.format);
            console.note(format_args!(
                "the file does not state its reference clock: {advice}"
            ));
        }
        Ok(Status::Success)
    }

    fn to_json(&self, file: &File, settings: &[Setting]) -> Json {
        let mut object = Map::new();
        object.insert("version".into(), JSON_VERSION.into());
        object.insert("format".into(), file.kind().into());
        object.extend(settings.iter().map(|s| (s.key.clone(), s.value.to_json())));
        object.extend(account::to_json(&file.recording));
        if self.verbose {
            let writes = file.recording.events.iter().flat_map(writes_as_json);
            object.insert("writes".into(), writes.collect());
        }
        object.into()
    }
}

fn show(file: &File, settings: &[Setting], console: &mut Console) {
    // Settings may leave the clock to a default.
    let stated = (file.reference).filter(|clock| file.settings.is_none() || clock.line.is_some());
    let origin = stated.map(|clock| format!(", reference {clock}"));
    let (format, origin) = (file.kind(), origin.unwrap_or_default());
    console.line(format_args!("{}: {format}{origin}", file.name));
    for section in settings.chunk_by(|a, b| a.section == b.section) {
        console.line(format_args!("\n{}", bold(section[0].section)));
        for Setting { label, value, .. } in section {
            let value = match value {
                Value::Unknown | Value::Moot(_) => dim(value),
                known => known.to_string(),
            };
            console.line(format_args!("  {label:<22}{value}"));
        }
    }
}

/// The values that an event puts into registers.
fn values(event: &Event) -> impl Iterator<Item = (u16, u8)> {
    event.writes().chain(event.holds())
}

fn fields_at(address: u16) -> &'static [FieldInfo] {
    metadata::register_at(address).map_or(&[], |register| register.fields)
}

fn writes_as_json(event: &Event) -> impl Iterator<Item = Json> {
    values(event).map(|(address, value)| {
        let named = fields_at(address).iter().filter(|f| f.role == Role::Value);
        let code = |field: &FieldInfo| (field.name.to_owned(), json!(field.code(value) as i64));
        json!({
            "line": event.line,
            "address": address,
            "value": value,
            "register": metadata::register_at(address).map(map::name),
            "fields": named.map(code).collect::<Map<_, _>>(),
        })
    })
}

fn explain(event: &Event, console: &mut Console) {
    let number = dim(format_args!("{:>6}", event.line));
    if let Some(text) = describe(&event.action) {
        console.line(format_args!("{number}  {text}"));
    }
    let is_write = matches!(event.action, Action::Write { .. });
    for (address, value) in values(event) {
        let title = bold(format_args!("{} = 0x{value:02X}", map::label(address)));
        let read_only =
            metadata::register_at(address).is_some_and(|r| r.access == Access::ReadOnly);
        if is_write && read_only {
            console.line(format_args!(
                "{number}  {title}  (read-only: takes time, no more)"
            ));
            continue;
        }
        console.line(format_args!("{number}  {title}"));
        for field in fields_at(address).iter().filter(|f| is_telling(f, value)) {
            let (span, name) = (
                format!("[{}]", map::field_span(field)),
                map::field_name(field),
            );
            let meaning = meaning::of_field(field, value);
            console.line(format_args!("{:10}{span:<7}{name} = {meaning}", ""));
        }
    }
}

/// Fixed and unused bits matter only when they are not as expected.
fn is_telling(field: &FieldInfo, value: u8) -> bool {
    match field.role {
        Role::Fixed(required) => field.extract(value) != required,
        Role::Open => field.extract(value) != 0,
        _ => true,
    }
}

fn describe(action: &Action) -> Option<String> {
    Some(match *action {
        Action::Reset => "reset".into(),
        Action::Unknown {
            ref addresses,
            doubt,
        } => account::describe(addresses, doubt),
        Action::Delay(time) => format!("wait {time:?}"),
        Action::Step(ref step) => format!("> {}", printable(step)),
        Action::Read {
            address,
            ref answer,
        } => {
            let answer: Vec<_> = answer.iter().map(|byte| format!(" {byte:02X}")).collect();
            let arrow = if answer.is_empty() { "" } else { ":" };
            format!("read {}{arrow}{}", map::label(address), answer.concat())
        }
        Action::Poll { until, .. } => match waits::ended_by(until).next() {
            Some(calibration) => format!("wait for the {calibration} calibration"),
            None => format!("poll {}", map::label(until.address)),
        },
        _ => return None,
    })
}
