//! From a checked request to a filter: `chains` ranks the clocks, and for each side `trade_off`
//! weighs ripple against rejection, with taps from `minimax` that `rounding` makes whole.

mod chains;
mod goals;
mod minimax;
mod remez;
mod rounding;
mod trade_off;

use ad9364::{ClockPlan, Filter, Fir, Hertz, Path, Signalling};

use crate::board;
use crate::response::performance::Edges;
use crate::response::{ChainResponse, Performance};
use chains::Chain;
pub(crate) use goals::Goals;
use trade_off::{Designer, Side};

/// A specification that is in range, with its defaults filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub rate: Hertz,
    pub pass: Hertz,
    pub stop: Hertz,
    pub goals: Goals,
    pub reference: Hertz,
    pub signalling: Signalling,
}

impl Request {
    /// The first design that meets the goals, or else the one that misses them least.
    pub fn closest(&self) -> Option<Design> {
        let mut closest: Option<Design> = None;
        for chain in self.chains() {
            let side = |path| {
                let designer = self.designer(&chain, path);
                designer.best().map(|side| designer.with_images(side))
            };
            let Some((rx, tx)) = side(Path::Rx).zip(side(Path::Tx)) else {
                continue;
            };
            let design = Design {
                request: *self,
                clocks: chain.clocks,
                rx,
                tx,
            };
            if self.is_met_by(&design) {
                return Some(design);
            }
            if closest
                .as_ref()
                .is_none_or(|it| self.miss(&design) < self.miss(it))
            {
                closest = Some(design);
            }
        }
        closest
    }

    pub fn is_met_by(&self, design: &Design) -> bool {
        self.miss(design) <= 0.0
    }

    /// Whether [`Self::closest`] would meet the goals. It gives up at the first side that fails.
    pub fn can_be_met(&self) -> bool {
        self.chains().iter().any(|chain| {
            let meets = |path| {
                let best = self.designer(chain, path).best();
                best.is_some_and(|it| self.goals.miss(&it.performance) <= 0.0)
            };
            meets(Path::Tx) && meets(Path::Rx)
        })
    }

    fn miss(&self, design: &Design) -> f64 {
        let [rx, tx] = [&design.rx, &design.tx].map(|side| self.goals.miss(&side.performance));
        rx.max(tx)
    }

    fn chains(&self) -> Vec<Chain> {
        chains::ranked(self.rate, self.edges(), self.goals, self.signalling)
    }

    fn designer<'a>(&self, chain: &'a Chain, path: Path) -> Designer<'a> {
        Designer::new(chain, path, self.edges(), self.goals)
    }

    fn edges(&self) -> Edges {
        Edges {
            pass_hz: self.pass.as_hz() as f64,
            stop_hz: self.stop.as_hz() as f64,
        }
    }
}

/// Both sides' FIRs, with the clocks and analog bandwidths that they were made for.
#[derive(Clone, Debug)]
pub struct Design {
    request: Request,
    clocks: ClockPlan,
    rx: Side,
    tx: Side,
}

impl Design {
    /// What to give the driver's `load_filter`.
    pub fn filter(&self) -> Filter<'_> {
        let fir = |path| {
            let side = self.side(path);
            Fir::new(&side.taps, side.factor).with_gain(side.gain)
        };
        Filter::new(fir(Path::Rx), fir(Path::Tx))
            .with_clocks(self.clocks.chain(Path::Rx), self.clocks.chain(Path::Tx))
            .with_bandwidth(Path::Rx, self.rx.bandwidth)
            .with_bandwidth(Path::Tx, self.tx.bandwidth)
    }

    /// What one side's whole chain achieves with the rounded taps.
    pub fn performance(&self, path: Path) -> Performance {
        self.side(path).performance
    }

    /// One side's response, for a plot.
    pub fn response(&self, path: Path) -> ChainResponse {
        ChainResponse::new(path, &self.filter(), &self.clocks)
    }

    /// The clocks that the filter asks for.
    pub fn clocks(&self) -> ClockPlan {
        self.clocks
    }

    /// The rate that the reference clock gives, within 2 Hz of the one asked for.
    pub fn sample_rate(&self) -> Hertz {
        board::achieved_rate(&self.clocks, self.request.reference)
    }

    /// The RF bandwidth of one side's analog filters.
    pub fn bandwidth(&self, path: Path) -> Hertz {
        self.side(path).bandwidth
    }

    /// Where the pass band ends.
    pub fn pass_edge(&self) -> Hertz {
        self.request.pass
    }

    /// Where the stop band starts.
    pub fn stop_edge(&self) -> Hertz {
        self.request.stop
    }

    fn side(&self, path: Path) -> &Side {
        match path {
            Path::Rx => &self.rx,
            Path::Tx => &self.tx,
        }
    }
}
