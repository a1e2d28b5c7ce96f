//! What libiio's `iio_info` prints: devices, their channels, and `attr 0: name value: text`.

use super::DEVICE;
use super::attribute::{Attribute, Key};
use crate::input::preprocessor::files::Place;
use crate::input::settings::stated::{Kind, Settings};
use crate::text::source::Source;

/// Enough for a gain table, the longest value that runs over several lines.
const MAX_VALUE: usize = 1 << 16;

pub fn read(source: &Source) -> Option<(Settings<'_>, Vec<Attribute<'_>>)> {
    let place = |line| Place { source, line };
    let is_radio = |name: &str| name.starts_with(DEVICE);
    let mut headings = (source.lines()).filter_map(|line| Some((line.number, device(line.text)?)));
    let (head, _) = headings.find(|(_, name)| is_radio(name))?;
    let mut settings = Settings::new(Kind::Listing, place(head));
    let mut attributes: Vec<Attribute> = Vec::new();
    // What sysfs puts before the names of the present channel's attributes.
    let mut prefix = String::new();
    let mut may_continue = false;
    let own = source.lines().skip_while(|line| line.number <= head);
    for line in own.take_while(|line| device(line.text).is_none()) {
        let (place, lower) = (place(line.number), line.text.to_ascii_lowercase());
        let was_open = std::mem::take(&mut may_continue);
        if let Some((name, rest)) = entry(&lower) {
            let name = format!("{prefix}{name}");
            match rest.split_once("value:") {
                Some((_, value)) => {
                    attributes.push(Attribute::new(
                        &name,
                        &line.text[lower.len() - value.len()..],
                        place,
                    ));
                    may_continue = true;
                }
                // Linux answers ENODEV for the crystal's trim when there is no crystal.
                None if name == "dcxo_tune_coarse" && rest.ends_with("19)") => {
                    attributes.push(Attribute::new(
                        "adi,xo-disable-use-ext-refclk-enable",
                        "1",
                        place,
                    ));
                }
                None if rest.contains("error") => {}
                None => settings.warn(place, "this attribute has no value, and is not imported"),
            }
        } else if let Some(channel) = channel(&lower) {
            prefix = channel;
        } else if lower.contains(" found") {
            if !lower.contains("channel") {
                prefix.clear();
            }
        } else if let Some(last) = attributes.last_mut().filter(|it| was_open && has_lines(it)) {
            last.value.extend(["\n", line.text]);
            may_continue = last.value.len() < MAX_VALUE;
        }
    }
    for (line, _) in headings.filter(|(_, name)| is_radio(name)) {
        settings.warn(place(line), "this further radio is not imported");
    }
    // These show only the slot, or the register, that was last named.
    let is_idle = |it: &Attribute| matches!(&it.key, Key::Lo(_, own) if own.starts_with("fastlock_") && own != "fastlock_recall");
    attributes.retain(|it| !is_idle(it) && it.name != "direct_reg_access");
    (!attributes.is_empty()).then_some((settings, attributes))
}

fn has_lines(attribute: &Attribute) -> bool {
    matches!(
        &*attribute.name,
        "gain_table_config" | "rssi_gain_step_error"
    )
}

/// The name in `iio:device1: ad9361-phy (buffer capable)`, in lower case.
fn device(line: &str) -> Option<String> {
    let mut words = line.split_whitespace().map(str::to_ascii_lowercase);
    let (first, name) = (words.next()?, words.next().unwrap_or_default());
    let id = first.strip_suffix(':')?;
    let is_linux = ["iio:device", "hwmon", "trigger"]
        .iter()
        .any(|it| id.starts_with(it));
    // The server of no-OS uses a device's name as its id.
    (is_linux || id == name).then_some(name)
}

/// The name of `attr 3: name ...` or `debug attr 3: name ...`, and what follows it.
fn entry(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix("debug").unwrap_or(line).trim_start();
    let (number, rest) = rest.strip_prefix("attr")?.split_once(':')?;
    number.trim().parse::<u32>().ok()?;
    let rest = rest.trim_start();
    Some(rest.split_once(char::is_whitespace).unwrap_or((rest, "")))
}

/// `out_altvoltage0_` for `altvoltage0: RX_LO (output)`.
fn channel(line: &str) -> Option<String> {
    let (id, rest) = line.split_once(':')?;
    let directions = [("(input", "in"), ("(output", "out")];
    let (_, direction) = directions.iter().find(|(mark, _)| rest.contains(mark))?;
    (id.len() < 32).then(|| format!("{direction}_{}_", id.trim()))
}
