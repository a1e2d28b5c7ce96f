//! The attributes of Analog Devices' Linux driver, as a profile or a listing has them.

mod attribute;
mod baseband;
mod listing;
mod profile;
mod running;

use std::collections::HashMap;

use attribute::{Attribute, Key};

use super::linux;
use super::stated::Settings;
use crate::input::preprocessor::files::Files;
use crate::script::{Parameter, integer};
use crate::text::error::Result;
use crate::text::quote::printable;

/// The name of the driver's device. A board's further chips add to it, as in `ad9361-phy-B`.
const DEVICE: &str = "ad9361-phy";
const MAX_ATTRIBUTES: usize = 100_000;

pub fn read<'a>(files: &'a Files) -> Result<Option<Settings<'a>>> {
    let found = listing::read(files.main).or_else(|| profile::read(files.main));
    let Some((mut settings, attributes)) = found else {
        return Ok(None);
    };
    if let Some(excess) = attributes.get(MAX_ATTRIBUTES) {
        let cause = format!("more than the limit of {MAX_ATTRIBUTES} attributes");
        return Err(excess.place.error(cause));
    }
    let (start_up, running): (Vec<_>, _) = (latest(attributes, &mut settings).into_iter())
        .partition(|attribute| matches!(attribute.key, Key::Property(_)));
    // The driver starts with its properties, and the other attributes change the running chip.
    for property in &start_up {
        take_property(property, &mut settings)?;
    }
    running::take(running, &mut settings)?;
    let unsaid = match settings.get("xo_disable_use_ext_refclk_enable") {
        Some(_) => "the data port's format and delays",
        None => "the data port's format and delays, or whether the reference is a crystal",
    };
    let text = format!("this kind of file does not tell {unsaid}: see the board's device tree");
    settings.warn(settings.head, text);
    Ok(Some(settings))
}

/// Each setting's last value, in the order in which the settings first appear.
fn latest<'a>(all: Vec<Attribute<'a>>, settings: &mut Settings<'a>) -> Vec<Attribute<'a>> {
    let mut kept: Vec<Attribute> = Vec::new();
    // Each key's place in `kept`, and whether the user knows that it changes.
    let mut seen: HashMap<Key, (usize, bool)> = HashMap::new();
    for attribute in all.into_iter().filter(|it| it.key != Key::Reading) {
        let (at, is_told) = seen
            .entry(attribute.key.clone())
            .or_insert((kept.len(), false));
        let Some(earlier) = kept.get_mut(*at) else {
            kept.push(attribute);
            continue;
        };
        if earlier.value == attribute.value || attribute.key == Key::SecondChannel {
            continue;
        }
        if !std::mem::replace(is_told, true) {
            let name = printable(&earlier.name);
            let text = format!("`{name}` is set again later, and its last value is imported");
            settings.warn(earlier.place, text);
        }
        *earlier = attribute;
    }
    kept
}

fn take_property<'a>(property: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let Attribute { name, place, .. } = property;
    match linux::parameter_of(name) {
        Some(parameter) => settings.set(parameter.name, &numbers(parameter, property)?, *place),
        None if name == linux::LOCK_LEVEL => settings.set_lock_level(property.integer()?, *place),
        None if property.value == "0" => {}
        None => linux::take_other(name, *place, settings),
    }
    Ok(())
}

fn numbers(parameter: &Parameter, property: &Attribute) -> Result<Vec<i64>> {
    let words = property.value.split_whitespace().map(integer);
    let numbers: Vec<_> =
        (words.collect::<Result<_, _>>()).map_err(|it| property.place.error(it))?;
    match (parameter.example.len(), numbers.len()) {
        (wanted, found) if wanted == found => Ok(numbers),
        (wanted, found) => {
            Err((property.place).error(format_args!("{found} numbers stand here, not {wanted}")))
        }
    }
}
