//! The ports of the chip's indirect tables.

use ad9364_pac::fast_lock::{ProgramAddress, ProgramControl, ProgramData};
use ad9364_pac::{Address, Register, gain_table, mixer_table, rx_fir, tx_fir};

use super::Control;
use crate::Path;
use crate::field::{address_for, bits};

/// How to reach one table. A row's registers lie just above the one for its index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TablePort {
    pub index: Address,
    pub control: Address,
    /// The control register at rest, with the table's clock on, and with its write strobe too.
    pub closed: u8,
    pub open: u8,
    pub strobe: u8,
}

macro_rules! port {
    ($index:expr, $control:expr, $closed:expr, $clock:ident) => {{
        let closed = $closed;
        TablePort {
            index: $index,
            control: $control,
            closed: closed.0,
            open: closed.$clock(true).0,
            strobe: closed.$clock(true).with_write_strobe(true).0,
        }
    }};
}

impl TablePort {
    pub const GAIN: Self = port!(
        gain_table::Address::OFFSET,
        gain_table::Config::OFFSET,
        gain_table::Config::DEFAULT,
        with_start_clock
    );

    pub const MIXER: Self = port!(
        mixer_table::Address::OFFSET,
        mixer_table::Config::OFFSET,
        mixer_table::Config::DEFAULT,
        with_start_clock
    );

    pub fn profiles(path: Path) -> Self {
        const { assert!(ProgramData::OFFSET == ProgramAddress::OFFSET + 1) };
        port!(
            address_for::<ProgramAddress>(path),
            address_for::<ProgramControl>(path),
            ProgramControl::DEFAULT,
            with_clock_enable
        )
    }

    pub fn profile_index(slot: u8, byte: u8) -> u8 {
        ProgramAddress::DEFAULT
            .with_profile(bits(slot.into()))
            .with_word(bits(byte.into()))
            .0
    }
}

impl Control {
    /// A FIR's control register also holds its length, so that has to be staged first.
    pub fn fir_port(&self, path: Path) -> TablePort {
        match path {
            Path::Rx => port!(
                rx_fir::Address::OFFSET,
                rx_fir::Config::OFFSET,
                self.cache.get::<rx_fir::Config>(),
                with_start_clock
            ),
            Path::Tx => port!(
                tx_fir::Address::OFFSET,
                tx_fir::Config::OFFSET,
                self.cache.get::<tx_fir::Config>(),
                with_start_clock
            ),
        }
    }
}
