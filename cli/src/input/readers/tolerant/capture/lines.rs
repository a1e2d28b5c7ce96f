//! SPI bytes at the ends of lines, as sigrok prints them and memory files hold them.

use super::notation::Notation;
use super::{Byte, Devices};
use crate::input::readers::split_comment;
use crate::input::recording::Account;
use crate::text::source::Source;

/// The words before the bytes stand for the device, so the answers on MISO count as another.
pub fn read<'s>(source: &'s Source, account: &mut Account) -> Devices<'s> {
    let mut devices = Devices::new();
    for line in source.lines() {
        let code = split_comment(line.text).0;
        let (code, answered) = match code.split_once("MISO:") {
            Some((before, answered)) if before.contains("MOSI:") => (before, answered),
            _ => (code, ""),
        };
        let code = code.trim_end_matches([',', ';', ' ']);
        let (label, sent) = code.rsplit_once([':', ',', '=']).unwrap_or(("", code));
        let bytes = |text: &str| Notation::default().bytes(text.trim());
        let Some(sent) = bytes(sent).filter(|it| !it.is_empty()) else {
            account
                .passed_over
                .extend((!code.is_empty()).then_some(line.number));
            continue;
        };
        let words = label.split([' ', '\t', ',']);
        let words = words.filter(|word| word.starts_with(char::is_alphabetic));
        let packets = devices.entry(words.collect::<Vec<_>>().join(" ").into());
        packets
            .or_default()
            .push(Byte::all(line, &sent, bytes(answered)).collect());
    }
    devices
}
