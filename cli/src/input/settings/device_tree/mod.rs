//! A device tree's source: written or decompiled, whole, a `.dtsi` or an overlay.

mod clock;
mod tree;
mod value;

use tree::{Node, Property, Tree};

use super::linux;
use super::stated::{Kind, Settings, some_of};
use crate::input::preprocessor::Program;
use crate::input::preprocessor::files::Files;
use crate::input::preprocessor::tokens::Token;
use crate::script::Parameter;
use crate::text::error::{Error, Result};
use crate::text::source::Source;

const CHIPS: [&str; 5] = ["ad9361", "ad9361-2x", "ad9364", "ad9363a", "ad9363"];

pub fn read<'a>(files: &'a Files) -> Result<Option<Settings<'a>>> {
    if !files.main.lines().any(|line| is_typical(line.text)) {
        return Ok(None);
    }
    let program = Program::read(files)?;
    let tree = Tree::parse(&program.tokens, files.main)?;
    let radios = radios(&tree);
    let Some((radio, others)) = radios.split_first() else {
        return Err(no_radio(files.main, &program));
    };
    if let Some(stray) = radio.stray {
        return Err(stray.error("a `;` is missing here, or a macro is unknown"));
    }
    let mut settings = Settings::new(Kind::DeviceTree, radio.place);
    for other in others {
        settings.warn(other.place, "this further radio is not imported");
    }
    for (name, property) in radio.properties() {
        take(name, property, &mut settings)?;
    }
    if chip(radio).is_some_and(|chip| chip.starts_with("ad9363")) {
        // It has no pins for a crystal, and Linux does not look at the property.
        settings.set("xo_disable_use_ext_refclk_enable", &[1], radio.place);
    }
    clock::follow(&tree, radio, &mut settings)?;
    linux::imply_defaults(&mut settings);
    warn_of_gaps(&program, radio, &mut settings);
    Ok(Some(settings))
}

fn is_typical(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    let is_setting = |statement: &str| {
        let name = statement.split('=').next().unwrap_or_default().trim();
        name == "compatible" && statement.contains("ad936")
            || linux::is_vendors(name) && linux::parameter_of(name).is_some()
    };
    let includes = line.starts_with("#include") || line.starts_with("/include/");
    line.starts_with("/dts-v1/")
        || includes && line.contains(".dts")
        || line.contains(';') && line.split(['{', ';']).any(is_setting)
}

fn chip(node: &Node) -> Option<String> {
    let names = node.strings("compatible").map(str::to_ascii_lowercase);
    let mut chips = names.map(|name| name.trim_start_matches("adi,").to_owned());
    chips.find(|chip| CHIPS.contains(&chip.as_str()))
}

/// Those in use come first. A node that amends one from another file is known by its properties.
fn radios<'t, 'a>(tree: &'t Tree<'t, 'a>) -> Vec<&'t Node<'t, 'a>> {
    let is_amendment = |node: &Node| {
        let mut names = node.property_names().filter(|name| linux::is_vendors(name));
        node.property("compatible").is_none() && names.any(|it| linux::parameter_of(it).is_some())
    };
    let mut radios: Vec<_> = (tree.nodes())
        .filter(|node| chip(node).is_some() || is_amendment(node))
        .collect();
    let is_disabled = |node: &Node| node.strings("status").any(|it| !it.starts_with("ok"));
    radios.sort_by_cached_key(|node| (is_disabled(node), chip(node).is_none()));
    radios
}

fn no_radio(source: &Source, program: &Program) -> Error {
    let cause = "this device tree has no node for an AD9361, AD9363 or AD9364";
    let mut missing = program.missing.iter().filter(|it| it.0.contains(".dts"));
    let names: Vec<_> = missing.clone().map(|(name, _)| name).collect();
    let is_chip = |token: &Token| token.text.contains("ad936");
    let left_out = program.passed_over.iter().find(|(token, _)| is_chip(token));
    match (left_out, missing.next()) {
        (Some((_, guess)), _) => guess
            .place
            .error(format!("{cause}, as {}", guess.warning())),
        (_, Some((_, place))) => place.error(format_args!(
            "{cause}: put the files that it includes beside it ({})",
            some_of(&names)
        )),
        _ => source.error_at(source.lines().next().map_or(1, |it| it.number), cause),
    }
}

fn take<'a>(name: &str, property: &Property<'_, 'a>, settings: &mut Settings<'a>) -> Result<()> {
    let place = property.place;
    value::check_end(property)?;
    if !linux::is_vendors(name) {
        return Ok(());
    }
    let Some(parameter) = linux::parameter_of(name) else {
        match value::first_number(property) {
            Some(level) if name == linux::LOCK_LEVEL => settings.set_lock_level(level, place),
            _ => linux::take_other(name, place, settings),
        }
        return Ok(());
    };
    if let Some(spelling) = parameter.property.filter(|&spelling| spelling != name) {
        let text = format!("this is taken as `{spelling}`, but Linux would ignore it");
        settings.warn(place, text);
    }
    let numbers = numbers(parameter, property, settings)?;
    settings.set(parameter.name, &numbers, place);
    Ok(())
}

fn numbers<'a>(
    parameter: &Parameter,
    property: &Property<'_, 'a>,
    settings: &mut Settings<'a>,
) -> Result<Vec<i64>> {
    let (name, place) = (parameter.property.unwrap_or_default(), property.place);
    if linux::is_flag(parameter) {
        if property.has_value() && value::first_number(property) != Some(1) {
            let text = format!("`{name}` is on, whatever its value: delete it to turn it off");
            settings.warn(place, text);
        }
        return Ok(vec![1]);
    }
    let is_wide = parameter.name.ends_with("_synthesizer_frequency_hz");
    let wanted = parameter.example.len();
    match *value::cells(property)? {
        [high, low] if is_wide => Ok(vec![i64::from(high.min(1 << 30)) << 32 | i64::from(low)]),
        [narrow] if is_wide => {
            let text = format!("`{name}` is taken, but Linux ignores it without `/bits/ 64`");
            settings.warn(place, text);
            Ok(vec![narrow.into()])
        }
        ref cells if cells.len() == wanted => Ok(cells.iter().map(|&it| it.into()).collect()),
        ref cells => {
            let (bits, found) = (if is_wide { 64 } else { 32 }, cells.len());
            let unit = if wanted == 1 { "number" } else { "numbers" };
            Err(place.error(format_args!(
                "`{name}` takes {wanted} {unit} of {bits} bits, not {found} of 32"
            )))
        }
    }
}

/// Files and definitions that are not at hand may hold more of the node.
fn warn_of_gaps<'a>(program: &Program<'a>, radio: &Node<'_, 'a>, settings: &mut Settings<'a>) {
    let is_amendment = chip(radio).is_none();
    if is_amendment {
        let text = "the rest of this node is not at hand: what it does not say is off, or at \
            Linux's default";
        settings.warn(radio.place, text);
    }
    for (name, place) in program.missing.iter().filter(|it| it.0.contains(".dts")) {
        let comes_first =
            std::ptr::eq(place.source, radio.place.source) && place.line < radio.place.line;
        if is_amendment || !comes_first {
            let text = format!("`{name}` is not beside this file, so it is not read");
            settings.warn(*place, text);
        }
    }
    for guess in program.guesses_in(&radio.spans) {
        settings.warn(guess.place, guess.warning());
    }
}
