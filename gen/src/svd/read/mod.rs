//! From SVD to the model.
//!
//! Vendors' files break the schema in many ways and their users cannot mend them. So this reads the
//! XML itself, rather than through a validating parser: what has one sensible meaning gets it,
//! with a warning at its line, and only what has none is an error.

mod accessors;
mod array;
mod blocks;
mod codes;
mod derivation;
mod field;
mod growth;
mod inheritance;
mod item;
mod layout;
mod register;

use super::{
    extension::Extension,
    xml::{Node, Tree},
};
use crate::{
    model::Device,
    names,
    report::{Diagnostic, FileId, Report},
};
use codes::Enums;
use derivation::Bases;
use growth::Growth;

/// Reads one of the report's files as SVD. The map has not been checked yet.
pub fn read(file: FileId, report: &mut Report) -> Option<Device> {
    let mut findings = Vec::new();
    let read = Tree::parse(report.text(file), file).and_then(|tree| {
        let mut reader = Reader::new(&tree, &mut findings)?;
        Ok((reader.device(tree.root())?, reader.extension.is_present()))
    });
    let read = read.map_err(|error| findings.push(error)).ok();
    findings
        .into_iter()
        .for_each(|finding| report.push(finding));
    let (mut device, is_ours) = read?;
    // Mending would respell a map's own names, such as `RxGain`, that are fine as they are.
    if !(is_ours && crate::check::has_usable_names(&device)) {
        rename(&mut device, report);
    }
    if !is_ours {
        accessors::name(&mut device);
    }
    crate::check::drop_unusable_arrays(&mut device);
    Some(device)
}

fn rename(device: &mut Device, report: &mut Report) {
    let spelled = device
        .name
        .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    names::mend(device, report);
    // Only its capitals tell that `nRF52` is one word.
    if names::snake(&spelled) == device.name && names::device_words(&spelled) != device.name {
        device.name = spelled.trim_matches('_').to_owned();
    }
}

type Result<T> = std::result::Result<T, Diagnostic>;

struct Reader<'a> {
    bases: Bases<'a>,
    extension: Extension<'a>,
    enums: Enums,
    findings: &'a mut Vec<Diagnostic>,
    growth: Growth,
    /// Set when a limit is passed, after which reading on would take too long.
    is_stopped: bool,
}

impl<'a> Reader<'a> {
    fn new(tree: &'a Tree, findings: &'a mut Vec<Diagnostic>) -> Result<Self> {
        let root = tree.root();
        if root.tag() != "device" {
            return Err(Diagnostic::error(format!(
                "an SVD starts with <device>, not <{}>",
                root.tag()
            ))
            .at(root.span()));
        }
        Ok(Self {
            bases: Bases::new(tree),
            extension: Extension::find(root)?,
            enums: Enums::default(),
            findings,
            growth: Growth::default(),
            is_stopped: false,
        })
    }

    fn warn(&mut self, node: Node, message: impl Into<String>) {
        self.findings
            .push(Diagnostic::warning(message).at(node.span()));
    }

    /// Notes an item's error and goes on, so that one run reports them all.
    fn recover<T: Default>(&mut self, outcome: Result<T>) -> Result<T> {
        match outcome {
            Err(error) if !self.is_stopped => {
                self.findings.push(error);
                Ok(T::default())
            }
            outcome => outcome,
        }
    }

    fn stop(&mut self, node: Node, message: String) -> Diagnostic {
        self.is_stopped = true;
        Diagnostic::error(message).at(node.span())
    }
}
