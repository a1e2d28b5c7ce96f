//! Every bit of a word lies in exactly one field that exists and has room for it.

use std::collections::HashMap;

use super::bit_list;
use crate::{
    Diagnostic, Report,
    model::{Block, Device, Field, Register, Slice, Word, ones},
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
            checker.check_trigger(word);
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
        let (mut readable, mut writable) = (true, true);
        for slice in &word.slices {
            let Some((register, field)) = self.holder(slice) else {
                continue;
            };
            let path = format!("`{}.{}`", register.name, field.name);
            let (wanted, width) = (slice.bits.width(), field.bits.width());
            if wanted != width {
                let error = Diagnostic::error(format!(
                    "the slice has {wanted} bits, but {path} has {width}"
                ));
                self.report.push(
                    error
                        .at(slice.place.of("bits"))
                        .label(field.place.of("bits"), "the field"),
                );
            }
            let used = used.entry(&register.name).or_default();
            if *used & field.bits.mask() != 0 {
                self.fail(
                    format!("`{}` uses the bits of {path} twice", word.name),
                    slice.place.span(),
                );
            }
            *used |= field.bits.mask();
            readable &= register.access.is_readable() && field.access.is_readable();
            writable &= register.access.is_writable() && field.access.is_writable();
        }
        if !readable && !writable {
            let message = format!("`{}` has both read-only and write-only slices", word.name);
            self.fail(message, word.place.span());
        }
    }

    fn check_trigger(&mut self, word: &Word) {
        let span = word.place.of("write_last");
        let trigger = word
            .write_last
            .as_ref()
            .and_then(|name| self.register(name, span));
        if let Some(register) = trigger.filter(|register| !register.access.is_writable()) {
            self.fail(
                format!(
                    "`{}` is read-only, so it cannot be written last",
                    register.name
                ),
                span,
            );
        }
    }

    fn register(&mut self, name: &str, span: Option<Span>) -> Option<&'a Register> {
        let register = self.registers.get(name).copied();
        if register.is_none() && !self.block.place.is_damaged() {
            let error = Diagnostic::error(format!(
                "block `{}` has no register `{name}`",
                self.block.name
            ));
            let names = self
                .block
                .registers
                .iter()
                .map(|register| register.name.as_str());
            self.report.push(error.at(span).suggest(name, names));
        }
        register
    }

    fn holder(&mut self, slice: &Slice) -> Option<(&'a Register, &'a Field)> {
        let register = self.register(&slice.register, slice.place.span())?;
        let field = register.field(&slice.field);
        if field.is_none() && !register.place.is_damaged() {
            let error = Diagnostic::error(format!(
                "`{}` has no field `{}`",
                register.name, slice.field
            ));
            let names = register.named_fields().map(|field| field.name.as_str());
            self.report
                .push(error.at(slice.place.span()).suggest(&slice.field, names));
        }
        Some((register, field?))
    }
}
