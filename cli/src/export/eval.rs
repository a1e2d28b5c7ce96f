//! A script in the language of Analog Devices' evaluation software.

use ad9364_pac::enums::ReferenceScale;
use ad9364_pac::{Register, bbpll, reference_divider};

use super::Sequence;
use crate::input::instruction::{Instruction, POLL_TIMEOUT};
use crate::map::flag::Flag;
use crate::map::label;
use crate::map::waits::WAITS;

const GUIDE: &str = "\
Waits are rounded up to whole milliseconds. This language cannot poll a synthesizer's lock or the
state machine, so each of those is a wait of one more millisecond and a read to check.";

pub fn write(sequence: &Sequence) -> String {
    let bbpll = last_written(sequence, bbpll::Reference::DEFAULT).scale();
    let synthesizers = last_written(sequence, reference_divider::Config2::DEFAULT).tx_scale();
    format!(
        "{}\nREFCLK_Scale\t{},{},{}\n{}",
        sequence.preamble(GUIDE),
        sequence.reference_in_megahertz(),
        factor(bbpll),
        factor(synthesizers),
        sequence.body("", entry),
    )
}

fn last_written<R: Register>(sequence: &Sequence, otherwise: R) -> R {
    let written = sequence.instructions().rev().find_map(|it| match it {
        Instruction::Write { address, value } if address == R::OFFSET => Some(value),
        _ => None,
    });
    written.map_or(otherwise, R::from_raw)
}

fn factor(scale: ReferenceScale) -> &'static str {
    match scale {
        ReferenceScale::Quarter => "0.25",
        ReferenceScale::Half => "0.5",
        ReferenceScale::X1 => "1",
        ReferenceScale::X2 => "2",
    }
}

fn entry(_index: usize, instruction: Instruction) -> String {
    match instruction {
        Instruction::End => String::new(),
        Instruction::Reset => "RESET_DUT".into(),
        Instruction::Write { address, value } => {
            format!("SPIWrite\t{address:03X},{value:02X}\t// {}", label(address))
        }
        Instruction::Wait { microseconds } => format!("WAIT\t{}", microseconds.div_ceil(1000)),
        Instruction::Poll(flag) => poll(flag),
    }
}

fn poll(flag: Flag) -> String {
    let known = WAITS.iter().find(|wait| wait.flag() == flag);
    match known.and_then(|wait| wait.name) {
        Some(name) => format!("WAIT_CALDONE\t{name},{}", POLL_TIMEOUT.as_millis()),
        None => format!(
            "WAIT\t1\nSPIRead\t{:03X}\t// {}: answer & {:02X} should be {:02X}",
            flag.address,
            label(flag.address),
            flag.mask,
            flag.expected,
        ),
    }
}
