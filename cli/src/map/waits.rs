//! The flags that show a calibration to be over, and their names in `WAIT_CALDONE`.

use std::sync::LazyLock;

use ad9364_sim::Calibration::{self, *};
use ad9364_sim::Path::{Rx, Tx};

use self::Signal::*;
use crate::map::flag::Flag;
use crate::map::{self, Bits};
use crate::text::quote::printable;

pub struct Wait {
    /// The evaluation software has no name for the lock of an RF synthesizer.
    pub name: Option<&'static str>,
    pub calibration: Calibration,
    signal: Signal,
}

enum Signal {
    Sets {
        start: &'static str,
        done: &'static str,
    },
    /// The bit that starts it clears itself.
    Clears(&'static str),
    /// The same, for a bit that only the AD9361 has, next above this field.
    ClearsBitAbove(&'static str),
}

#[rustfmt::skip]
pub const WAITS: &[Wait] = &[
    wait(Some("BBPLL"), Bbpll, Sets { start: "bbpll.control1.start_vco_cal", done: "overflow.status.bbpll_locked" }),
    wait(Some("RXCP"), ChargePump(Rx), Sets { start: "rx_synth.charge_pump_config.cal_enable", done: "rx_synth.cal_status.cp_cal_valid" }),
    wait(Some("TXCP"), ChargePump(Tx), Sets { start: "tx_synth.charge_pump_config.cal_enable", done: "tx_synth.cal_status.cp_cal_valid" }),
    wait(Some("RXFILTER"), Filter(Rx), Clears("ensm.calibration.rx_filter")),
    wait(Some("TXFILTER"), Filter(Tx), Clears("ensm.calibration.tx_filter")),
    wait(Some("RXQUAD"), RxQuadrature, ClearsBitAbove("ensm.calibration.tx_quad")),
    wait(Some("TXQUAD"), TxQuadrature, Clears("ensm.calibration.tx_quad")),
    wait(Some("RFDC"), RfDc, Clears("ensm.calibration.rf_dc")),
    wait(Some("BBDC"), BasebandDc, Clears("ensm.calibration.baseband_dc")),
    wait(None, RxGainStep, Clears("ensm.calibration.rx_gain_step")),
    wait(None, Vco(Rx), Sets { start: "rx_synth.integer_low", done: "rx_synth.lock_status.locked" }),
    wait(None, Vco(Tx), Sets { start: "tx_synth.integer_low", done: "tx_synth.lock_status.locked" }),
];

const fn wait(name: Option<&'static str>, calibration: Calibration, signal: Signal) -> Wait {
    Wait {
        name,
        calibration,
        signal,
    }
}

impl Wait {
    /// Raised once the calibration is over.
    pub fn flag(&self) -> Flag {
        let (Bits { address, mask }, expected) = match self.signal {
            Sets { done, .. } => (map::bits(done), u8::MAX),
            Clears(_) | ClearsBitAbove(_) => (self.trigger(), 0),
        };
        Flag {
            address,
            mask,
            expected: expected & mask,
        }
    }

    /// The bit that starts the calibration; or a whole register, when any write to it does.
    pub fn trigger(&self) -> Bits {
        let (Sets { start, .. } | Clears(start) | ClearsBitAbove(start)) = self.signal;
        let Bits { address, mask } = map::bits(start);
        let mask = mask << u8::from(matches!(self.signal, ClearsBitAbove(_)));
        Bits { address, mask }
    }
}

pub fn named(name: &str) -> Result<&'static Wait, String> {
    let same = |known: &str| known.eq_ignore_ascii_case(name);
    let found = WAITS.iter().find(|wait| wait.name.is_some_and(same));
    found.ok_or_else(|| {
        let known: Vec<_> = WAITS.iter().filter_map(|wait| wait.name).collect();
        let (name, known) = (printable(name), known.join(", "));
        format!("unknown calibration `{name}`: expected one of {known}")
    })
}

/// The evaluation software has no wait for a synthesizer, so a script reads its lock instead.
pub fn read_for(address: u16) -> impl Iterator<Item = Calibration> {
    let (mask, expected) = (u8::MAX, u8::MAX);
    ended_by(Flag {
        address,
        mask,
        expected,
    })
    .filter(|calibration| matches!(calibration, Vco(_)))
}

/// The calibrations whose end a poll for `flag` waits for.
pub fn ended_by(flag: Flag) -> impl Iterator<Item = Calibration> {
    static FLAGS: LazyLock<Vec<Flag>> = LazyLock::new(|| WAITS.iter().map(Wait::flag).collect());
    let covered = move |(_, own): &(&Wait, &Flag)| {
        own.address == flag.address && own.mask & flag.mask != 0 && own.is_raised_by(flag.expected)
    };
    let ended = WAITS.iter().zip(FLAGS.iter()).filter(covered);
    ended.map(|(wait, _)| wait.calibration)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stand_for_the_evaluation_softwares_flags() {
        for (name, address, mask, expected) in [
            ("BBPLL", 0x05E, 0x80, 0x80),
            ("RXCP", 0x244, 0x80, 0x80),
            ("txcp", 0x284, 0x80, 0x80),
            ("RXFILTER", 0x016, 0x80, 0),
            ("TXFILTER", 0x016, 0x40, 0),
            ("RXQUAD", 0x016, 0x20, 0),
            ("TXQUAD", 0x016, 0x10, 0),
            ("RFDC", 0x016, 0x02, 0),
            ("BBDC", 0x016, 0x01, 0),
        ] {
            let flag = named(name).unwrap().flag();
            let found = (flag.address, flag.mask, flag.expected);
            assert_eq!(found, (address, mask, expected), "{name}");
        }
    }
}
