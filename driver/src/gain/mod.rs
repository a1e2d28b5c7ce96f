//! The receiver's gain and what it measures, and the transmitter's attenuation.

pub(crate) mod agc;
mod attenuation;
mod built_in;
mod external_lna;
mod loading;
mod manual;
mod mixer;
mod rssi;
mod rssi_timing;
pub(crate) mod settings;
mod table;

pub(crate) use attenuation::Attenuator;
pub(crate) use mixer::load_mixer_table;
pub use table::{GainRow, GainTable, GainTableKind};

use agc::timing::AgcTimes;
use rssi_timing::RssiTimes;
use settings::{GainMode, RssiSetup};
use table::Rows;

use crate::Decibels;
use crate::error::Fault;

type Table = &'static GainTable<'static>;

#[derive(Clone, Debug)]
pub(crate) struct Gain {
    mode: GainMode,
    lna_at_every_index: bool,
    tables: &'static [GainTable<'static>],
    wanted: Option<Table>,
    /// The table that the chip's gain index refers to.
    loaded: Option<Table>,
    /// The chip is known to hold that table's rows, which it is not from a load's start to its end.
    holds_rows: bool,
    /// During a load, the rest of the old table and of the new.
    rows_to_replace: Rows<'static>,
    rows_to_write: Rows<'static>,
    /// The gain that a change of table is carrying over, or why that is unknown.
    carried: Option<Result<Decibels, Fault>>,
    agc_times: AgcTimes,
    rssi_times: RssiTimes,
}

impl Gain {
    pub const NEW: Self = Self {
        mode: GainMode::Manual,
        lna_at_every_index: false,
        tables: &[],
        wanted: None,
        loaded: None,
        holds_rows: false,
        rows_to_replace: Rows::NONE,
        rows_to_write: Rows::NONE,
        carried: None,
        agc_times: AgcTimes::new(&agc::settings::Agc::new(), 0),
        rssi_times: RssiTimes::new(&RssiSetup::new()),
    };

    pub fn mode(&self) -> GainMode {
        self.mode
    }

    pub fn table(&self) -> Option<Table> {
        self.loaded
    }

    fn at(&self, index: u8) -> Result<Decibels, Fault> {
        self.loaded
            .and_then(|table| table.gain_at(index))
            .ok_or(Fault::GainIndex(index))
    }

    fn is_split(&self) -> bool {
        self.wanted
            .is_some_and(|table| table.kind() == GainTableKind::Split)
    }
}
