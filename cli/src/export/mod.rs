//! A script as a fixed sequence of writes, waits and polls, and the files that hold one.

mod c;
mod eval;
mod mem;
mod polls;
pub mod rust;
mod verilog;

use std::time::Duration;

use ad9364::Hertz;
use ad9364_sim::trace::Event;

use polls::Polls;

use crate::board::{Board, FASTEST_SPI};
use crate::input::instruction::{FORMAT_VERSION, Instruction, TITLE};
use crate::input::recording::burst;
use crate::script::{Command, Script};
use crate::terminal::console::Console;
use crate::text::error::Result;

const NOMINAL_RESULTS: &str = "\
A fixed sequence cannot react to calibration results, so it uses nominal ones. The TIA and ADC
settings assume nominal parts in the Rx filter, and the Tx quadrature calibration runs at its
usual phase, with no search if it fails to converge. Nothing here was tried on a chip.";

pub const NOMINAL_PROFILES: &str = "\
The fast-lock profiles hold the simulator's VCO calibration words, not your chip's, so a recall
will probably not lock. Retune instead, or have your design copy those words from the chip.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ExportFormat {
    /// A script for Analog Devices' evaluation software, and for the converters that read those
    Eval,
    /// A Verilog ROM module
    Verilog,
    /// Hexadecimal words for $readmemh
    Mem,
    /// A C table
    C,
}

enum Item {
    /// Lines of comment that open a step.
    Step(Vec<String>),
    Instruction(Instruction),
}

pub struct Sequence {
    reference: Hertz,
    /// The script's name and its lines before `init`.
    origin: Vec<String>,
    pub stores_profiles: bool,
    /// The last is [`Instruction::End`].
    items: Vec<Item>,
}

impl Sequence {
    /// Runs the script on the simulator. Its bus is the fastest that the chip takes, so that the
    /// waits suffice on any.
    pub fn record(script: &Script, console: &mut Console) -> Result<Self> {
        script.check_for_hardware()?;
        let board = Board::simulated(script.config.reference, FASTEST_SPI);
        let mut results = Vec::new();
        board.run(script, console, &mut |_, _, achieved| {
            results.push(achieved.to_owned());
        })?;
        let file_name = std::path::Path::new(&script.name).file_name();
        let file_name = file_name.unwrap_or_default().to_string_lossy();
        let settings = script.settings.iter().map(|setting| quoted(&setting.text));
        let stores = |command: &Command| matches!(command, Command::StoreProfile(..));
        let mut sequence = Self {
            reference: script.config.reference,
            origin: [quoted(&file_name)].into_iter().chain(settings).collect(),
            stores_profiles: script.steps.iter().any(|step| stores(&step.command)),
            items: Vec::new(),
        };
        sequence.follow(board.trace().events(), &results);
        Ok(sequence)
    }

    /// `name` begins the identifiers of a Verilog module or a C table.
    pub fn export(&self, format: ExportFormat, name: &str) -> String {
        match format {
            ExportFormat::Eval => eval::write(self),
            ExportFormat::Verilog => verilog::write(self, name),
            ExportFormat::Mem => mem::write(self),
            ExportFormat::C => c::write(self, name),
        }
    }

    fn follow(&mut self, events: &[Event], results: &[String]) {
        let (mut polls, mut results) = (Polls::new(), results.iter());
        for (index, event) in events.iter().enumerate() {
            match event {
                Event::Step(text) => {
                    let achieved = results.next().into_iter().flat_map(|text| text.lines());
                    let lines = [quoted(text)].into_iter().chain(achieved.map(String::from));
                    self.items.push(Item::Step(lines.collect()));
                }
                Event::Reset => self.push(Instruction::Reset),
                Event::Delay(time) => self.wait(*time),
                Event::Write { address, bytes } => {
                    for (address, value) in burst(*address, bytes) {
                        polls.note_write(address, value);
                        self.push(Instruction::Write { address, value });
                    }
                }
                Event::Read { address, bytes } if !is_retried(*address, &events[index + 1..]) => {
                    for (address, answer) in burst(*address, bytes) {
                        let flags = polls.met_by(address, answer).into_iter();
                        flags.for_each(|flag| self.push(Instruction::Poll(flag)));
                    }
                }
                _ => {}
            }
        }
        self.push(Instruction::End);
    }

    fn push(&mut self, instruction: Instruction) {
        self.items.push(Item::Instruction(instruction));
    }

    /// Joins waits that follow each other, in as few instructions as can hold them.
    fn wait(&mut self, time: Duration) {
        let mut left = time.as_micros();
        if let Some(&Item::Instruction(Instruction::Wait { microseconds })) = self.items.last() {
            self.items.pop();
            left += u128::from(microseconds);
        }
        while left > 0 {
            let microseconds = left.min(Instruction::LONGEST_WAIT.into()) as u32;
            self.push(Instruction::Wait { microseconds });
            left -= u128::from(microseconds);
        }
    }

    fn instructions(&self) -> impl DoubleEndedIterator<Item = Instruction> {
        self.items.iter().filter_map(|item| match item {
            Item::Instruction(instruction) => Some(*instruction),
            Item::Step(_) => None,
        })
    }

    /// The comment that opens every export, ending with the format's own `guide`.
    fn preamble(&self, guide: &str) -> String {
        let mut paragraphs = vec![
            format!("{TITLE} {FORMAT_VERSION}"),
            format!(
                "Written by `ad9364 export` from\n{}",
                self.origin.join("\n")
            ),
            format!("REFCLK_IN: {} MHz", self.reference_in_megahertz()),
            NOMINAL_RESULTS.to_owned(),
        ];
        paragraphs.extend(self.stores_profiles.then(|| NOMINAL_PROFILES.to_owned()));
        paragraphs.push(guide.to_owned());
        comment("", paragraphs.join("\n\n").lines())
    }

    fn reference_in_megahertz(&self) -> String {
        let hertz = self.reference.as_hz();
        format!("{}.{:06}", hertz / 1_000_000, hertz % 1_000_000)
    }

    /// The steps' comments, and each instruction as `entry` writes it, given its index.
    fn body(&self, indent: &str, entry: impl Fn(usize, Instruction) -> String) -> String {
        let (mut text, mut index) = (String::new(), 0);
        for item in &self.items {
            match item {
                Item::Step(lines) => {
                    text += "\n";
                    text += &comment(indent, lines.iter().map(String::as_str));
                }
                Item::Instruction(instruction) => {
                    for line in entry(index, *instruction).lines() {
                        text.extend([indent, line, "\n"]);
                    }
                    index += 1;
                }
            }
        }
        text
    }
}

/// Whether the driver goes on to read the same register again. A poll stands for all such reads.
fn is_retried(address: u16, later: &[Event]) -> bool {
    let next = later.iter().find(|event| !matches!(event, Event::Delay(_)));
    matches!(next, Some(Event::Read { address: again, .. }) if *again == address)
}

fn comment<'a>(indent: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let line = |text| format!("{indent}// {text}").trim_end().to_owned() + "\n";
    lines.map(line).collect()
}

/// The user's text, with nothing left that could end a comment, continue one onto the next line
/// or make one a pragma.
fn quoted(text: &str) -> String {
    let harmless = text.chars().map(|character| match character {
        space if space.is_whitespace() => ' ',
        plain if plain.is_ascii_alphanumeric() || "._-+/,()\"".contains(plain) => plain,
        _ => '_',
    });
    "> ".chars().chain(harmless).collect()
}
