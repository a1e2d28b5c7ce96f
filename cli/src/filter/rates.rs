//! The sample rates at which the chip can run a filter that brings none of its own.

use ad9364::{Filter, Hertz, Refusal, Signalling};

/// The search spans more than the chip does, in steps far finer than any of its limits lie apart.
const BELOW_ALL_HZ: u64 = 100_000;
const ABOVE_ALL_HZ: u64 = 200_000_000;
const STEPS_PER_E_FOLD: u64 = 256;
/// Every decimation has the clocks for this rate, so a refusal here is the filter's own fault.
const EASY_RATE: Hertz = Hertz::from_mhz(5);

/// Rates that all work.
#[derive(Debug, PartialEq)]
pub struct Span {
    pub lowest: Hertz,
    pub highest: Hertz,
    /// What refuses one hertz more.
    pub limit: Refusal,
}

/// Rising spans or, if there is none, the reason.
pub fn usable(filter: &Filter, signalling: Signalling) -> Result<Vec<Span>, Refusal> {
    let refusal = |hertz| filter.plan(Hertz::new(hertz), signalling).err();
    let works = |hertz| refusal(hertz).is_none();
    let (mut spans, mut lowest, mut rate) = (Vec::new(), BELOW_ALL_HZ, BELOW_ALL_HZ);
    while rate < ABOVE_ALL_HZ {
        let next = rate + rate / STEPS_PER_E_FOLD;
        if works(rate) != works(next) {
            let edge = first_change(rate, next, works);
            match refusal(edge) {
                None => lowest = edge,
                Some(limit) => spans.push(Span {
                    lowest: Hertz::new(lowest),
                    highest: Hertz::new(edge - 1),
                    limit,
                }),
            }
        }
        rate = next;
    }
    if spans.is_empty() {
        filter.plan(EASY_RATE, signalling)?;
    }
    Ok(spans)
}

fn first_change(mut before: u64, mut after: u64, works: impl Fn(u64) -> bool) -> u64 {
    while after - before > 1 {
        let middle = before.midpoint(after);
        if works(middle) == works(before) {
            before = middle;
        } else {
            after = middle;
        }
    }
    after
}
