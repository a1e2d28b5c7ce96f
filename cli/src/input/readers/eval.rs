//! Scripts of Analog Devices' AD936x evaluation software.

use std::time::Duration;

use ad9364::Hertz;

use super::{read_commands, split_comment, words};
use crate::input::recording::{Action, Event};
use crate::map::waits;
use crate::text::error::Result;
use crate::text::quantity::{self, scaled_decimal};
use crate::text::quote::printable;
use crate::text::source::Source;

/// Each command as it is written, for messages.
const USAGE: [&str; 10] = [
    "SPIWrite ADDRESS,VALUE",
    "SPIRead ADDRESS",
    "WAIT MILLISECONDS",
    "WAIT_CALDONE NAME,TIMEOUT_MS",
    "REFCLK_Scale MHZ,BBPLL_SCALE,RF_SCALE",
    "RESET_DUT",
    "RESET_FPGA",
    "ReadPartNumber",
    "BlockWrite A,B",
    "BBBW_MHz MHZ",
];

pub fn recognises(text: &str) -> bool {
    words(text).next().and_then(usage_of).is_some()
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    read_commands(source, |code| Ok(command(code)?.into_iter().collect()))
}

/// Whether a comment's text is a write that has been commented out.
pub fn is_write(text: &str) -> bool {
    matches!(
        command(split_comment(text).0),
        Ok(Some(Action::Write { .. }))
    )
}

/// The same, for the command that declares the reference clock.
pub fn is_reference(text: &str) -> bool {
    matches!(
        command(split_comment(text).0),
        Ok(Some(Action::Reference(_)))
    )
}

fn name_in(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

fn usage_of(name: &str) -> Option<&'static str> {
    let mut usages = USAGE.into_iter();
    usages.find(|usage| name_in(usage).eq_ignore_ascii_case(name))
}

fn command(code: &str) -> Result<Option<Action>, String> {
    // Those who also write C or assembler end a command with `;`.
    let code = code.split_once(';').map_or(code, |(code, _remark)| code);
    let words: Vec<_> = words(code).collect();
    let Some((name, arguments)) = words.split_first() else {
        return Ok(None);
    };
    let usage = usage_of(name).ok_or_else(|| {
        let (name, known) = (printable(name), USAGE.map(name_in).join(", "));
        format!("unknown command `{name}`: expected one of {known}")
    })?;
    Ok(Some(match (name_in(usage), arguments) {
        ("SPIWrite", [address, value]) => Action::Write {
            address: quantity::address(address)?,
            bytes: vec![quantity::byte(value)?],
        },
        ("SPIRead", [address]) => Action::Read {
            address: quantity::address(address)?,
            answer: Vec::new(),
        },
        ("WAIT", [time]) => Action::Delay(milliseconds(time)?),
        ("WAIT_CALDONE", [name, timeout]) => Action::Poll {
            until: waits::named(name)?.flag(),
            timeout: milliseconds(timeout)?,
        },
        // The two scales only repeat what the script writes to the chip.
        ("REFCLK_Scale", [clock] | [clock, _, _]) => Action::Reference(megahertz(clock)?),
        ("RESET_DUT", []) => Action::Reset,
        // These concern the evaluation board alone.
        ("RESET_FPGA" | "ReadPartNumber" | "BlockWrite" | "BBBW_MHz", _) => return Ok(None),
        _ => return Err(format!("expected `{usage}`")),
    }))
}

fn milliseconds(text: &str) -> Result<Duration, String> {
    scaled_decimal(text, 6)
        .map(Duration::from_nanos)
        .map_err(|_| format!("`{}` is not a time in milliseconds", printable(text)))
}

fn megahertz(text: &str) -> Result<Hertz, String> {
    scaled_decimal(text, 6)
        .map(Hertz::new)
        .map_err(|_| format!("`{}` is not a frequency in MHz", printable(text)))
}
