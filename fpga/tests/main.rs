//! The crate on a model of the core, with the driver and the simulator at the link's other end.

mod link;
mod model;
mod start;

use std::rc::Rc;

use ad9364::pac::Spi;
use ad9364::{Ad9364, Config, Hertz, Signalling};
use ad9364_axi::{Core, Error};
use ad9364_sim::{Delay, Eye, Path, Simulator};
use model::{BusFault, Model};

/// A started chip, and a core that is not.
struct Board {
    sim: Rc<Simulator>,
    config: Config,
    radio: Ad9364<Spi<ad9364_sim::Spi>, Delay>,
    model: Model,
    core: Core<Model, Delay>,
}

impl Board {
    fn new(change: impl FnOnce(&mut Config)) -> Self {
        let (sim, mut config) = (Rc::new(Simulator::default()), Config::new());
        change(&mut config);
        sim.set_eye(Path::Rx, Eye::new(-2..=8));
        sim.set_eye(Path::Tx, Eye::new(-9..=-3));
        let mut radio = Ad9364::new(sim.spi(), sim.delay());
        radio.init(&config).unwrap();
        let model = Model::new(&sim, config.data_port.signalling == Signalling::Cmos);
        let core = Core::new(model.clone(), sim.delay(), Hertz::from_mhz(100));
        Self {
            sim,
            config,
            radio,
            model,
            core,
        }
    }

    fn started(change: impl FnOnce(&mut Config)) -> Self {
        let mut board = Self::new(change);
        board.start().unwrap();
        board
    }

    fn start(&mut self) -> Result<Hertz, Error<BusFault>> {
        (self.core).start(&self.config.data_port, self.radio.sample_rate())
    }

    fn get<const N: usize>(&self, offsets: [u16; N]) -> [u32; N] {
        offsets.map(|offset| self.model.fpga().get(offset))
    }
}
