//! The choice of clocks, fixed filters and analog bandwidths.
//!
//! A smaller FIR factor makes the same taps sharper, but leaves more to the fixed filters, which
//! alone reject the images of the FIR's pass band. So each factor is rated by the weaker of the two.

use ad9364::{ClockPlan, Filter, Fir, Hertz, Path, Signalling};

use super::goals::Goals;
use super::minimax;
use crate::response::analog::dependable_bandwidth;
use crate::response::performance::Edges;
use crate::response::surroundings::Surroundings;
use crate::response::{highest, to_db};

/// The factors of HB3, HB2 and HB1 together, from the most.
const RATIOS: [u64; 7] = [12, 8, 6, 4, 3, 2, 1];
const HIGHEST_BBPLL_HZ: u64 = 1_430_000_000;
/// The RF bandwidth over the pass edge. Any narrower, and the droop would cost gain.
const BANDWIDTH_RATIO: f64 = 3.0;
/// Rounded taps give little more than this, so beyond it the faster converter wins.
const AMPLE_REJECTION_DB: f64 = 90.0;
/// The stop band must leave some room below half the FIR's clock.
const LAST_STOP_FRACTION: f64 = 0.48;

/// Clocks that the driver accepts, and the FIRs' surroundings at them.
pub struct Chain {
    pub clocks: ClockPlan,
    rx: Half,
    tx: Half,
}

/// One side of a chain.
#[derive(Clone)]
pub struct Half {
    clocks: [Hertz; 6],
    pub bandwidth: Hertz,
    pub around: Surroundings,
    image_rejection_db: f64,
}

impl Chain {
    pub fn half(&self, path: Path) -> &Half {
        match path {
            Path::Rx => &self.rx,
            Path::Tx => &self.tx,
        }
    }

    /// A `.ftr` file gives both sides the same number.
    pub fn most_taps(&self) -> usize {
        (self.clocks.max_taps(Path::Rx)).min(self.clocks.max_taps(Path::Tx))
    }

    fn image_rejection_db(&self) -> f64 {
        self.rx.image_rejection_db.min(self.tx.image_rejection_db)
    }

    fn merit_db(&self, edges: Edges, goals: Goals) -> f64 {
        let transition = edges.transition_hz() / self.rx.around.fir_clock_hz;
        let (ripple, leak) = goals.deviations();
        let rejection_db = minimax::rejection_db(self.most_taps(), transition, ripple / leak);
        let ample_db = AMPLE_REJECTION_DB.max(goals.aimed_rejection_db());
        rejection_db.min(self.image_rejection_db()).min(ample_db)
    }
}

/// The best chain for each FIR factor, the most promising first.
pub fn ranked(rate: Hertz, edges: Edges, goals: Goals, signalling: Signalling) -> Vec<Chain> {
    let has_stop_band =
        |&factor: &u8| edges.stop_hz <= LAST_STOP_FRACTION * (rate * factor.into()).as_hz() as f64;
    let with_fastest_adc = |factor: u8| {
        let search = Search {
            rate,
            factor,
            edges,
            signalling,
        };
        let chain = RATIOS.into_iter().find_map(|ratio| search.at(ratio))?;
        Some((chain.merit_db(edges, goals), chain))
    };
    let factors = [4, 2, 1].into_iter().filter(has_stop_band);
    let mut chains: Vec<_> = factors.filter_map(with_fastest_adc).collect();
    chains.sort_by(|(first, _), (second, _)| second.total_cmp(first));
    // A FIR without a change of rate meets any goal in its sliver of stop band, and rejects
    // nothing beyond. That is no way out for a goal that the first choice misses.
    let is_sound = |rank: usize, chain: &Chain| {
        rank == 0
            || chain.rx.around.factor > 1
            || chain.image_rejection_db() >= goals.aimed_rejection_db()
    };
    let chains = chains.into_iter().map(|(_, chain)| chain).enumerate();
    let sound = chains.filter(|(rank, chain)| is_sound(*rank, chain));
    sound.map(|(_, chain)| chain).collect()
}

struct Search {
    rate: Hertz,
    factor: u8,
    edges: Edges,
    signalling: Signalling,
}

