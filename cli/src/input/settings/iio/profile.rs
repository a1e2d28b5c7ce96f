//! A profile of the IIO Oscilloscope: `device.attribute = value` among the program's own settings.

use super::DEVICE;
use super::attribute::Attribute;
use crate::input::preprocessor::files::Place;
use crate::input::settings::stated::{Kind, Settings};
use crate::text::source::Source;

pub const FILTER_FILE: &str = "load_fir_filter_file";

pub fn read(source: &Source) -> Option<(Settings<'_>, Vec<Attribute<'_>>)> {
    let first =
        (source.lines()).find(|line| entry(line.text).is_some_and(|it| own(&it.0).is_some()))?;
    let place = |line| Place { source, line };
    let mut settings = Settings::new(Kind::Profile, place(first.number));
    let (mut attributes, mut loops) = (Vec::new(), 0_usize);
    // Each is said once.
    let mut remarks: Vec<&str> = Vec::new();
    for line in source.lines() {
        let starts = |mark: &str| {
            (line.text.get(..mark.len())).is_some_and(|it| it.eq_ignore_ascii_case(mark))
        };
        loops += usize::from(
            ["<seq>", "<for>", "<if>", "<comment>"]
                .into_iter()
                .any(starts),
        );
        loops = loops.saturating_sub(starts("</").into());
        let Some((key, value)) = entry(line.text) else {
            if loops == 0 && own(&line.text.to_ascii_lowercase()).is_some() {
                settings.warn(
                    place(line.number),
                    "this line has no `=`, and is not imported",
                );
            }
            continue;
        };
        let name = own(&key).or((key == FILTER_FILE).then_some(FILTER_FILE));
        let remark = match name {
            Some(_) if loops > 0 => "what loops and conditions set is not imported",
            Some(name) => {
                attributes.push(Attribute::new(name, value, place(line.number)));
                continue;
            }
            None if key.trim_start_matches("debug.").starts_with(DEVICE) => {
                "the settings of this further radio are not imported"
            }
            None if key.starts_with("cf-ad936")
                && !key.ends_with(".enabled")
                && key.contains("_voltage") | key.contains("_altvoltage") =>
            {
                "the settings of the FPGA's cores, such as their tones, are not imported"
            }
            None => continue,
        };
        if !remarks.contains(&remark) {
            remarks.push(remark);
            settings.warn(place(line.number), remark);
        }
    }
    Some((settings, attributes))
}

/// The key in lower case, and the value without a comment.
fn entry(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once('=')?;
    let end = [" #", "\t#", " ;", "\t;"]
        .iter()
        .filter_map(|mark| value.find(mark))
        .min();
    Some((
        key.trim().to_ascii_lowercase(),
        &value[..end.unwrap_or(value.len())],
    ))
}

/// The attribute that a key names, if it is one of the first radio's.
fn own(key: &str) -> Option<&str> {
    let key = key.strip_prefix("debug.").unwrap_or(key);
    key.strip_prefix(DEVICE)?.strip_prefix('.')
}
