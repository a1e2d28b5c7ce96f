//! A bus of our own, as for an FPGA bridge. This one ends in an array, and keeps a log.

use std::convert::Infallible;

use ad9364_pac::{Address, Bus};

pub struct Bridge {
    registers: [u8; 1024],
    /// The first address and the bytes of each write.
    pub writes: Vec<(Address, Vec<u8>)>,
}

impl Bridge {
    /// Registers that are all 0, but for the product ID of a revision 2 chip.
    pub fn new() -> Self {
        let mut registers = [0; 1024];
        registers[0x037] = 0x0A;
        Self {
            registers,
            writes: Vec::new(),
        }
    }
}

// Each further byte of a burst belongs to the next lower address.
impl Bus for Bridge {
    type Error = Infallible;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Infallible> {
        for (step, byte) in data.iter_mut().enumerate() {
            *byte = self.registers[usize::from(address) - step];
        }
        println!("  read  {address:#05X} {data:02X?}");
        Ok(())
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Infallible> {
        for (step, byte) in data.iter().enumerate() {
            self.registers[usize::from(address) - step] = *byte;
        }
        println!("  write {address:#05X} {data:02X?}");
        self.writes.push((address, data.to_vec()));
        Ok(())
    }
}
