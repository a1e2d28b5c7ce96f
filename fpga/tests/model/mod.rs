//! A model of the `axi_ad9361` core at the other end of the simulator's data port. It shares no
//! address or mask with the crate.

mod data_side;

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use ad9364_sim::Simulator;
use data_side::DataSide;

/// An access that the test made fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BusFault;

/// A handle, which is also the bus.
#[derive(Clone)]
pub struct Model(Rc<RefCell<Fpga>>);

pub struct Fpga {
    sim: Rc<Simulator>,
    pub bus_hz: f64,
    pub registers: BTreeMap<u16, u32>,
    data: DataSide,
    pub writes: Vec<(u16, u32)>,
    pub accesses: usize,
    pub failing_access: Option<usize>,
    /// How long an access takes.
    pub access_time: Duration,
    /// So many restarts fall in the bus clock in which the core clears the bit.
    pub lost_restarts: u32,
    /// Outside the Rx eye RX_FRAME is lost, and not just the data.
    pub loses_frames: bool,
    pub delays_locked: bool,
    /// At this time one word of this channel is wrong.
    pub glitch: Option<(Duration, usize)>,
}

impl Model {
    /// A core after power-up, built for LVDS or CMOS, with a bus clock of 100 MHz.
    pub fn new(sim: &Rc<Simulator>, cmos: bool) -> Self {
        let build = u32::from(cmos) << 7;
        Self(Rc::new(RefCell::new(Fpga {
            sim: sim.clone(),
            bus_hz: 100e6,
            registers: [
                (0x0000, 0x000A_0300),
                (0x4000, 0x0009_0262),
                (0x000C, build),
                (0x0058, 1),
            ]
            .into(),
            data: DataSide::default(),
            writes: Vec::new(),
            accesses: 0,
            failing_access: None,
            access_time: Duration::from_nanos(100),
            lost_restarts: 0,
            loses_frames: false,
            delays_locked: true,
            glitch: None,
        })))
    }

    /// The core as it is now.
    pub fn fpga(&self) -> RefMut<'_, Fpga> {
        let mut fpga = self.0.borrow_mut();
        fpga.catch_up();
        fpga
    }

    fn access(&self) -> Result<RefMut<'_, Fpga>, BusFault> {
        let mut fpga = self.fpga();
        fpga.sim.wait(fpga.access_time);
        fpga.catch_up();
        fpga.accesses += 1;
        match fpga.failing_access == Some(fpga.accesses - 1) {
            true => Err(BusFault),
            false => Ok(fpga),
        }
    }
}

impl Fpga {
    pub fn get(&self, offset: u16) -> u32 {
        let mapped = matches!(offset, ..0x0900 | 0x4000..0x4900);
        let unset = if mapped { 0 } else { 0xDEAD_DEAD };
        self.registers.get(&offset).copied().unwrap_or(unset)
    }

    fn set(&mut self, offset: u16, value: u32) {
        self.writes.push((offset, value));
        let value = match offset {
            0x0404 | 0x0444 => self.get(offset) & !value | self.data.flags(offset.into()),
            0x4044 if self.lost_restarts > 0 => {
                self.lost_restarts -= 1;
                0
            }
            0x0000 | 0x000C | 0x0054..=0x005C | 0x4000 => return,
            _ => value,
        };
        self.registers.insert(offset, value);
    }
}

impl ad9364_axi::Bus for Model {
    type Error = BusFault;

    fn read(&mut self, offset: u16) -> Result<u32, BusFault> {
        Ok(self.access()?.get(offset))
    }

    fn write(&mut self, offset: u16, value: u32) -> Result<(), BusFault> {
        self.access()?.set(offset, value);
        Ok(())
    }
}

impl ad9364_axi::asynch::Bus for Model {
    type Error = BusFault;

    async fn read(&mut self, offset: u16) -> Result<u32, BusFault> {
        ad9364_axi::Bus::read(self, offset)
    }

    async fn write(&mut self, offset: u16, value: u32) -> Result<(), BusFault> {
        ad9364_axi::Bus::write(self, offset, value)
    }
}
