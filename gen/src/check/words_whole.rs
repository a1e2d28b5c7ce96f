//! Every bit of a word lies in exactly one field that exists and has room for it.

use std::collections::HashMap;

use super::{bit_list, paths};
use crate::{
    Diagnostic, Report,
    model::{Block, Device, Field, Register, Slice, Trigger, Word, ones},
    report::Span,
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for block in device.blocks.iter().filter(|block| !block.words.is_empty()) {
        let registers = block
            .registers
            .iter()
            .map(|register| (register.name.as_str(), register));
        let mut checker = Checker {
            block,
            registers: registers.collect(),
            report,
        };
        for word in &block.words {
            checker.check_bits(word);
            checker.check_holders(word);
            checker.check_trigger(device, word);
        }
    }
}

struct Checker<'a> {
    block: &'a Block,
    registers: HashMap<&'a str, &'a Register>,
    report: &'a mut Report,
}

impl<'a> Checker<'a> {
    fn fail(&mut self, message: String, span: Option<Span>) {
        self.report.push(Diagnostic::error(message).at(span));
    }

    fn check_bits(&mut self, word: &Word) {
        let name = &word.name;
        let mut covered = 0;
        for slice in &word.slices {
            let (shared, span) = (covered & slice.bits.mask(), slice.place.of("bits"));
            if slice.bits.msb >= 64 || slice.bits.msb < slice.bits.lsb {
                self.fail(format!("the bits of `{name}` must lie within 63..0"), span);
            } else if shared != 0 {
                self.fail(
                    format!("two slices hold {} of `{name}`", bit_list(shared)),
                    span,
                );
            }
            covered |= slice.bits.mask();
        }
        let gaps = ones(word.width().max(1)) & !covered;
        if gaps != 0 && word.width() <= 64 && !word.place.is_damaged() {
            self.fail(
                format!("no slice holds {} of `{name}`", bit_list(gaps)),
                word.place.span(),
            );
        }
    }

    fn check_holders(&mut self, word: &Word) {
        let mut used: HashMap<&str, u64> = HashMap::new();
        for slice in &word.slices {
            let Some((register, field)) = self.holder(slice) else {
                continue;
            };
            let path = format!("`{}`", slice.path());
            let bits = register.bits_of(field);
            let (wanted, width) = (slice.bits.width(), bits.width());
            if wanted != width {
                let (span, label) = match field {
                    Some(field) => (field.place.of("bits"), "the field"),
                    None => (register.place.span(), "the register"),
                };
                let error = Diagnostic::error(format!(
                    "the slice has {wanted} bits, but {path} has {width}"
                ));
                self.report
                    .push(error.at(slice.place.of("bits")).label(span, label));
            }
            let used = used.entry(&register.name).or_default();
            if *used & bits.mask() != 0 {
                self.fail(
                    format!("`{}` uses the bits of {path} twice", word.name),
                    slice.place.span(),
                );
            }
            *used |= bits.mask();
        }
        if self.block.word_access(word).is_none() {
            let message = format!("`{}` has both read-only and write-only slices", word.name);
            self.fail(message, word.place.span());
        }
    }

    fn check_trigger(&mut self, device: &Device, word: &Word) {
        let Some(path) = &word.write_last else { return };
        let error = match device.trigger(self.block, word) {
            Some(trigger) => trigger_fault(word, trigger),
            None => {
                let parts: Vec<_> = path.split('.').collect();
                match (self.registers.get(parts[0]), &parts[1..]) {
                    (None, []) => paths::no_register(self.block, path)
                        .map(|error| elsewhere(device, path, error)),
                    (Some(register), [field]) => paths::no_field(register, field),
                    _ => paths::explain(device, &parts, "a register, or one of its bits"),
                }
            }
        };
        let span = word.place.of("write_last");
        self.report.extend(error.map(|error| error.at(span)));
    }

    fn holder(&mut self, slice: &Slice) -> Option<(&'a Register, Option<&'a Field>)> {
        let error = match self.registers.get(slice.register.as_str()) {
            None => paths::no_register(self.block, &slice.register),
            Some(register) => match register.field(&slice.field) {
                None if !(slice.field.is_empty() && register.fields.is_empty()) => {
                    paths::no_field(register, &slice.field)
                }
                field => return Some((register, field)),
            },
        };
        let span = slice.place.span();
        self.report.extend(error.map(|error| error.at(span)));
        None
    }
}

/// Tells of a register of that name in another block.
fn elsewhere(device: &Device, name: &str, error: Diagnostic) -> Diagnostic {
    let mut registers = device.placed_registers();
    match registers.find(|placed| placed.register.name == name) {
        Some(placed) => error.help(format!("did you mean `{}`?", placed.path())),
        None => error,
    }
}

fn trigger_fault(word: &Word, trigger: Trigger<'_>) -> Option<Diagnostic> {
    let Trigger {
        register,
        field,
        elsewhere,
    } = trigger;
    if !register.access.is_writable() {
        let message = format!(
            "`{}` is read-only, so it cannot be written last",
            register.name
        );
        return Some(Diagnostic::error(message));
    }
    let field = field?;
    let is_it = |slice: &Slice| slice.register == register.name && slice.field == field.name;
    let is_in_word = elsewhere.is_none() && word.slices.iter().any(is_it);
    (field.bits.width() != 1 || !field.access.is_writable() || is_in_word).then(|| {
        Diagnostic::error(format!(
            "`{}` is not one writable bit outside the word, so `write_last` cannot set it",
            field.name
        ))
    })
}
