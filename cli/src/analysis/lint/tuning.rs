//! Tunings that leave every VCO in range, and yet are outside what the chip is specified for.

use ad9364_pac::metadata;
use ad9364_sim::Path;

use super::comments::CORNER_STEP_HZ;
use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::map::{self, Bits};
use crate::text::quantity::megahertz;

/// The dividers reach lower, but only the transmitter is rated for that.
const LOWEST_RX_LO_HZ: f64 = 70e6;
/// A reference may be off by 100 ppm.
const SLACK: f64 = 100e-6;
/// Each side's narrowest RF bandwidth, and the register that sets its filter.
const FILTERS: [(Path, f64, u16); 2] = [(Path::Rx, 0.4e6, 0x1FB), (Path::Tx, 1.25e6, 0x0D6)];
/// Each PLL's fraction counts in parts of a modulus that is a little less than its bits can hold.
const MODULI: [(&str, i128); 3] = [
    ("bbpll.fraction", 2_088_960),
    ("rx_synth.fraction", 8_388_593),
    ("tx_synth.fraction", 8_388_593),
];

pub fn check(replay: &Replay, out: &mut Findings) {
    check_rx_lo(replay, out);
    check_fractions(replay, out);
    check_bandwidths(replay, out);
}

fn check_bandwidths(replay: &Replay, out: &mut Findings) {
    let settings = replay.chip.settings();
    for (path, narrowest, address) in FILTERS {
        let chain = settings.chain(path);
        let Some((bandwidth, rate)) = chain.bandwidth_hz.zip(chain.sample_rate_hz) else {
            continue;
        };
        // The Tx divider is coarse, so only a span that lies wholly above the rate counts.
        let span = chain.bandwidth_range_hz.filter(|_| path == Path::Tx);
        let least = span.map_or(bandwidth, |(least, _)| least);
        let line = replay.line_of(Bits {
            address,
            mask: u8::MAX,
        });
        if line.is_some() && least > rate.max(narrowest) * (1.0 + SLACK) + CORNER_STEP_HZ {
            let effect = match path {
                Path::Rx => "lets in signals that only the digital filters keep from aliasing",
                Path::Tx => "lets more of the images out than it needs to",
            };
            let [least, rate] = [least, rate].map(megahertz);
            let message = format!(
                "the {path} bandwidth of {least} is above the sample rate of {rate}: the analog filter {effect}"
            );
            out.add(line, Severity::Warning, "wide-bandwidth", message);
        }
    }
}

fn check_rx_lo(replay: &Replay, out: &mut Findings) {
    let rx = replay.chip.settings().rx;
    let too_low = |lo: &f64| *lo < LOWEST_RX_LO_HZ * (1.0 - SLACK);
    if let Some(lo) = rx.lo_hz.filter(too_low) {
        let setters = ["setup.vco_dividers.rx", "rx_synth.integer_low.value"];
        let lines = setters.map(|path| replay.line_of(map::bits(path)));
        let [lo, lowest] = [lo, LOWEST_RX_LO_HZ].map(megahertz);
        let message = format!("the Rx LO is at {lo}, below the receiver's rated {lowest}");
        let line = lines.into_iter().flatten().max();
        out.add(line, Severity::Warning, "unrated-lo", message);
    }
}

fn check_fractions(replay: &Replay, out: &mut Findings) {
    for word in metadata::WORDS {
        let name = map::word_name(word);
        let Some(&(_, modulus)) = MODULI.iter().find(|(known, _)| *known == name) else {
            continue;
        };
        if let Some((code, line)) = replay.written_word(word).filter(|w| w.0 >= modulus) {
            let message = format!("{name} is {code}, not below its modulus of {modulus}");
            out.add(line, Severity::Warning, "invalid-code", message);
        }
    }
}
