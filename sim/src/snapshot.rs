//! The state that two drivers should agree on, however they got there.

use std::fmt::{self, Debug, Display, Formatter};

use crate::chip::{Rows, StartConditions};
use crate::layout::{ADDRESSES, LAYOUT};
use crate::{Calibration, State, Table};

/// What has been written to a chip, without the order, the bursts, the reads and the repeats.
///
/// It holds every register that has state, the ENSM's state, the attenuation in effect, the
/// indirect tables, and the registers that each calibration saw when it last started.
/// `==` is exact; [`differences`](Self::differences) allows for rounding in computed trims.
#[derive(Clone, PartialEq, Eq)]
pub struct Snapshot {
    registers: Vec<u8>,
    state: Option<State>,
    attenuation: Option<u32>,
    tables: Vec<Rows>,
    calibrations: Vec<Option<StartConditions>>,
}

/// One fact in which two snapshots differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// What differs, such as `register 0x0FA`.
    pub fact: String,
    /// Its value in the expected snapshot.
    pub expected: String,
    /// Its value in the other.
    pub found: String,
}

impl Difference {
    fn new<T: Display>(fact: String, expected: Option<T>, found: Option<T>) -> Self {
        let show = |value: Option<T>| {
            value.map_or_else(|| "nothing".to_owned(), |value| value.to_string())
        };
        Self {
            fact,
            expected: show(expected),
            found: show(found),
        }
    }
}

impl Display for Difference {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: expected {}, found {}",
            self.fact, self.expected, self.found
        )
    }
}

impl Snapshot {
    pub(crate) fn new(
        written: &[u8; ADDRESSES],
        state: Option<State>,
        attenuation: Option<u32>,
        tables: Vec<Rows>,
        calibrations: Vec<Option<StartConditions>>,
    ) -> Self {
        let registers = written.iter().zip(&LAYOUT.registers);
        let registers = registers
            .map(|(value, register)| value & !register.stateless)
            .collect();
        Self {
            registers,
            state,
            attenuation,
            tables,
            calibrations,
        }
    }

    /// Where `actual` departs from this snapshot. Empty when the two leave the chip the same.
    pub fn differences(&self, actual: &Self) -> Vec<Difference> {
        let mut found = self.register_differences(actual);
        if self.state != actual.state {
            found.push(Difference::new(
                "ENSM state".to_owned(),
                self.state,
                actual.state,
            ));
        }
        if self.attenuation != actual.attenuation {
            let [expected, actual] = [self, actual].map(|snapshot| snapshot.attenuation.map(hex));
            found.push(Difference::new(
                "Tx attenuation in effect".to_owned(),
                expected,
                actual,
            ));
        }
        for table in Table::ALL {
            found.extend(table_differences(
                table,
                &self.tables[table.index()],
                &actual.tables[table.index()],
            ));
        }
        for &calibration in Calibration::ALL {
            let [expected, actual] =
                [self, actual].map(|snapshot| snapshot.calibrations[calibration.index()].as_ref());
            found.extend(calibration_differences(calibration, expected, actual));
        }
        found
    }

    fn register_differences(&self, actual: &Self) -> Vec<Difference> {
        if self.registers == actual.registers {
            return Vec::new();
        }
        let values = (0..).zip(self.registers.iter().zip(&actual.registers));
        values
            .filter(|&(address, (expected, found))| {
                expected.abs_diff(*found) > LAYOUT.register(address).tolerance
            })
            .map(|(address, (&expected, &found))| {
                Difference::new(
                    format!("register 0x{address:03X}"),
                    Some(hex(expected)),
                    Some(hex(found)),
                )
            })
            .collect()
    }
}

impl Debug for Snapshot {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot")
            .field("state", &self.state)
            .field("attenuation", &self.attenuation)
            .field("registers", &format_args!("{:02X?}", self.registers))
            .finish_non_exhaustive()
    }
}

fn table_differences(table: Table, expected: &Rows, actual: &Rows) -> Vec<Difference> {
    let width = LAYOUT.port(table).data.len();
    let show = |row: &Option<[u8; 3]>| row.map(|row| format!("{:02X?}", &row[..width]));
    let rows = expected.iter().zip(actual).enumerate();
    rows.filter(|(_, (expected, actual))| expected != actual)
        .map(|(index, (expected, actual))| {
            Difference::new(
                format!("{table} table row {index}"),
                show(expected),
                show(actual),
            )
        })
        .collect()
}

fn calibration_differences(
    calibration: Calibration,
    expected: Option<&StartConditions>,
    actual: Option<&StartConditions>,
) -> Vec<Difference> {
    if expected == actual {
        return Vec::new();
    }
    let (Some(expected), Some(actual)) = (expected, actual) else {
        let [expected, actual] = [expected, actual].map(|conditions| conditions.map(|_| "a run"));
        return vec![Difference::new(
            format!("{calibration} calibration"),
            expected,
            actual,
        )];
    };
    let when = format!("at the last {calibration} calibration");
    let inputs = LAYOUT
        .calibration(calibration)
        .inputs
        .iter()
        .zip(expected.inputs.iter().zip(&actual.inputs));
    let mut found: Vec<Difference> = inputs
        .filter(|(_, (expected, actual))| expected != actual)
        .map(|(address, (&expected, &actual))| {
            Difference::new(
                format!("register 0x{address:03X} {when}"),
                Some(hex(expected)),
                Some(hex(actual)),
            )
        })
        .collect();
    if expected.state != actual.state {
        found.push(Difference::new(
            format!("ENSM state {when}"),
            expected.state,
            actual.state,
        ));
    }
    found
}

fn hex(value: impl fmt::UpperHex) -> String {
    format!("0x{value:02X}")
}
