//! The mixer's sub-table. Figures from Analog Devices.

use ad9364_pac::{Register, mixer_table};

use crate::engine::{Engine, Step, TablePort, table_port};

const PORT: TablePort = table_port!(
    mixer_table::Address::OFFSET,
    mixer_table::Config::OFFSET,
    mixer_table::Config::DEFAULT,
    with_start_clock
);

/// The gain and control words of each mixer index. The bias word is zero throughout.
#[rustfmt::skip]
static ROWS: [(u8, u8); 16] = [
    (0, 62), (24, 61), (48, 58), (72, 53),
    (76, 52), (80, 51), (84, 49), (88, 47),
    (92, 44), (96, 41), (100, 37), (104, 33),
    (108, 27), (112, 21), (116, 13), (120, 0),
];

pub(crate) fn load_mixer_table(engine: &mut Engine) -> Step {
    let Some(index) = engine.next_step().checked_sub(1) else {
        return Step::Open(PORT);
    };
    let row = |&(gain, control)| Step::write_row([control, 0, gain, index]);
    ROWS.get(usize::from(index)).map_or(Step::Done, row)
}