impl Search {
    /// The chain with the most taps and then the weakest images, for an ADC at `ratio` times the
    /// FIR's clock. The driver is the judge of what the chip can run.
    fn at(&self, ratio: u64) -> Option<Chain> {
        let adc_hz = self.rate.as_hz() * u64::from(self.factor) * ratio;
        let bbpll_hz = adc_hz << (HIGHEST_BBPLL_HZ / adc_hz).checked_ilog2()?;
        let receivers = self.halves(Path::Rx, bbpll_hz, ratio);
        let mut transmitters = self.halves(Path::Tx, bbpll_hz, ratio);
        if ratio % 2 == 0 {
            transmitters.extend(self.halves(Path::Tx, bbpll_hz, ratio / 2));
        }
        let fir = Fir::new(&[0; 16], self.factor);
        let pair = |rx: &Half, tx: &Half| {
            let filter = Filter::new(fir, fir).with_clocks(rx.clocks, tx.clocks);
            let clocks = filter.plan(self.rate, self.signalling).ok()?;
            let (rx, tx) = (rx.clone(), tx.clone());
            Some(Chain { clocks, rx, tx })
        };
        let rank = |chain: &Chain| {
            let [rx, tx] = [&chain.rx, &chain.tx].map(|half| half.image_rejection_db);
            let dac = chain.tx.clocks[1];
            (
                chain.most_taps(),
                tx.min(AMPLE_REJECTION_DB) as i32,
                dac,
                (rx + tx) as i32,
            )
        };
        let pairs = (receivers.iter())
            .flat_map(|rx| transmitters.iter().filter_map(move |tx| pair(rx, tx)));
        pairs.max_by_key(rank)
    }

    /// Each way for one side's fixed filters to change the rate by `ratio`.
    fn halves(&self, path: Path, bbpll_hz: u64, ratio: u64) -> Vec<Half> {
        let fir_hz = self.rate.as_hz() * u64::from(self.factor);
        let half = |(hb2, hb1): (u64, u64)| {
            let hb3 = ratio / (hb2 * hb1);
            let (first_hz, second_hz) = (fir_hz * hb1, fir_hz * hb1 * hb2);
            let fits = hb3 * hb2 * hb1 == ratio
                && hb3 <= 3
                && (hb1 == 1 || first_hz <= highest_hb1_hz(path))
                && (hb2 == 1 || second_hz <= HIGHEST_HB2_HZ);
            let clocks = [
                bbpll_hz,
                fir_hz * ratio,
                second_hz,
                first_hz,
                fir_hz,
                self.rate.as_hz(),
            ];
            fits.then(|| self.half(path, clocks.map(Hertz::new)))
        };
        [(1, 1), (2, 1), (1, 2), (2, 2)]
            .into_iter()
            .filter_map(half)
            .collect()
    }

    fn half(&self, path: Path, clocks: [Hertz; 6]) -> Half {
        let wanted_hz = (BANDWIDTH_RATIO * self.edges.pass_hz).round() as u64;
        let bandwidth = dependable_bandwidth(path, wanted_hz, clocks[0]);
        let around = Surroundings::new(path, &clocks, Some(bandwidth));
        Half {
            clocks,
            bandwidth,
            image_rejection_db: -to_db(strongest_image(&around, self.edges)),
            around,
        }
    }
}

/// Analog Devices' driver limits the slower side of HB1 and HB2 to these. Their filter wizard's
/// files keep the faster side within them too, and so do we.
const HIGHEST_HB2_HZ: u64 = 320_000_000;

fn highest_hb1_hz(path: Path) -> u64 {
    match path {
        Path::Rx => 245_760_000,
        Path::Tx => 160_000_000,
    }
}

/// An estimate, for a chain that is flat in the pass band and falls as such filters do after it.
fn strongest_image(around: &Surroundings, edges: Edges) -> f64 {
    let pass = [0.25, 0.5, 0.75, 1.0].map(|share| (share * edges.pass_hz, 1.0));
    let transition = [(0.25, 0.7), (0.5, 0.25)]
        .map(|(share, level)| (edges.pass_hz + share * edges.transition_hz(), level));
    highest(pass.into_iter().chain(transition).map(|(hertz, level)| {
        let image = highest(around.images(hertz).map(|image| around.gain(image)));
        level * image / around.gain(hertz)
    }))
}
