//! The commands that reach a register from Linux.

use super::expansion::{UNKNOWN, number};
use crate::input::readers::tolerant::cells::{self, Cell};
use crate::input::readers::tolerant::names;
use crate::input::recording::{Action, Doubt};

pub const DEBUG_FILE: &str = "direct_reg_access";
/// Parts of the names of the attributes through which the kernel's driver is asked for a change,
/// each with the first and the last register that it may then write.
#[rustfmt::skip]
const ATTRIBUTES: [(&[&str], i64, i64); 5] = [
    (&["hardwaregain", "gain_control_mode", "gain_table"], 0x073, 0x15F),
    (&["rf_port_select"], 0x004, 0x004),
    (&["ensm_mode"], 0x013, 0x017),
    (&["rf_bandwidth"], 0x0A0, 0x22F),
    (&["voltage", "calib_mode", "filter_fir", "initialize", "xo_correction", "dcxo_tune", "bist_", "loopback"], 0x000, 0x3FF),
];
const OPTIONS_WITH_A_VALUE: [&str; 6] = ["-u", "--uri", "-n", "--network", "-T", "--timeout"];

pub struct Access {
    /// Its name, or the name of its folder. `None` for a request to the driver.
    pub device: Option<String>,
    pub action: Option<Action>,
}

/// `piped` is the command after a `|`, and `is_read_back` whether the next one shows a register.
pub fn access(
    words: &[String],
    piped: &[String],
    folder: &str,
    is_read_back: bool,
) -> Option<Access> {
    let is_redirection = |word: &String| word.starts_with(['>', '<']) || word == "&>";
    let (mut own, redirections) =
        words.split_at(words.iter().position(is_redirection).unwrap_or(words.len()));
    let mut targets = redirections
        .windows(2)
        .filter(|it| matches!(&*it[0], ">" | ">>"));
    let target = targets.find(|it| it[1] != "/dev/null").map(|it| &it[1]);
    let target = target.or(piped.last().filter(|_| piped.iter().any(|it| it == "tee")));
    let target = piped
        .iter()
        .find(|word| word.ends_with(DEBUG_FILE))
        .filter(|_| target.is_some())
        .or(target);
    // `tee FILE <<< TEXT`
    if let ([.., tee, file], [here, text, ..]) = (own, redirections) {
        if tee == "tee" && here == "<<<" {
            let echo = ["echo", text, ">", file].map(String::from);
            return access(&echo, &[], folder, is_read_back);
        }
    }
    // The `2` of `2>/dev/null`.
    if let ([rest @ .., stream], [_, to, ..]) = (own, redirections) {
        own = if stream == "2" && to == "/dev/null" {
            rest
        } else {
            own
        };
    }
    let start = own.iter().position(|word| {
        matches!(
            file_name(word),
            "echo" | "printf" | "cat" | "iio_reg" | "iio_attr"
        )
    });
    let (program, arguments) = match start {
        Some(at) => (file_name(&own[at]), &own[at + 1..]),
        // What any other program puts out is as unknown as a file.
        None => target
            .filter(|it| it.ends_with(DEBUG_FILE))
            .map(|_| ("cat", own))?,
    };
    let arguments = operands(program, arguments);
    match (program, &arguments[..]) {
        ("iio_reg", [device, numbers @ ..]) => Some(register(device, numbers, true)),
        ("iio_attr", [device, attribute, text @ ..])
            if *attribute == DEBUG_FILE && !text.is_empty() =>
        {
            Some(register(device, text, true))
        }
        ("iio_attr", [device, rest @ ..]) => {
            let names_a_channel = own.iter().any(|it| {
                it.starts_with('-') && !it.starts_with("--") && it.contains('c')
                    || it == "--channel"
            });
            let sets = rest.len() > 1 + usize::from(names_a_channel);
            by_driver(&rest.join(" ")).filter(|_| sets && names::is_chip(device))
        }
        (_, text) => {
            let (path, file) = target?.rsplit_once('/').unwrap_or((folder, target?));
            if file != DEBUG_FILE {
                // The FPGA core's attributes are named like the chip's.
                let is_cores = ["_raw", "scale", "phase", "_i_f", "_q_f"]
                    .iter()
                    .any(|it| file.to_ascii_lowercase().contains(it))
                    || names::is_core(path);
                return by_driver(file).filter(|_| !is_cores);
            }
            let path = if path == "." { folder } else { path };
            let unknown = String::from(UNKNOWN);
            let text = match program {
                "cat" => vec![&*unknown],
                "printf" => printed(text).unwrap_or(vec![&*unknown]),
                _ => text.to_vec(),
            };
            Some(register(file_name(path), &text, is_read_back))
        }
    }
}

fn by_driver(attribute: &str) -> Option<Access> {
    let is_named = |parts: &[&str]| parts.iter().any(|part| attribute.contains(part));
    let &(_, first, last) = ATTRIBUTES.iter().find(|(parts, ..)| is_named(parts))?;
    let action = cells::unknown(Cell::Between(first, last), Doubt::Driver);
    Some(Access {
        device: None,
        action,
    })
}

fn file_name(path: &str) -> &str {
    path.trim_end_matches('/')
        .rsplit('/')
        .next()
        .unwrap_or(path)
}

fn operands<'w>(program: &str, words: &'w [String]) -> Vec<&'w str> {
    // The `-n` of `echo` takes no value.
    let is_taken =
        |at: usize| at > 0 && program != "echo" && OPTIONS_WITH_A_VALUE.contains(&&*words[at - 1]);
    let operands = (0..words.len()).filter(|&at| !words[at].starts_with('-') && !is_taken(at));
    operands
        .flat_map(|at| words[at].split_whitespace())
        .collect()
}

/// The numbers that `printf` puts out, if its format leaves their values as they are.
fn printed<'w>(words: &[&'w str]) -> Option<Vec<&'w str>> {
    let keeps = |format: &str| {
        matches!(format, "%s" | "%d" | "%i" | "%#x")
            || format.starts_with("0x%") && format.ends_with(['x', 'X'])
    };
    let formats = words.iter().take_while(|word| word.contains('%')).count();
    words[..formats]
        .iter()
        .all(|format| keeps(format))
        .then(|| words[formats..].to_vec())
}

fn register(device: &str, numbers: &[&str], may_be_a_read: bool) -> Access {
    let cell = |text| number(text).map_or(Cell::other((), false), Cell::Number);
    let action = match *numbers {
        [address, value, ..] => cells::write(cell(address), number(value)),
        // One unknown word may hold both numbers.
        [word] if word.contains(UNKNOWN) && !may_be_a_read => cells::write(cell(word), None),
        [address] => number(address)
            .and_then(|it| u16::try_from(it).ok())
            .filter(|&it| it <= 0x3FF)
            .map(|address| Action::Read {
                address,
                answer: Vec::new(),
            }),
        [] => None,
    };
    Access {
        device: Some(device.to_owned()),
        action,
    }
}
