//! From reset to a tuned link, on the simulator and a model of the FPGA core.
//!
//! On a board, the SPI device, the delays and the reset pin are your HAL's, and the core's bus is two
//! volatile accesses at its base address.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/model/mod.rs"]
mod model;

use std::rc::Rc;

use ad9364::{Ad9364, Config, Hertz, LinkTuning};
use ad9364_axi::{Core, TxSource};
use ad9364_sim::{Eye, Path, Simulator};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A board on which the default delays miss both eyes.
    let board = Rc::new(Simulator::default());
    board.set_eye(Path::Rx, Eye::new(-3..=11).from_rate(60_000_000, -1..=7));
    board.set_eye(Path::Tx, Eye::new(-8..=2));
    let axi = model::Model::new(&board, false);

    // The chip comes first, since the core runs on its DATA_CLK.
    let config = Config::new();
    let mut radio = Ad9364::new(board.spi(), board.delay()).with_reset_pin(board.reset_pin());
    radio.init(&config)?;

    let mut core = Core::new(axi, board.delay(), Hertz::from_mhz(100));
    let clock = core.start(&config.data_port, radio.sample_rate())?;
    println!("DATA_CLK {clock}");

    let tuned = radio.tune_link(&mut core, &LinkTuning::at(LinkTuning::HIGH_RATES))?;
    println!("Rx {}", tuned.rx);
    println!("Tx {}", tuned.tx.unwrap_or_default());
    println!("{:?}", tuned.delays);
    core.set_tx_source(TxSource::Dma)?;

    let port = board.data_port();
    assert!(port.rx_intact && port.tx_intact && board.complaints().is_empty());
    Ok(())
}
